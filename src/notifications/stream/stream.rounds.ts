/**
 * Brings one account's stale streams up to date, in rounds. A round finds the unread items after each
 * stream's position, reads each of those notifications once, checks that the callers still have
 * access, and only then sends them. A stream that has caught up gets a summary last: the arrivals are
 * added to its previous counts, unless the inbox may have changed in another way and must be counted.
 *
 * A stream whose client reads slowly is skipped until its buffer drains. Its position stays where
 * it was, so it misses nothing that is still unread.
 */
import type { Rank } from '../../auth/roles';
import { isUnavailable } from '../../platform/database/database.errors';
import type { Queryable } from '../../platform/database/queryable';
import { param } from '../../platform/database/sql';
import { forEachInSlices } from '../../platform/runtime/slices';
import { recipientOf } from '../deliveries.sql';
import type { SeverityCount } from '../inbox/summary';
import { countsSql } from '../inbox/unread.sql';
import { readerRanksNow } from './stream.access';
import { type Fetched, MAX_ARRIVALS, notificationsSql, type Probe, probesSql } from './stream.sql';
import type { Stale, Subscriber } from './subscriber';

/** A round serves at most this many streams, which bounds what it holds in memory. */
const MOST_STREAMS = 250;
/** A stream's cost follows its user's groups, so rounds start small and grow while they are quick. */
const [FIRST_STREAMS, GROWTH, QUICK_MS] = [8, 4, 300];
const MAX_NOTIFICATIONS_PER_ROUND = 1000;
/** A round starts no further full count after this long, so that notifications don't wait. */
const COUNTING_MS = 100;
const PAUSE_AFTER_FAILED_COUNT_MS = 5000;

type Update = Stale & Probe;
/** The notifications of a round stand here by their `sequenceCount`. */
type Notifications = Map<number, { json?: Buffer; fits: boolean } | undefined>;

export async function sendUpdates(database: Queryable, stale: Stale[]): Promise<void> {
  for (let [done, size] = [0, FIRST_STREAMS]; done < stale.length;) {
    const round = stale.slice(done, (done += size));
    const start = performance.now();
    const probes = await database.query<Probe>(
      probesSql(round.map(({ subscriber }) => subscriber)),
    );
    const updates = round.map((entry, index) => ({ ...entry, ...(probes[index] as Probe) }));
    for (const update of updates) update.subscriber.takeIn(update);
    await deliver(database, updates);
    const isQuick = performance.now() - start < QUICK_MS;
    size = isQuick ? Math.min(size * GROWTH, MOST_STREAMS) : Math.ceil(size / GROWTH);
  }
}

async function deliver(database: Queryable, round: Update[]): Promise<void> {
  const { updates, notifications } = await fetchNotifications(database, round);
  // Access is checked after the fetch, so that nothing published after a revocation is sent.
  const ranks = await readerRanksNow(
    database,
    updates.map(({ subscriber }) => subscriber),
  );
  const allowed = updates.filter(({ subscriber, exists, readerRank }, index) => {
    const rankNow = exists ? ranks[index] : undefined;
    if (rankNow === undefined) subscriber.end();
    // What was chosen for a role that the user has since lost is chosen again in the next pass.
    return rankNow !== undefined && rankNow >= readerRank;
  });

  await forEachInSlices(allowed, (update) => send(update, notifications));
  // Until a stream's summary is sent, a failure must leave it due for a full count.
  const needs = allowed.map(({ subscriber }) => subscriber.needsCount);
  for (const { subscriber } of allowed) subscriber.needsCount = true;
  const countUntil = Date.now() + COUNTING_MS;
  for (const [index, update] of allowed.entries()) {
    const needsCount = needs[index] ?? true;
    if (!needsCount || Date.now() < countUntil) await updateSummary(database, update, needsCount);
  }
}

/**
 * Reads each notification once, however many streams get it. The streams whose notifications
 * don't fit in this round wait for the next pass.
 */
async function fetchNotifications(
  database: Queryable,
  round: Update[],
): Promise<{ updates: Update[]; notifications: Notifications }> {
  const wanted = new Map<number, { accountID: string; sequence: number }>();
  const updates = round.filter(({ subscriber: { scope, batchSize }, arrivals }) => {
    if (arrivals && wanted.size >= MAX_NOTIFICATIONS_PER_ROUND) return false;
    for (const { sequence } of arrivals?.slice(0, batchSize) ?? [])
      wanted.set(sequence, { accountID: scope.accountID, sequence });
    return true;
  });
  const rows =
    wanted.size > 0 ? await database.query<Fetched>(notificationsSql([...wanted.values()])) : [];
  const fetched = rows.map(({ json, fits }) => ({
    json: json ? Buffer.from(json) : undefined,
    fits,
  }));
  return {
    updates,
    notifications: new Map([...wanted.keys()].map((sequence, index) => [sequence, fetched[index]])),
  };
}

/** Sends the arrivals that this round has room for, and moves the stream's position past them. */
function send({ subscriber, arrivals, head }: Update, notifications: Notifications): void {
  let sent = 0;
  for (const { sequence } of arrivals ?? []) {
    const fetched = notifications.get(sequence);
    if (!fetched?.fits) break;
    if (fetched.json) subscriber.sendNotification(sequence, fetched.json);
    subscriber.position = sequence;
    sent++;
  }
  const isCut = sent < (arrivals?.length ?? 0);
  // What didn't fit was built in vain, so the next round asks for little more than did.
  subscriber.batchSize = isCut ? Math.ceil(sent * 1.5) || 1 : undefined;
  if (!isCut && sent < MAX_ARRIVALS) subscriber.position = head;
}

/**
 * Adds the arrivals to the last counts. The inbox is counted in full only at first, and after a
 * mark, a retraction, an expiry, a purge, or a change of preferences or of access.
 */
async function updateSummary(
  database: Queryable,
  { subscriber, arrivals, head, version, readerRank }: Update,
  needsCount: boolean,
): Promise<void> {
  if (subscriber.position < head) return;
  const counts = needsCount
    ? await count(database, subscriber, readerRank)
    : subscriber.countsWith(arrivals ?? []);
  if (!counts) return;
  subscriber.sendSummary(counts);
  subscriber.version = version;
}

/** An inbox that can't be counted in time must not keep the other streams waiting, pass after pass. */
async function count(
  database: Queryable,
  subscriber: Subscriber,
  rank: Rank,
): Promise<SeverityCount[] | undefined> {
  const { scope, position, limit } = subscriber;
  try {
    return await database.query<SeverityCount>(
      countsSql(recipientOf(scope.accountID, scope.user.id, rank), {
        through: param.bigint(position),
        limit,
      }),
    );
  } catch (error) {
    if (!isUnavailable(error)) throw error;
    subscriber.pausedUntil = Date.now() + PAUSE_AFTER_FAILED_COUNT_MS;
    return undefined;
  }
}
