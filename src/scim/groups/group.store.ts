import { MEMBERSHIPS } from '../../auth/access.sql';
import { EMPTY_SQL, raw, type Sql, sql } from '../../platform/database/sql';
import { uuidOrNull } from '../filter/condition.sql';
import { commonAttributes, hashKey, type Store } from '../reading/store';
import { GROUP_TYPE } from '../schema/group.schema';
import { USER_TYPE } from '../schema/user.schema';
import { IS_LOCAL } from '../users/user.store';

/** Is true if SCIM sees the user. It neither shows nor removes a member whom it doesn't see. */
export function isLocalUser(accountID: Sql, userID: Sql): Sql {
  return sql`(SELECT ${IS_LOCAL} FROM users WHERE users.account_id = ${accountID} AND users.id = ${userID})`;
}

export const GROUP_STORE: Store = {
  type: GROUP_TYPE,
  table: raw('groups'),
  join: EMPTY_SQL,
  isVisible: raw('groups.is_provisioned'),
  kept: raw(`'{}'::jsonb`),
  size: raw('length(groups.name) + coalesce(length(groups.external_id), 0)'),
  derived: {
    ...commonAttributes(GROUP_TYPE, 'groups', 'groups.modified_at, groups.provisioned_at'),
    externalId: raw('to_jsonb(groups.external_id)'),
    displayName: raw('to_jsonb(groups.name)'),
  },

  linkedEndpoint: USER_TYPE.endpoint,
  linksOf: (accountID, id) => sql`
    SELECT joined.user_id AS id, jsonb_build_object('value', joined.user_id, 'type', 'User') AS json
    FROM ${MEMBERSHIPS} joined WHERE joined.account_id = ${accountID} AND joined.group_id = ${id}
      AND ${isLocalUser(raw('joined.account_id'), raw('joined.user_id'))}`,

  equalities: {},
  lookUps: {
    externalId: (accountID, value) =>
      sql`SELECT id FROM groups WHERE account_id = ${accountID} AND external_key = ${hashKey(value)}::bytea`,
    'members.value': (accountID, value) =>
      sql`SELECT group_id FROM ${MEMBERSHIPS} joined WHERE account_id = ${accountID} AND user_id = ${uuidOrNull(value)}`,
  },
};
