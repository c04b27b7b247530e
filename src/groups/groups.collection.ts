import { AuditedCollection } from '../changes/audited.collection';
import { GROUP_KIND } from '../memberships/group.kind';
import { field } from '../platform/collections/field.builders';
import { conflictingField } from '../platform/http/problem';
import { Group } from './group.entity';

export const GROUPS = new AuditedCollection({
  kind: GROUP_KIND,
  table: 'groups',
  entity: Group,
  fields: {
    name: field.text('groups.name'),
    authProvider: field.constant('ldap'),
    authID: field.dn('groups.auth_id', 'groups.auth_key'),
  },
  search: { table: 'groups', columns: ['name'], id: 'groups.id', looksAt: 'name' },
  // A group's role comes from its binding, and reaches people through memberships.
  keepsAccess: true,
  events: 'rollcall.group',
  auditOnlyFields: { externalId: field.optional(field.text('groups.external_id')) },
  conflicts: {
    groups_auth_key: () =>
      conflictingField(
        'authID',
        'equals that of another group in this account; find it with filter=authID eq …',
      ),
  },
});
