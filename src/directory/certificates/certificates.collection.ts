import { AuditedCollection } from '../../changes/audited.collection';
import { field } from '../../platform/collections/field.builders';
import { ResourceKind } from '../../platform/http/resource-kind';
import { CERT_USES, Certificate } from './certificate.entity';

const TRUST_STATES = ['trusted', 'untrusted', 'expired'];
const desiredTrustOf = (certificate: string): string =>
  `CASE WHEN ${certificate}.is_trusted THEN 'trusted' ELSE 'untrusted' END`;
const OBJECTS = { type: 'array', items: { type: 'object' } };

export const CERTIFICATES = new AuditedCollection({
  kind: new ResourceKind('certificate', ['1.0', '1.1']),
  table: 'certificates',
  entity: Certificate,
  fields: {
    cert: field.text('certificates.cert'),
    certUse: field.choice('certificates.cert_use', CERT_USES),
    cn: field.text('certificates.cn'),
    expiryTimestamp: field.timestamp('certificates.expires_at'),
    isSelfSigned: field.flag('certificates.is_self_signed'),
    trustStateDesired: field.choice(desiredTrustOf('certificates'), ['trusted', 'untrusted']),
    trustState: field.choice(
      `CASE WHEN certificates.expires_at <= statement_timestamp() THEN 'expired'
        ELSE ${desiredTrustOf('certificates')} END`,
      TRUST_STATES,
    ),
    trustStateTransitions: field.constantJson(
      TRUST_STATES.map((from) => ({ from, to: TRUST_STATES.filter((to) => to !== from) })),
      OBJECTS,
    ),
    trustStateDetails: field.constantJson([], OBJECTS),
  },
  events: 'rollcall.certificate',
  nameField: 'cn',
});
