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
import type { Queryable } from '../../platform/database/queryable';
import { param, raw, sql } from '../../platform/database/sql';
import { recipientOf } from '../deliveries.sql';
import { isMarkedRead, isMuted, readStateOf } from '../inbox/item-state.sql';
import { SkippingScans } from '../inbox/scans.sql';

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
  const state = readStateOf(user);
  const done = sql`${state.read} + int8multirange(int8range(0, ${state.foldedThrough}))`;
  const next = new SkippingScans(user, done).select(
    sql`account_id, severity`,
    sql`sequence > ${state.foldedThrough} AND sequence <= ${head} AND NOT ${isMarkedRead(state)}`,
    ITEMS_AT_ONCE,
  );
  const isOwn = sql`account_id = ${user.accountID} AND user_id = ${user.userID}`;
  const isLast = raw(`count(*) < ${ITEMS_AT_ONCE}`);
  const [outcome] = await database.query<{ isDone: boolean }>(sql`
    WITH seen AS MATERIALIZED (
      SELECT revision, folded_through AS start FROM read_states
      WHERE ${isOwn} AND folded_through IS NOT NULL AND ${mayWrite}),
    item AS MATERIALIZED (SELECT sequence, ${isMuted(state)} AS is_muted FROM (${next}) deliveries),
    step AS (
      SELECT ${isLast} AS is_last, CASE WHEN ${isLast} THEN ${head} ELSE max(sequence) END AS finish FROM item),
    /* Each muted item covers the numbers between its neighbours, within this step. */
    covered AS (
      SELECT is_muted, int8range(lag(sequence, 1, seen.start) OVER log,
        lead(sequence, 1, step.finish + 1) OVER log, '()') AS numbers
      FROM item, seen, step WINDOW log AS (ORDER BY sequence)),
    /* The user's own change since this statement began may have made it wrong, so it then writes nothing. */
    folded AS (
      UPDATE read_states SET folded_through = greatest(folded_through, step.finish),
        read = read + coalesce((SELECT range_agg(numbers) FROM covered WHERE is_muted), '{}')
      FROM seen, step WHERE ${isOwn} AND read_states.revision = seen.revision
      RETURNING step.is_last)
    SELECT coalesce((SELECT is_last FROM folded), NOT EXISTS (SELECT FROM seen)) AS "isDone"`);
  return outcome?.isDone ?? true;
}
