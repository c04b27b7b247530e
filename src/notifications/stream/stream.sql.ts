/** Each of the stream poller's statements serves many streams at once. */
import { isMember, nextExpiry, userRank } from '../../auth/access.sql';
import type { Rank } from '../../auth/roles';
import type { UserScope } from '../../auth/scope';
import { logHead, logTime, survivingPosition } from '../../events/event-log.sql';
import { productFields } from '../../events/event.fields';
import { isRetracted } from '../../events/visibility.sql';
import { jsonMembers } from '../../platform/collections/field';
import { computedOnce } from '../../platform/database/planner.sql';
import { raw, relation, type Sql, sql } from '../../platform/database/sql';
import { audiencesOf, type Recipient } from '../deliveries.sql';
import { isUnread, readStateOf } from '../inbox/item-state.sql';
import { InboxScans } from '../inbox/scans.sql';
import type { SeverityCount } from '../inbox/summary';
import { epochMs } from '../inbox/unread.sql';
import { NOTIFICATIONS } from '../notifications.collection';
import { hasRetractionAfter } from '../retraction/retraction.sql';

/** One stream gets at most this many notifications in one pass. */
export const MAX_ARRIVALS = 100;

const MAX_ROUND_BYTES = 1024 * 1024;

const NOTIFICATION_JSON = raw(
  `'{' || ${jsonMembers(
    Object.entries({ ...NOTIFICATIONS.root.members, ...productFields('events') }).filter(
      ([, { isAdded }]) => !isAdded,
    ),
  )} || '}'`,
);

/** A notification has no `json` if it is gone or retracted, or if it doesn't fit in this round. */
export interface Fetched {
  json: string | null;
  fits: boolean;
}

export interface Arrival extends Omit<SeverityCount, 'count'> {
  sequence: number;
}

/** Says whose inbox a stream follows, and how far it has come. */
interface Follower {
  scope: UserScope;
  position: number;
  logTime: string | null;
}

/** Describes the present state of one stream's inbox. */
export interface Probe {
  /** Becomes false once the user is gone, or has left the group in the stream's path. */
  exists: boolean;
  readerRank: Rank;
  head: number;
  logTime: string | null;
  /** The arrivals come after this. It is the stream's position, unless a failover has lost commits. */
  start: number;
  /** This differs after the user has changed their marks or preferences, or their access has changed. */
  fingerprint: string;
  /** This differs after the purge has taken the start of the log. */
  oldest: string | null;
  hasRetraction: boolean;
  arrivals: Arrival[] | null;
}

/** One of these differs after anything that could concern an inbox. */
export interface Versions {
  log: string;
  revisions: (number | null)[];
}

/** Selects the `Versions` of each account, with a revision for each of its streams. */
export function versionsSql(accounts: Follower[][]): Sql {
  const rows = accounts.map((streams) => ({
    accountID: streams[0]?.scope.accountID,
    userIDs: streams.map(({ scope }) => scope.user.id).join(),
  }));
  const accountID = raw('followed.account_id');
  return sql`
    SELECT concat(${logHead(accountID)}, ':', ${logTime(accountID)}, ':', ${oldestIn(accountID)},
        ':', ${nextExpiry(accountID)}) AS log,
      to_json(ARRAY(SELECT ${revisionOf(accountID, raw('reader::uuid'))}
        FROM string_to_table(followed.user_ids, ',') reader)) AS revisions
    FROM ${relation(rows, { accountID: 'uuid', userIDs: 'text' }, 'followed')}
    ORDER BY followed.ordinal`;
}

/** Selects a `Probe` for each stream. */
export function probesSql(subscribers: Follower[]): Sql {
  const [accountID, userID] = [raw('stream.account_id'), raw('stream.user_id')];
  const owner: Recipient = { accountID, userID, rank: raw('owner.rank') };
  const arrivals = new InboxScans(owner).select(
    sql`severity, ${epochMs(sql`expires_at`)} AS expiry`,
    sql`deliveries.sequence > log.start AND ${isUnread(readStateOf(owner))}`,
    MAX_ARRIVALS,
  );
  const start = survivingPosition(accountID, raw('stream.position'), raw('stream.log_time'));
  return sql`
    SELECT owner.rank AS "readerRank", ${logHead(accountID)}::float8 AS head,
      ${logTime(accountID)}::text AS "logTime", log.start::float8,
      audiences.digest IS NOT NULL
        AND (stream.group_id IS NULL
          OR ${isMember(accountID, raw('stream.group_id'), userID)}) AS exists,
      concat(owner.rank, ':', ${revisionOf(accountID, userID)}, ':', audiences.digest) AS fingerprint,
      ${oldestIn(accountID)} AS oldest,
      ${hasRetractionAfter(owner, raw('log.start'))} AS "hasRetraction",
      (SELECT json_agg(arrival ORDER BY sequence) FROM (${arrivals}) arrival) AS arrivals
    FROM ${streamsOf(subscribers, 'stream')},
      LATERAL ${computedOnce(sql`SELECT ${start} AS start`)} log,
      LATERAL ${computedOnce(sql`SELECT ${userRank(accountID, userID)} AS rank`)} owner,
      LATERAL (SELECT md5(string_agg(concat(id, since), '' ORDER BY id)) AS digest
        FROM (${audiencesOf(owner)}) audience) audiences
    ORDER BY stream.ordinal`;
}

/** Selects a `Fetched` for each key, in order. */
export function notificationsSql(keys: { accountID: string; sequence: number }[]): Sql {
  const built = sql`
    SELECT wanted.ordinal, (SELECT ${NOTIFICATION_JSON} FROM events
      WHERE events.account_id = wanted.account_id AND events.sequence = wanted.sequence
        AND NOT ${isRetracted(raw('events'))}) AS json
    FROM ${relation(keys, { accountID: 'uuid', sequence: 'bigint' }, 'wanted')} ORDER BY wanted.ordinal`;
  return sql`
    SELECT CASE WHEN fits THEN json END AS json, fits FROM (
      SELECT json, coalesce(sum(octet_length(json)) OVER earlier, 0) < ${MAX_ROUND_BYTES}::int AS fits
      FROM (${built}) built
      WINDOW earlier AS (ORDER BY ordinal ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
      ORDER BY ordinal) measured`;
}

function revisionOf(accountID: Sql, userID: Sql): Sql {
  return sql`(SELECT revision FROM read_states
    WHERE account_id = ${accountID} AND user_id = ${userID})`;
}

function oldestIn(accountID: Sql): Sql {
  return sql`(SELECT min(sequence) FROM events WHERE account_id = ${accountID})`;
}

function streamsOf(subscribers: Follower[], alias: string): Sql {
  const rows = subscribers.map(({ scope: { accountID, user, group }, position, logTime }) => ({
    accountID,
    userID: user.id,
    groupID: group?.id,
    position,
    logTime,
  }));
  return relation(
    rows,
    {
      accountID: 'uuid',
      userID: 'uuid',
      groupID: 'uuid',
      position: 'bigint',
      logTime: 'timestamptz',
    },
    alias,
  );
}
