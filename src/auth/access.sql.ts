/**
 * These fragments are the one definition of who is a member, who is enabled, and who has which rank.
 * Their arguments are SQL expressions, so each works with a bound value as well as with a column.
 * The aliases inside them are used nowhere else, so they can't hide one that an argument refers to.
 */
import { computedOnce, lookedUp } from '../platform/database/planner.sql';
import { and, raw, type Sql, sql } from '../platform/database/sql';
import { rankOf } from './roles';

/**
 * This FROM item has the memberships that count. Only those who write them name the table itself.
 * An expiry holds at its instant, and ends only what the API gave.
 */
export const MEMBERSHIPS = raw(`(SELECT * FROM memberships
  WHERE expires_at IS NULL OR is_synced OR expires_at > statement_timestamp())`);

/** Gives the instant at which the account's next membership expires. Once it has passed, this changes. */
export function nextExpiry(accountID: Sql): Sql {
  return sql`(SELECT min(expires_at) FROM memberships
    WHERE account_id = ${accountID} AND expires_at > statement_timestamp())`;
}

/** To see which list is shorter, a user's groups are counted up to the first, and bound ones up to the second. */
const [MANY_JOINED, MANY_BOUND] = [raw('200'), raw('1000')];

export function isMember(accountID: Sql, groupID: Sql, userID: Sql): Sql {
  return sql`EXISTS (SELECT FROM ${MEMBERSHIPS} membership
    WHERE membership.account_id = ${accountID} AND membership.group_id = ${groupID}
      AND membership.user_id = ${userID})`;
}

/** Selects the `group_id` of each of the user's groups, and `since` when they are in it. */
export function groupsOf(accountID: Sql, userID: Sql): Sql {
  return sql`SELECT membership.group_id, membership.since FROM ${MEMBERSHIPS} membership
    WHERE membership.account_id = ${accountID} AND membership.user_id = ${userID}`;
}

/**
 * Gives an array of the user's groups, which has at least all that carry a role. It walks whichever
 * is shorter, the user's groups or the account's bound ones, so that only both together are costly.
 * The planner can't choose for itself, as one prepared plan serves every user. Nor is it given an
 * EXISTS, for which it may read all of the user's groups.
 */
export function grantingGroupsOf(accountID: Sql, userID: Sql): Sql {
  const joined = sql`FROM ${MEMBERSHIPS} membership
    WHERE membership.account_id = ${accountID} AND membership.user_id = ${userID}`;
  const isComplete = sql`cardinality(first_joined.ids) < ${MANY_JOINED}`;
  const length = sql`CASE WHEN ${isComplete} THEN cardinality(first_joined.ids) ELSE ${MANY_BOUND} END`;
  const firstJoined = sql`SELECT ARRAY(SELECT membership.group_id ${joined} LIMIT ${MANY_JOINED}) AS ids`;
  const firstBound = sql`SELECT ARRAY(SELECT held.group_id FROM role_bindings held
    WHERE held.account_id = ${accountID} AND held.group_id IS NOT NULL
    ORDER BY held.group_id LIMIT ${length}) AS ids`;
  return sql`(
    /* Walk the shorter list: the account's bound groups, or else the user's groups. */
    SELECT CASE
      WHEN cardinality(first_bound.ids) < ${length} THEN ARRAY(
        SELECT bound_id FROM (SELECT unnest(first_bound.ids) AS bound_id) bound
        WHERE CASE WHEN ${isComplete} THEN bound_id = ANY (first_joined.ids)
          ELSE (SELECT TRUE ${joined} AND membership.group_id = bound_id) END)
      WHEN ${isComplete} THEN first_joined.ids
      ELSE ARRAY(SELECT membership.group_id ${joined}) END
    FROM ${computedOnce(firstJoined)} first_joined, LATERAL ${computedOnce(firstBound)} first_bound)`;
}

/**
 * Gives the highest rank among the user's own binding and those of their groups, or 0.
 *
 * @param counts Only the bindings that meet this condition count.
 */
export function userRank(accountID: Sql, userID: Sql, counts?: (binding: Sql) => Sql): Sql {
  const rankWhere = (isOfPrincipal: Sql): Sql => sql`(SELECT held.rank FROM role_bindings held
    WHERE held.account_id = ${accountID} AND ${and(isOfPrincipal, counts?.(raw('held')))})`;
  return sql`greatest(0, ${rankWhere(sql`held.user_id = ${userID}`)},
    (SELECT max(${rankWhere(raw('held.group_id = granting_id'))})
      FROM (SELECT unnest(${grantingGroupsOf(accountID, userID)}) AS granting_id) granting))`;
}

/**
 * Is true if the `userRank` is at least `least`, for a statement that asks this of many users. Admins
 * and owners are few, so it finds them once, from their bindings.
 */
export function hasRank(accountID: Sql, userID: Sql, least: Sql): Sql {
  const admin = raw(rankOf('admin'));
  const isHigh = sql`high.account_id = ${accountID} AND high.rank >= ${admin} AND high.rank >= ${least}`;
  return sql`CASE WHEN ${least} < ${admin} THEN ${userRank(accountID, userID)} >= ${least}
    ELSE ${userID} IN (
      SELECT high.user_id FROM role_bindings high WHERE ${isHigh} AND high.user_id IS NOT NULL
      UNION ALL
      SELECT reached.user_id FROM role_bindings high, ${lookedUp(sql`SELECT user_id FROM ${MEMBERSHIPS} membership
        WHERE (membership.account_id, membership.group_id) = (high.account_id, high.group_id)`)} reached
      WHERE ${isHigh}) END`;
}

/** Gives the `userRank` of the row of `users` that has the alias `user`. */
export function rankOfRow(user: Sql, counts?: (binding: Sql) => Sql): Sql {
  return userRank(sql`${user}.account_id`, sql`${user}.id`, counts);
}

/** Has a rank count only the bindings that hold for `*`, or for this constraint. */
export function covering(constraint = raw('NULL')): (binding: Sql) => Sql {
  return (binding) =>
    sql`'*' = ANY (${binding}.role_constraints) OR ${constraint} = ANY (${binding}.role_constraints)`;
}

/** Gives the rank of the group's role binding, or 0 if it has none. */
export function groupRank(accountID: Sql, groupID: Sql): Sql {
  return sql`coalesce((SELECT group_binding.rank FROM role_bindings group_binding
    WHERE group_binding.account_id = ${accountID} AND group_binding.group_id = ${groupID}), 0)`;
}

/**
 * Is true if the row of `users` with the alias `user` is enabled and active, and neither the
 * directory nor its setting shuts the user out.
 */
export function isEnabled(user: Sql): Sql {
  return sql`(${user}.is_enabled AND ${user}.state = 'active' AND NOT ${user}.is_shut_out
    AND (${user}.auth_provider = 'local' OR NOT coalesce(
      (SELECT bool_or(ldap.shuts_out_users) FROM settings ldap
        WHERE ldap.account_id = ${user}.account_id), FALSE)))`;
}

/**
 * Selects the `id` and `created_at` of the enabled local users with an owner binding of their own.
 */
export function ownersSql(accountID: Sql): Sql {
  return sql`SELECT holder.id, holder.created_at FROM role_bindings own_binding
    JOIN users holder
      ON (holder.account_id, holder.id) = (own_binding.account_id, own_binding.user_id)
    WHERE own_binding.account_id = ${accountID} AND own_binding.rank = ${rankOf('owner')}
      AND holder.auth_provider = 'local' AND ${isEnabled(raw('holder'))}`;
}
