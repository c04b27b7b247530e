/**
 * A feed without muted items must jump over them, and the read marks can't tell them from what the
 * user has read. So a user's `muted_stretches` list the wide ranges of the log in which all their
 * items are muted. They only save work: the feed still tests the name of each item that it meets.
 *
 * The stretches are stored with the names that they were found for, and count only while all of
 * those are muted. So whoever unmutes a name needn't know of them, as a replica of 0.2.0 doesn't.
 */
import { rankOf } from '../../auth/roles';
import { logHead } from '../../events/event-log.sql';
import type { Queryable } from '../../platform/database/queryable';
import { param, raw, type Sql, sql } from '../../platform/database/sql';
import { recipientOf } from '../deliveries.sql';
import { hasMutedName, readStateOf } from '../inbox/item-state.sql';
import { InboxScans, WIDE_RANGE } from '../inbox/scans.sql';
import { ITEMS_AT_ONCE } from './folding.sql';

const FOUND_THROUGH = raw(
  'CASE WHEN stretches_names = muted_names THEN stretches_through ELSE 0 END',
);

/** Gives the number up to which the stretches of the user's present names have been found. */
export function endOfStretches(accountID: string, userID: string): Sql {
  return sql`(SELECT ${FOUND_THROUGH} FROM read_states
    WHERE account_id = ${param.uuid(accountID)} AND user_id = ${param.uuid(userID)})`;
}

/**
 * Goes through the next items of one user, read or not. If another replica has done so meanwhile,
 * it writes nothing, as that one may have come further.
 */
export async function findSomeStretches(
  database: Queryable,
  accountID: string,
  userID: string,
  mayWrite: Sql,
): Promise<void> {
  // What only a higher role sees counts too, since a promotion may reveal it.
  const user = recipientOf(accountID, userID, rankOf('owner'));
  const state = readStateOf(user);
  const next = new InboxScans(user).select(
    sql`account_id, severity`,
    sql`sequence > (SELECT start FROM seen)`,
    ITEMS_AT_ONCE,
  );
  const isOwn = sql`account_id = ${user.accountID} AND user_id = ${user.userID}`;
  // The last stretch is kept however narrow it is, since it may still grow.
  await database.query(sql`
    WITH seen AS MATERIALIZED (
      SELECT muted_names AS names, ${state.mutedStretches} AS stretches,
        ${FOUND_THROUGH} AS start, stretches_names, stretches_through
      FROM read_states WHERE ${isOwn} AND muted_names <> '{}' AND ${mayWrite}),
    item AS MATERIALIZED (
      SELECT sequence, int8range(sequence, sequence, '[]') AS number,
        ${hasMutedName(state)} AS is_muted
      FROM (${next}) deliveries),
    step AS MATERIALIZED (
      SELECT CASE WHEN count(*) < ${ITEMS_AT_ONCE}::int THEN ${logHead(user.accountID)}
          ELSE max(sequence) END AS finish,
        coalesce(range_agg(number) FILTER (WHERE is_muted), '{}') AS muted,
        coalesce(range_agg(number) FILTER (WHERE NOT is_muted), '{}') AS others
      FROM item)
    UPDATE read_states SET stretches_names = seen.names, stretches_through = step.finish,
      muted_stretches = (
        SELECT coalesce(range_agg(stretch), '{}')
        FROM unnest(seen.stretches + int8multirange(int8range(seen.start, step.finish, '(]')) - step.others) stretch
        WHERE (stretch && seen.stretches OR stretch && step.muted)
          AND (upper(stretch) - lower(stretch) > ${WIDE_RANGE} OR stretch @> step.finish))
    FROM seen, step WHERE ${isOwn}
      AND (read_states.stretches_names, read_states.stretches_through) = (seen.stretches_names, seen.stretches_through)`);
}
