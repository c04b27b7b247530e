/**
 * All of a user's read marks are one value: the column `read` of their row in `read_states`, an
 * `int8multirange` of sequence numbers. Marking is a union with it, and unmarking a difference.
 * What they have archived is a second such value. Archiving adds to both.
 *
 * The numbers are the whole account's, so two neighbours in one inbox are usually far apart, say 12
 * and 40. A mark therefore reaches back to the user's previous item: marking 40 adds (12,40]. The
 * numbers in between were never theirs to read, and the ranges of neighbours merge, so a user who
 * has read everything has a single range.
 */
import { rankOf } from '../../auth/roles';
import { computedOnce } from '../../platform/database/planner.sql';
import { raw, type Sql, sql } from '../../platform/database/sql';
import type { Recipient } from '../deliveries.sql';
import { isMuted, readStateOf } from './item-state.sql';
import { InboxScans } from './scans.sql';

/** Gives the range that marks the user's item with this number, or NULL if there is none or it is muted. */
export function rangeToMark(user: Recipient, sequence: Sql): Sql {
  const { from, where } = new InboxScans(user);
  return sql`(
    SELECT int8multirange(int8range((
      /* The range reaches back to the user's previous item, in any audience. */
      SELECT coalesce(max(previous.sequence), 0) FROM ${from}, LATERAL (
        SELECT sequence FROM deliveries WHERE ${where} AND deliveries.sequence < item.sequence
        ORDER BY sequence DESC LIMIT 1) previous
    ), item.sequence, '(]'))
    FROM (
      /* The first audience that has the item will do. */
      SELECT found.sequence FROM ${from}, LATERAL (
        SELECT sequence FROM deliveries
        WHERE ${where} AND deliveries.sequence = ${sequence} AND NOT ${isMuted(readStateOf(user))} LIMIT 1) found
      LIMIT 1) item)`;
}

/** Gives the ranges that mark those of the user's items whose `sequence` is among `numbers`, or NULL for none. */
export function rangesToMark(user: Recipient, numbers: Sql): Sql {
  return rangesFor(user, numbers, { reachesBack: true });
}

/** These ranges stop at what only a higher role sees, or a promotion would reveal it as archived. */
export function rangesToArchive(user: Recipient, numbers: Sql): Sql {
  return rangesFor(user, numbers, { reachesBack: true, previousAt: raw(rankOf('owner')) });
}

/** Gives just the numbers of those items, or NULL for none. */
export function rangesToUndo(user: Recipient, numbers: Sql): Sql {
  return rangesFor(user, numbers, { reachesBack: false });
}

/**
 * Gives a range for each wanted item. It may reach back to the previous item that the user would
 * have at the rank `previousAt`.
 *
 * Asking every audience about every number would cost their product. So an audience is asked that
 * way only if it has more deliveries between the numbers than there are numbers. Of the others, all
 * those deliveries are read, and the one before them.
 */
function rangesFor(
  user: Recipient,
  numbers: Sql,
  { reachesBack, previousAt = user.rank }: { reachesBack: boolean; previousAt?: Sql },
): Sql {
  const { from, where } = new InboxScans({ ...user, rank: previousAt });
  const received = sql`SELECT sequence, min_rank FROM deliveries WHERE ${where}`;
  const between = sql`${received} AND sequence BETWEEN wanted.first AND wanted.last ORDER BY sequence`;
  const nearby = sql`
    SELECT DISTINCT near.* FROM ${from},
      LATERAL ${computedOnce(sql`SELECT EXISTS (${between} OFFSET wanted.count) AS is_busy`)} traffic,
      LATERAL (
        SELECT * FROM (${between}) every WHERE NOT is_busy
        UNION ALL
        SELECT asked.* FROM unnest(CASE WHEN is_busy THEN wanted.numbers ELSE ARRAY[wanted.first] END) number,
          LATERAL (${received} AND sequence <= number ORDER BY sequence DESC LIMIT 2) asked) near`;
  return sql`(
    SELECT range_agg(int8range(${raw(reachesBack ? 'previous' : 'sequence - 1')}, sequence, '(]'))
    FROM (SELECT array_agg(sequence) AS numbers, range_agg(int8range(sequence, sequence, '[]')) AS ranges,
        min(sequence) AS first, max(sequence) AS last, count(*) FROM (${numbers}) sent) wanted,
      LATERAL (SELECT *, lag(sequence, 1, 0::bigint) OVER (ORDER BY sequence) AS previous
        FROM (${nearby}) nearby) item
    WHERE wanted.ranges @> item.sequence AND item.min_rank <= ${user.rank})`;
}
