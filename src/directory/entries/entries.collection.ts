import { Collection } from '../../collections/collection';
import { optional } from '../../collections/field';
import { dn, equalBy, text } from '../../collections/scalar.fields';
import { ResourceKind } from '../../http/resource-kind';
import { hasEmail } from '../../users/users.collection';

const NAMES = { dn: dn('r.dn', 'r.auth_key'), cn: optional(text('r.cn')) };

export const LDAP_GROUPS = new Collection({
  kind: new ResourceKind('ldapGroup', ['1.0']),
  table: 'ldap_groups',
  fields: NAMES,
});

export const LDAP_USERS = new Collection({
  kind: new ResourceKind('ldapUser', ['1.0']),
  table: 'ldap_users',
  fields: {
    ...NAMES,
    // The protocol allows no longer one, and a cut address would be another's.
    email: optional(equalBy(text('CASE WHEN length(r.email) <= 63 THEN r.email END'), hasEmail)),
    firstName: optional(text('r.first_name')),
    lastName: optional(text('r.last_name')),
  },
});
