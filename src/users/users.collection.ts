import { hasEmail } from '../auth/email-key';
import { AuditedCollection } from '../changes/audited.collection';
import { userSearch } from '../memberships/user.fields';
import type { ScalarField } from '../platform/collections/field';
import { field } from '../platform/collections/field.builders';
import { raw, type Sql, sql } from '../platform/database/sql';
import { conflictingField } from '../platform/http/problem';
import { ResourceKind } from '../platform/http/resource-kind';
import { AUTH_PROVIDERS, User, USER_STATES } from './user.entity';

const isEmail = (value: string): Sql => hasEmail(raw('users'), value);
const addressPart = (name: string): ScalarField => field.text(`users.postal_address->>'${name}'`);

export const USERS = new AuditedCollection({
  kind: new ResourceKind('user', ['1.0', '1.1', '1.2']),
  table: 'users',
  entity: User,
  fields: {
    email: field.equalBy(field.text('users.email'), isEmail),
    firstName: field.text('users.first_name'),
    lastName: field.text('users.last_name'),
    authProvider: field.choice('users.auth_provider', AUTH_PROVIDERS),
    authID: field.optional(
      field.equalBy(
        field.text(`CASE users.auth_provider WHEN 'local' THEN users.email ELSE users.auth_id END`),
        (value) =>
          sql`${field.dn('users.auth_id', 'users.auth_key').compare('=', value)}
            OR (users.auth_provider = 'local' AND ${isEmail(value)})`,
      ),
    ),
    state: field.choice('users.state', USER_STATES),
    isEnabled: field.flag('users.is_enabled'),
    sendWelcomeEmail: field.constant('false'),
    companyName: field.optional(field.text('users.company_name')),
    phone: field.optional(field.text('users.phone')),
    postalAddress: field.object(
      {
        addressCountry: addressPart('addressCountry'),
        addressLocality: addressPart('addressLocality'),
        addressRegion: addressPart('addressRegion'),
        postalCode: addressPart('postalCode'),
        streetAddress1: addressPart('streetAddress1'),
        streetAddress2: field.optional(addressPart('streetAddress2')),
      },
      'users.postal_address IS NOT NULL',
    ),
    enableTimestamp: field.optional(field.timestamp('users.enabled_at')),
  },
  search: userSearch('users.id'),
  events: 'rollcall.user',
  nameField: 'email',
  auditOnlyFields: {
    isShutOut: field.optional(
      field.flag(`CASE users.auth_provider WHEN 'ldap' THEN users.is_shut_out END`),
    ),
  },
  conflicts: {
    users_email_key: () => conflictingField('email', 'belongs to another user of this account'),
    users_auth_key: () => conflictingField('authID', 'belongs to another user of this account'),
  },
});
