import { constantJson } from '../../collections/field';
import { choice, flag, text, timestamp } from '../../collections/scalar.fields';
import { quoted } from '../../events/audit';
import { AuditedCollection } from '../../events/audited.collection';
import { ResourceKind } from '../../http/resource-kind';
import { CERT_USES, Certificate } from './certificate.entity';

const TRUST_STATES = ['trusted', 'untrusted', 'expired'];
const DESIRED = `CASE WHEN r.is_trusted THEN 'trusted' ELSE 'untrusted' END`;
const OBJECTS = { type: 'array', items: { type: 'object' } };

export const CERTIFICATES = new AuditedCollection({
  kind: new ResourceKind('certificate', ['1.0', '1.1']),
  table: 'certificates',
  entity: Certificate,
  fields: {
    cert: text('r.cert'),
    certUse: choice('r.cert_use', CERT_USES),
    cn: text('r.cn'),
    expiryTimestamp: timestamp('r.expires_at'),
    isSelfSigned: flag('r.is_self_signed'),
    trustStateDesired: choice(DESIRED, ['trusted', 'untrusted']),
    trustState: choice(
      `CASE WHEN r.expires_at <= now() THEN 'expired' ELSE ${DESIRED} END`,
      TRUST_STATES,
    ),
    trustStateTransitions: constantJson(
      TRUST_STATES.map((from) => ({ from, to: TRUST_STATES.filter((to) => to !== from) })),
      OBJECTS,
    ),
    trustStateDetails: constantJson([], OBJECTS),
  },
  describe: ({ cn }) => ({ subject: `The certificate ${quoted(cn)}` }),
});
