import { optional } from '../collections/field';
import { choice, flag, text, timestamp } from '../collections/scalar.fields';
import { quoted } from '../events/audit';
import { AuditedCollection } from '../events/audited.collection';
import { Problem } from '../http/problem';
import { ResourceKind } from '../http/resource-kind';
import { Credential, KEY_TYPES } from './credential.entity';

const inUse = (): Problem =>
  Problem.of(
    'conflict',
    'The LDAP setting uses this credential. Give it another one, or disconnect it.',
  );

export const CREDENTIALS = new AuditedCollection({
  kind: new ResourceKind('credential', ['1.0', '1.1']),
  table: 'credentials',
  entity: Credential,
  fields: {
    name: text('r.name'),
    keyType: optional(choice('r.key_type', KEY_TYPES)),
    valid: flag('r.is_valid'),
    validFromTimestamp: optional(timestamp('r.valid_from')),
    validUntilTimestamp: optional(timestamp('r.valid_until')),
  },
  describe: ({ name, userID }) =>
    userID
      ? { subject: `The password of user ${userID}`, relatedIDs: [userID] }
      : { subject: `The credential ${quoted(name)}` },
  conflicts: {
    credentials_user_key: () =>
      Problem.of('credentialExists', 'This user has a password. Replace it with PUT.'),
    settings_current_credential_fkey: inUse,
    settings_desired_credential_fkey: inUse,
  },
});
