import { emailKey } from '../auth/email-key';
import { object, optional, type ScalarField } from '../collections/field';
import { choice, constant, dn, equalBy, flag, text, timestamp } from '../collections/scalar.fields';
import { type Sql, sql } from '../database/sql';
import { quoted } from '../events/audit';
import { AuditedCollection } from '../events/audited.collection';
import { conflict } from '../http/problem';
import { ResourceKind } from '../http/resource-kind';
import { AUTH_PROVIDERS, User, USER_STATES } from './user.entity';

/** Of a row `r` with an `email_key`. */
export const hasEmail = (value: string): Sql => sql`r.email_key = ${emailKey(value)}::text`;
const addressPart = (name: string): ScalarField => text(`r.postal_address->>'${name}'`);

export const USERS = new AuditedCollection({
  kind: new ResourceKind('user', ['1.0', '1.1', '1.2']),
  table: 'users',
  entity: User,
  fields: {
    email: equalBy(text('r.email'), hasEmail),
    firstName: text('r.first_name'),
    lastName: text('r.last_name'),
    authProvider: choice('r.auth_provider', AUTH_PROVIDERS),
    authID: optional(
      equalBy(
        text(`CASE r.auth_provider WHEN 'local' THEN r.email ELSE r.auth_id END`),
        (value) =>
          sql`${dn('r.auth_id', 'r.auth_key').compare('=', value)} OR (r.auth_provider = 'local' AND ${hasEmail(value)})`,
      ),
    ),
    state: choice('r.state', USER_STATES),
    isEnabled: flag('r.is_enabled'),
    sendWelcomeEmail: constant('false'),
    companyName: optional(text('r.company_name')),
    phone: optional(text('r.phone')),
    postalAddress: object(
      {
        addressCountry: addressPart('addressCountry'),
        addressLocality: addressPart('addressLocality'),
        addressRegion: addressPart('addressRegion'),
        postalCode: addressPart('postalCode'),
        streetAddress1: addressPart('streetAddress1'),
        streetAddress2: optional(addressPart('streetAddress2')),
      },
      'r.postal_address IS NOT NULL',
    ),
    enableTimestamp: optional(timestamp('r.enabled_at')),
  },
  describe: ({ email }) => ({ subject: `The user ${quoted(email)}` }),
  conflicts: {
    users_email_key: () => conflict('email', 'belongs to another user of this account'),
    users_auth_key: () => conflict('authID', 'belongs to another user of this account'),
  },
});
