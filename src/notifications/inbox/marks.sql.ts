/**
 * Each of these statements writes `ranges` (see ranges.sql.ts) to a user's `read_states` if
 * `isAllowed`, and returns a row if that changed anything.
 */
import { computedOnce } from '../../platform/database/planner.sql';
import { type Sql, sql } from '../../platform/database/sql';
import type { Recipient } from '../deliveries.sql';

export interface Marking extends Recipient {
  ranges: Sql;
  isAllowed: Sql;
}

/** @param ifUnread Nothing is written if this number or range is already read in full. */
export function markReadSql(marking: Marking, ifUnread = sql`excluded.read`): Sql {
  return sql`
    INSERT INTO read_states (account_id, user_id, read)
    SELECT account_id, user_id, ranges FROM (${allowed(marking)}) sent
    ON CONFLICT (account_id, user_id) DO UPDATE
    SET read = read_states.read + excluded.read, revision = read_states.revision + 1
    WHERE NOT read_states.read @> ${ifUnread} RETURNING 1`;
}

export function archiveSql(marking: Marking): Sql {
  return sql`
    INSERT INTO read_states (account_id, user_id, read, archived)
    SELECT account_id, user_id, ranges, ranges FROM (${allowed(marking)}) sent
    ON CONFLICT (account_id, user_id) DO UPDATE
    SET read = read_states.read + excluded.read, archived = read_states.archived + excluded.archived,
      revision = read_states.revision + 1
    WHERE NOT read_states.archived * read_states.read @> excluded.archived RETURNING 1`;
}

/** The items leave the archive too. One that is muted stays read, and is folded again. */
export function markUnreadSql(marking: Marking): Sql {
  return sql`
    UPDATE read_states SET read = read - ranges, archived = archived - ranges, revision = revision + 1,
      folded_through = CASE WHEN folded_through IS NOT NULL THEN least(folded_through, lower(ranges) - 1) END
    FROM (${allowed(marking)}) sent
    WHERE (read_states.account_id, read_states.user_id) = (sent.account_id, sent.user_id) AND read && ranges
    RETURNING 1`;
}

export function unarchiveSql(marking: Marking): Sql {
  return sql`
    UPDATE read_states SET archived = archived - ranges, revision = revision + 1
    FROM (${allowed(marking)}) sent
    WHERE (read_states.account_id, read_states.user_id) = (sent.account_id, sent.user_id) AND archived && ranges
    RETURNING 1`;
}

/** Selects the `account_id`, `user_id` and `ranges` to write, or no row. */
function allowed({ accountID, userID, ranges, isAllowed }: Marking): Sql {
  return sql`SELECT ${accountID} AS account_id, ${userID} AS user_id, ranges
    FROM ${computedOnce(sql`SELECT ${ranges} AS ranges`)} found WHERE ranges IS NOT NULL AND ${isAllowed}`;
}
