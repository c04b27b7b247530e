import { added, optional } from '../collections/field';
import { text, timestamp, uuid } from '../collections/scalar.fields';
import { quoted } from '../events/audit';
import { AuditedCollection } from '../events/audited.collection';
import { NotFound } from '../http/problem';
import { ResourceKind } from '../http/resource-kind';
import { Token } from './token.entity';

export const TOKENS = new AuditedCollection({
  kind: new ResourceKind('token', ['1.0']),
  table: 'tokens',
  entity: Token,
  fields: {
    name: text('r.name'),
    userID: uuid('r.user_id'),
    expiryTimestamp: added(optional(timestamp('r.expires_at'))),
  },
  describe: ({ name, userID }) => ({
    subject: `${name === null ? 'A sign-in token' : `The token ${quoted(name)}`} of user ${userID}`,
    relatedIDs: [userID],
  }),
  conflicts: { tokens_user_fkey: () => new NotFound('There is no such user.') },
});
