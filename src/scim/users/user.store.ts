/**
 * SCIM shows a user's profile as the provider sent it, with one exception. Where the user's own
 * row differs from what that write `mirrored` into it, an admin has changed it since, and the row
 * wins. A user without a profile differs in everything, and so is shown from the row alone. Since
 * all this happens on reading, no other writer of users needs to know of SCIM.
 */
import { MEMBERSHIPS } from '../../auth/access.sql';
import { userNameKeySql } from '../../auth/email-key';
import { lookedUp } from '../../platform/database/planner.sql';
import { raw, type Sql, sql } from '../../platform/database/sql';
import { uuidOrNull } from '../filter/condition.sql';
import { commonAttributes, hashKey, type Store } from '../reading/store';
import { GROUP_TYPE } from '../schema/group.schema';
import { USER_TYPE } from '../schema/user.schema';
import { candidatesFor, trimmedKey } from './user-name';

export const IS_LOCAL = raw(`users.auth_provider = 'local'`);
export const IS_ACTIVE = raw(`(users.is_enabled AND users.state = 'active')`);

const ADDRESS = raw('users.email_key');

/** Without a profile, `userName` is the address, or the id if that is another's `userName`. */
function defaultUserName(address: Sql): Sql {
  return sql`coalesce((SELECT users.id::text FROM scim_profiles other
    WHERE other.account_id = users.account_id
      AND other.user_name_key = ${userNameKeySql(ADDRESS)}), ${address})`;
}

/** This is the key of the `userName` that the user is shown with. */
export const USER_NAME_KEY = sql`coalesce(profile.user_name_key, ${userNameKeySql(defaultUserName(ADDRESS))})`;

const PROFILE = sql`SELECT * FROM scim_profiles WHERE account_id = users.account_id AND user_id = users.id`;
const WITH_PROFILE = sql`LEFT JOIN ${lookedUp(PROFILE)} profile ON TRUE`;

/** Selects the `id` and the `key` of the one user who has this `userName`, if there is one. */
function userNamed(accountID: Sql, userName: string): Sql {
  return sql`SELECT wanted.id, wanted.key FROM (${candidatesFor(accountID, userName)}) wanted
    WHERE (SELECT ${IS_LOCAL} AND ${USER_NAME_KEY} = wanted.key FROM users ${WITH_PROFILE}
      WHERE users.account_id = ${accountID} AND users.id = wanted.id)
    ORDER BY wanted.ordinal LIMIT 1`;
}

function namePart(part: string, field: string, column: string): string {
  return `'${part}', CASE WHEN profile.mirrored ->> '${field}' = users.${column}
    THEN profile.attributes #> '{name,${part}}' ELSE to_jsonb(nullif(users.${column}, '')) END`;
}

export const USER_STORE: Store = {
  type: USER_TYPE,
  table: raw('users'),
  join: WITH_PROFILE,
  isVisible: IS_LOCAL,
  kept: raw(`coalesce(profile.attributes, '{}')`),
  size: raw('profile.size'),
  derived: {
    ...commonAttributes(USER_TYPE, 'users', 'users.modified_at'),
    userName: sql`coalesce(profile.attributes -> 'userName', to_jsonb(${defaultUserName(raw('users.email'))}))`,
    name: raw(`nullif(jsonb_strip_nulls(coalesce(profile.attributes -> 'name', '{}') || jsonb_build_object(
      ${namePart('givenName', 'firstName', 'first_name')},
      ${namePart('familyName', 'lastName', 'last_name')})), '{}')`),
    active: sql`CASE WHEN (profile.mirrored -> 'active')::boolean = ${IS_ACTIVE}
      THEN profile.attributes -> 'active' ELSE to_jsonb(${IS_ACTIVE}) END`,
    emails:
      raw(`CASE WHEN profile.mirrored ->> 'email' = users.email THEN profile.attributes -> 'emails'
      WHEN profile.mirrored ? 'emailIndex' THEN jsonb_set(profile.attributes -> 'emails',
        ARRAY[profile.mirrored ->> 'emailIndex', 'value'], to_jsonb(users.email))
      ELSE jsonb_build_array(jsonb_build_object('value', users.email, 'type', 'work', 'primary', TRUE)) END`),
  },

  linkedEndpoint: GROUP_TYPE.endpoint,
  linksOf: (accountID, id) => sql`
    SELECT joined.group_id AS id,
      jsonb_build_object('value', joined.group_id, 'display', left(joined_group.name, 256), 'type', 'direct') AS json
    FROM ${MEMBERSHIPS} joined, ${lookedUp(sql`SELECT name FROM groups
      WHERE account_id = joined.account_id AND id = joined.group_id AND is_provisioned`)} joined_group
    WHERE joined.account_id = ${accountID} AND joined.user_id = ${id}`,

  equalities: {
    userName: (accountID, value) => sql`${USER_NAME_KEY} = coalesce(
      (SELECT key FROM (${userNamed(accountID, value)}) named), ${trimmedKey(value)}::bytea)`,
  },
  lookUps: {
    userName: (accountID, value) => sql`SELECT id FROM (${userNamed(accountID, value)}) named`,
    externalId: (accountID, value) =>
      sql`SELECT user_id FROM scim_profiles WHERE account_id = ${accountID} AND external_key = ${hashKey(value)}::bytea`,
    'groups.value': (accountID, value) =>
      sql`SELECT user_id FROM ${MEMBERSHIPS} joined WHERE account_id = ${accountID} AND group_id = ${uuidOrNull(value)}`,
  },
};
