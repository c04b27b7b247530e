/**
 * Muting costs a publisher nothing: a reader's statement tests the name of each item that has no
 * read mark (see `isMuted`). To keep that cheap, muted items are later _folded_ into the user's read
 * marks, which readers jump over. `folded_through` says how far that has come. Folding changes
 * nothing that anybody sees, so it may happen at any time, except that it must be complete before
 * a name is unmuted.
 *
 * A run of muted items becomes one range, which reaches up to the unread items on both sides. What
 * lies between them is already read, or was never the user's.
 */
import { rankOf } from '../../auth/roles';
import { logHead } from '../../events/event-log.sql';
import { firstRowsSql } from '../../platform/collections/list.sql';
import type { Queryable } from '../../platform/database/queryable';
import { and, param, raw, type Sql, sql } from '../../platform/database/sql';
import { recipientOf } from '../audiences.sql';
import { isMarked, isMuted, marksOf } from '../inbox/item-state.sql';
import { scansAround } from '../inbox/scans.sql';
import { UNREAD } from '../inbox/unread.collection';

export const ITEMS_AT_ONCE = 2000;

/**
 * Folds the next items of one user, and returns whether none is left.
 *
 * @param head Folding ends here. A change must give this, since the counter lags in its transaction.
 */
export async function foldSome(
  database: Queryable,
  accountID: string,
  userID: string,
  head = logHead(param.uuid(accountID)),
  mayWrite = raw('TRUE'),
): Promise<boolean> {
  // What only a higher role sees is folded too, since a promotion may reveal it.
  const user = recipientOf(accountID, userID, rankOf('owner'));
  const [delivery, marks] = [UNREAD.table, marksOf(user)];
  const folded = sql`int8multirange(int8range(0, ${marks.foldedThrough}))`;
  const { branches, where } = scansAround(user, sql`${marks.read} + ${folded}`);
  const isNext = and(
    where,
    sql`deliveries.sequence > ${marks.foldedThrough} AND NOT ${isMarked(delivery, marks)}`,
    sql`deliveries.sequence <= ${head}`,
  );
  const next = nextItemsSql(branches, isNext);
  const isOwn = sql`account_id = ${user.accountID} AND user_id = ${user.userID}`;
  // The user's own change since this statement began may have made it wrong, so it then writes nothing.
  const [outcome] = await database.query<{ isDone: boolean }>(sql`
    WITH seen AS MATERIALIZED (SELECT revision, folded_through AS start FROM read_states
      WHERE ${isOwn} AND folded_through IS NOT NULL AND ${mayWrite}),
    item AS MATERIALIZED (SELECT sequence, ${isMuted(raw('next'), marks)} AS is_muted FROM (${next}) next),
    step AS (SELECT count(*) < ${ITEMS_AT_ONCE}::int AS is_last, CASE WHEN count(*) < ${ITEMS_AT_ONCE}::int
      THEN ${head} ELSE max(sequence) END AS finish FROM item),
    folded AS (
      UPDATE read_states SET read = read + ${mutedRuns()},
        folded_through = greatest(folded_through, step.finish)
      FROM seen, step WHERE ${isOwn} AND read_states.revision = seen.revision
      RETURNING step.is_last)
    SELECT coalesce((SELECT is_last FROM folded), NOT EXISTS (SELECT FROM seen)) AS "isDone"`);
  return outcome?.isDone ?? true;
}

/** Selects the items of one step, with the columns that tell whether each is muted. */
export function nextItemsSql(branches: Sql, where: Sql): Sql {
  return firstRowsSql(
    { collection: UNREAD, branches, where },
    raw('deliveries.sequence, deliveries.account_id, deliveries.severity'),
    ITEMS_AT_ONCE,
  );
}

/** Gives for each muted `item` the numbers between its neighbours, within `seen.start` and `step.finish`. */
function mutedRuns(): Sql {
  return raw(`coalesce((SELECT range_agg(int8range(before, after, '()')) FROM (
    SELECT is_muted, lag(sequence, 1, seen.start) OVER log AS before,
      lead(sequence, 1, step.finish + 1) OVER log AS after
    FROM item WINDOW log AS (ORDER BY sequence)) neighbours WHERE is_muted), '{}')`);
}
