import { constant, dn, text } from '../collections/scalar.fields';
import { quoted } from '../events/audit';
import { AuditedCollection } from '../events/audited.collection';
import { conflict } from '../http/problem';
import { GROUP_KIND } from '../users/memberships';
import { Group } from './group.entity';

export const GROUPS = new AuditedCollection({
  kind: GROUP_KIND,
  table: 'groups',
  entity: Group,
  fields: {
    name: text('r.name'),
    authProvider: constant('ldap'),
    authID: dn('r.auth_id', 'r.auth_key'),
  },
  describe: ({ name }) => ({ subject: `The group ${quoted(name)}` }),
  conflicts: {
    groups_auth_key: () =>
      conflict(
        'authID',
        'equals that of another group in this account; find it with filter=authID eq …',
      ),
  },
});
