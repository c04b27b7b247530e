import { ROLES } from '../auth/roles';
import { AuditedCollection } from '../changes/audited.collection';
import { relatedGroup, relatedUser } from '../changes/things.sql';
import type { ScalarField } from '../platform/collections/field';
import { field } from '../platform/collections/field.builders';
import { raw } from '../platform/database/sql';
import { NIL_UUID } from '../platform/http/ids';
import { conflictingField, invalidField } from '../platform/http/problem';
import { ResourceKind } from '../platform/http/resource-kind';
import { RoleBinding } from './role-binding.entity';

/** On the wire, the principal that a binding doesn't have is the nil UUID. */
function principal(column: string): ScalarField {
  return field.equalBy(field.uuid(`coalesce(${column}, '${NIL_UUID}')`), (value) =>
    value === NIL_UUID ? raw(`${column} IS NULL`) : field.uuid(column).compare('=', value),
  );
}

const TAKEN = 'already has a role binding; change that one with PUT';

export const ROLE_BINDINGS = new AuditedCollection({
  kind: new ResourceKind('roleBinding', ['1.0', '1.1']),
  table: 'role_bindings',
  entity: RoleBinding,
  fields: {
    principalType: field.choice(
      `CASE WHEN role_bindings.user_id IS NULL THEN 'group' ELSE 'user' END`,
      ['user', 'group'],
    ),
    userID: principal('role_bindings.user_id'),
    groupID: principal('role_bindings.group_id'),
    accountID: field.uuid('role_bindings.account_id'),
    role: field.ranked('role_bindings.rank', ROLES),
    roleConstraints: field.array('role_bindings.role_constraints', field.text),
  },
  events: 'rollcall.rolebinding',
  nameField: 'role',
  related: { user: relatedUser('role_bindings'), group: relatedGroup('role_bindings') },
  conflicts: {
    role_bindings_user_key: () => conflictingField('userID', TAKEN),
    role_bindings_group_key: () => conflictingField('groupID', TAKEN),
    role_bindings_user_fkey: () =>
      invalidField('userID', 'must be the id of a user in this account'),
    role_bindings_group_fkey: () =>
      invalidField('groupID', 'must be the id of a group in this account'),
  },
});
