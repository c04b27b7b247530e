/** What streams ask of the database. Each statement serves many streams, a row for each. */
import { isMember, userRank } from '../../auth/access.sql';
import type { Rank } from '../../auth/roles';
import { everySql } from '../../collections/list.sql';
import { raw, relation, type Sql, sql } from '../../database/sql';
import { logHead } from '../../events/event-log.sql';
import { audiencesOf, type Recipient } from '../audiences.sql';
import type { Tally } from '../inbox/summary';
import { epochMs, unreadAmong } from '../inbox/unread.sql';
import { NOTIFICATIONS } from '../notifications.collection';
import type { Subscriber } from './subscriber';

/** The most notifications that one stream gets at once. */
export const BATCH = 100;

const OWNER: Recipient = {
  accountID: raw('w.account_id'),
  userID: raw('w.user_id'),
  rank: raw('owner_role.rank'),
};

// Each rises when an inbox loses an item: by a mark, and by the purge of events past the maximum age.
const REVISION = raw(
  '(SELECT s.revision FROM read_states s WHERE s.account_id = w.account_id AND s.user_id = w.user_id)',
);
const OLDEST = raw('(SELECT min(e.sequence) FROM events e WHERE e.account_id = w.account_id)');

function watched(subscribers: Subscriber[]): Sql {
  const rows = subscribers.map(({ scope: { accountID, user, group }, position }) => ({
    accountID,
    userID: user.id,
    groupID: group?.id,
    position,
  }));
  return relation(
    rows,
    { accountID: 'uuid', userID: 'uuid', groupID: 'uuid', position: 'bigint' },
    'w',
  );
}

/** A `version` that differs after anything that could concern the inbox, since all else is an event. */
export function versionsSql(subscribers: Subscriber[]): Sql {
  return sql`SELECT concat(${logHead(OWNER.accountID)}, ':', ${REVISION}, ':', ${OLDEST}) AS version
    FROM ${watched(subscribers)} ORDER BY w.ordinal`;
}

export interface Arrival extends Omit<Tally, 'count'> {
  sequence: number;
}

export interface Probe {
  /** Whether the stream's path still leads to an inbox. */
  exists: boolean;
  ownerRank: Rank;
  head: number;
  basis: string;
  arrivals: Arrival[] | null;
}

export function probesSql(subscribers: Subscriber[]): Sql {
  const next = raw(`ORDER BY sequence LIMIT ${BATCH}`);
  const { branches, ...scan } = unreadAmong(OWNER, raw('r.sequence > w.position'));
  const columns = sql`r.sequence, r.severity, ${epochMs('r.expires_at')} AS expiry`;
  return sql`
    SELECT owner_role.rank AS "ownerRank", ${logHead(OWNER.accountID)}::float8 AS head,
      audiences IS NOT NULL AND (w.group_id IS NULL OR ${isMember(OWNER.accountID, raw('w.group_id'), OWNER.userID)}) AS exists,
      concat(owner_role.rank, ':', ${REVISION}, ':', ${OLDEST}, ':', audiences) AS basis,
      (SELECT json_agg(r ORDER BY sequence) FROM (
        SELECT DISTINCT r.* FROM ${branches}, LATERAL (${everySql(scan, columns)} ${next}) r ${next}) r) AS arrivals
    FROM ${watched(subscribers)},
      LATERAL (SELECT ${userRank(OWNER.accountID, OWNER.userID)} AS rank OFFSET 0) owner_role,
      LATERAL (SELECT md5(string_agg(concat(id, since), '' ORDER BY id)) AS audiences FROM ${audiencesOf(OWNER)}) a
    ORDER BY w.ordinal`;
}

/** The `json` of each notification that still exists. */
export function notificationsSql(keys: { accountID: string; sequence: number }[]): Sql {
  return sql`
    SELECT (SELECT ${raw(NOTIFICATIONS.root.json)} FROM events r WHERE r.account_id = k.account_id AND r.sequence = k.sequence) AS json
    FROM ${relation(keys, { accountID: 'uuid', sequence: 'bigint' }, 'k')}
    ORDER BY k.ordinal`;
}
