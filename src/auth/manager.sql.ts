/**
 * This is the one definition of a manager's say. A manager has it while they have a role, and their
 * group's is not above it. manager.rules.ts says what they may do with it.
 */
import { raw, type Sql, sql } from '../platform/database/sql';
import { isUuid } from '../platform/http/ids';
import { groupRank, isEnabled, rankOfRow } from './access.sql';
import type { ExtraColumns } from './caller.lookup';

/** Selects the `group_id` of each group in which an enabled user of this rank has a say. */
export function managedGroups(accountID: Sql, userID: Sql, rank: Sql): Sql {
  return sql`SELECT managed.group_id FROM group_managers managed
    WHERE managed.account_id = ${accountID} AND managed.user_id = ${userID}
      AND ${rank} >= ${leastRankIn(accountID, raw('managed.group_id'))}`;
}

/** Is true if an enabled user of this rank has a say in the group. */
export function hasSay(accountID: Sql, groupID: Sql, userID: Sql, rank: Sql): Sql {
  return sql`coalesce((SELECT TRUE FROM (${managedGroups(accountID, userID, rank)}) own
    WHERE own.group_id = ${groupID}), FALSE)`;
}

/** Is true if the row of `group_managers` with the alias `manager` has a say. */
export function managerHasSay(manager: Sql): Sql {
  const user = raw('managing');
  return sql`(SELECT ${isEnabled(user)}
      AND ${rankOfRow(user)} >= ${leastRankIn(sql`${manager}.account_id`, sql`${manager}.group_id`)}
    FROM users managing
    WHERE managing.account_id = ${manager}.account_id AND managing.id = ${manager}.user_id)`;
}

/** Has the caller's look-up say, as `extra`, whether they have a say in the path's group. */
export const MANAGER_COLUMNS: ExtraColumns = {
  select(user, groupID) {
    const [accountID, userID] = [sql`${user}.account_id`, sql`${user}.id`];
    return sql`${rankOfRow(user)} AS rank,
      ${hasSay(accountID, sql`${groupID}::uuid`, userID, rankOfRow(user))} AS extra`;
  },
  argumentOf: ({ group_id: id }) => (isUuid(id) ? id : undefined),
};

function leastRankIn(accountID: Sql, groupID: Sql): Sql {
  return sql`greatest(1, ${groupRank(accountID, groupID)})`;
}
