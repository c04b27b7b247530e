import { roleOf, ROLES } from '../auth/roles';
import { array, type ScalarField } from '../collections/field';
import { choice, equalBy, ranked, text, uuid } from '../collections/scalar.fields';
import { raw } from '../database/sql';
import { AuditedCollection } from '../events/audited.collection';
import { NIL_UUID } from '../http/ids';
import { conflict, invalidField } from '../http/problem';
import { ResourceKind } from '../http/resource-kind';
import { RoleBinding } from './role-binding.entity';

/** On the wire, the principal that a binding doesn't have is the nil UUID. */
function principal(column: string): ScalarField {
  return equalBy(uuid(`coalesce(${column}, '${NIL_UUID}')`), (value) =>
    value === NIL_UUID ? raw(`${column} IS NULL`) : uuid(column).compare('=', value),
  );
}

const TAKEN = 'already has a role binding; change that one with PUT';

export const ROLE_BINDINGS = new AuditedCollection({
  kind: new ResourceKind('roleBinding', ['1.0', '1.1']),
  table: 'role_bindings',
  entity: RoleBinding,
  fields: {
    principalType: choice(`CASE WHEN r.user_id IS NULL THEN 'group' ELSE 'user' END`, [
      'user',
      'group',
    ]),
    userID: principal('r.user_id'),
    groupID: principal('r.group_id'),
    accountID: uuid('r.account_id'),
    role: ranked('r.rank', ROLES),
    roleConstraints: array('r.role_constraints', text),
  },
  describe: ({ rank, userID, groupID }) => ({
    subject: `The ${roleOf(rank)} binding of ${userID ? `user ${userID}` : `group ${groupID}`}`,
    relatedIDs: [userID, groupID].filter((id) => typeof id === 'string'),
  }),
  conflicts: {
    role_bindings_user_key: () => conflict('userID', TAKEN),
    role_bindings_group_key: () => conflict('groupID', TAKEN),
    role_bindings_user_fkey: () =>
      invalidField('userID', 'must be the id of a user in this account'),
    role_bindings_group_fkey: () =>
      invalidField('groupID', 'must be the id of a group in this account'),
  },
});
