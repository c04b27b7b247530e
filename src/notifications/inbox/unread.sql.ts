import type { Selection } from '../../collections/collection';
import { everySql } from '../../collections/list.sql';
import { and, raw, type Sql, sql } from '../../database/sql';
import { audiencesOf, isDelivered, JOIN_EVENT, type Recipient } from '../audiences.sql';
import { UNREAD } from './unread.collection';

/** Jumping over a read range costs an index probe for each audience; walking it, a test for each row. */
const WIDE_RANGE = raw('256');

/** Of the delivery `r`: it is for `audience`, and was sent after the user came into it. */
function wasReceived(user: Recipient): Sql {
  return sql`${isDelivered(user)} AND r.sequence > audience.since`;
}

/** The union with nothing unpacks a large value once, instead of once for every row tested. */
function readBy({ accountID, userID }: Recipient): Sql {
  return sql`coalesce((SELECT s.read + '{}' FROM read_states s WHERE s.account_id = ${accountID} AND s.user_id = ${userID}), '{}')`;
}

/** The unread items among `narrowing`, which must be a short stretch of the log. */
export function unreadAmong(user: Recipient, narrowing: Sql): Selection {
  return {
    collection: UNREAD,
    branches: audiencesOf(user),
    where: sql`${wasReceived(user)} AND ${narrowing} AND NOT ${readBy(user)} @> r.sequence`,
    join: sql`${JOIN_EVENT} CROSS JOIN (SELECT ${user.userID} AS id) owner`,
  };
}

/**
 * The whole inbox. Only the spans between wide read ranges are scanned, so the cost follows what
 * is unread, however much is stored and wherever the unread items lie.
 */
export function unread(user: Recipient): Selection {
  const spans = sql`unnest('{[0,9000000000000000000)}'::int8multirange - (
    SELECT coalesce(range_agg(range), '{}') FROM unnest(${readBy(user)}) range WHERE upper(range) - lower(range) > ${WIDE_RANGE}
  )) span`;
  const inSpan = raw('r.sequence >= lower(span) AND r.sequence < upper(span)');
  return { ...unreadAmong(user, inSpan), branches: sql`${audiencesOf(user)}, ${spans}` };
}

/** A row for each severity with unread items up to `through`: `count`, and the first `expiry` in ms. */
export function tallySql(user: Recipient, through?: Sql): Sql {
  const items = everySql(
    unread(user),
    raw('r.sequence, r.severity, r.expires_at'),
    through && [sql`r.sequence <= ${through}`],
  );
  return sql`SELECT severity, count(*)::int AS count, ${epochMs('min(expires_at)')} AS expiry FROM (${items}) r GROUP BY severity`;
}

/** An instant as milliseconds since 1970, rounded up. */
export const epochMs = (instant: string): Sql =>
  raw(`ceil(extract(epoch FROM ${instant}) * 1000)::float8`);

/**
 * A multirange that marks the user's items which meet `condition`; null if there is none. Each
 * mark reaches back to the user's previous item, so that the ranges of neighbours merge.
 */
export function marksFor(user: Recipient, condition: Sql): Sql {
  const audiences = audiencesOf(user);
  const previous = sql`(
    SELECT coalesce(max(r.sequence), 0) FROM ${audiences}, LATERAL (
      SELECT r.sequence FROM deliveries r WHERE ${wasReceived(user)} AND r.sequence < item.sequence
      ORDER BY r.sequence DESC LIMIT 1) r)`;
  const items = everySql(
    { collection: UNREAD, branches: audiences, where: and(wasReceived(user), condition) },
    raw('r.sequence'),
  );
  return sql`(SELECT range_agg(int8range(${previous}, item.sequence, '(]')) FROM (${items}) item)`;
}

/** Adds `ranges` to what the user has read, and returns a row unless `unless` held of it before. */
export function markSql(
  { accountID, userID }: Recipient,
  ranges: Sql,
  unless = raw('s.read @> excluded.read'),
): Sql {
  return sql`
    INSERT INTO read_states AS s (account_id, user_id, read)
    SELECT ${accountID}, ${userID}, marks FROM (SELECT ${ranges} AS marks OFFSET 0) m WHERE marks IS NOT NULL
    ON CONFLICT (account_id, user_id) DO UPDATE SET read = s.read + excluded.read, revision = s.revision + 1
    WHERE NOT ${unless}
    RETURNING 1`;
}
