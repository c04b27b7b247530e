/** Who holds which role, as SQL. Arguments are expressions, so each works for one row or for many. */
import { raw, type Sql, sql } from '../database/sql';

export function groupRank(accountID: Sql, groupID: Sql): Sql {
  return sql`coalesce((SELECT b.rank FROM role_bindings b WHERE b.account_id = ${accountID} AND b.group_id = ${groupID}), 0)`;
}

/** The highest among the user's own binding and their groups'. */
export function userRank(accountID: Sql, userID: Sql): Sql {
  return sql`greatest(0,
    (SELECT b.rank FROM role_bindings b WHERE b.account_id = ${accountID} AND b.user_id = ${userID}),
    (SELECT max(${groupRank(raw('m.account_id'), raw('m.group_id'))}) FROM memberships m
      WHERE m.account_id = ${accountID} AND m.user_id = ${userID}))`;
}

export function isMember(accountID: Sql, groupID: Sql, userID: Sql): Sql {
  return sql`EXISTS (SELECT FROM memberships m
    WHERE m.account_id = ${accountID} AND m.group_id = ${groupID} AND m.user_id = ${userID})`;
}

/** Of the user `u`: enabled, active, and shut out neither by the directory nor by its setting. */
export const IS_ENABLED = raw(`(u.is_enabled AND u.state = 'active' AND NOT u.is_shut_out
  AND (u.auth_provider = 'local'
    OR NOT coalesce((SELECT bool_or(s.shuts_out_users) FROM settings s WHERE s.account_id = u.account_id), FALSE)))`);

/** Of the user `u`. */
export const RANK = userRank(raw('u.account_id'), raw('u.id'));
