import { PassThrough } from 'node:stream';
import type { PresentedToken } from '../../auth/caller.lookup';
import type { UserScope } from '../../auth/scope';
import type { Intervals } from '../../platform/config/intervals';
import { summarise, type SeverityCount } from '../inbox/summary';
import { unreadID } from '../inbox/unread.collection';
import type { Probe } from './stream.sql';

/** Names a stream that is behind, and the version that it has to reach. */
export interface Stale {
  subscriber: Subscriber;
  version: string;
}

/** Holds one open stream's connection, and remembers what it has been sent. */
export class Subscriber {
  readonly output = new PassThrough();
  /** The inbox had this version when the stream was last fully up to date. */
  version?: string;
  /** Set while the counts can't be brought up to date by adding arrivals to them. */
  needsCount = true;
  /** The account's log had this `logTime` when the stream last looked. */
  logTime: string | null = null;
  /** After a failed count, the poller skips the stream until this time. */
  pausedUntil = 0;
  /** Its token was last checked in this one of the periods of `streamRecheckMs`. */
  checkedInPeriod?: number;
  /** After a round that had no room for all of its arrivals, the next fetches only this many. */
  batchSize?: number;

  private counts: SeverityCount[] = [];
  private lastProbe?: Pick<Probe, 'fingerprint' | 'oldest'>;
  /** The client is owed a summary, even if the counts are the same. */
  private hasNews = true;
  private lastSummary?: string;
  private lastWriteAt = 0;
  private lastDrainedAt = Date.now();

  constructor(
    readonly scope: UserScope,
    /** Everything up to this `sequenceCount` has been sent. */
    public position: number,
    /** Its summaries count no further than this. */
    readonly limit?: number,
  ) {
    this.output.on('drain', () => (this.lastDrainedAt = Date.now()));
    this.write(': connected\n\n');
  }

  /** Its argument is the inbox's user, if that is not the caller. */
  get token(): PresentedToken {
    const { accountID, caller, user } = this.scope;
    const argument = user.id === caller.userID ? undefined : user.id;
    return { accountID, identity: caller.identity, argument };
  }

  /** Nothing is fetched for a client that is behind, so at most one batch waits in memory. */
  get isReady(): boolean {
    return this.output.writable && !this.isBehind && this.pausedUntil <= Date.now();
  }

  private get isBehind(): boolean {
    return this.output.writableNeedDrain;
  }

  get hasExpiredItems(): boolean {
    return this.counts.some(({ expiry }) => expiry !== null && expiry <= Date.now());
  }

  /**
   * Notes what a probe has found besides arrivals. If a failover has lost what was sent after its
   * `start`, the stream goes back there.
   */
  takeIn({ start, logTime, fingerprint, oldest, hasRetraction }: Probe): void {
    const isChanged =
      start !== this.position || fingerprint !== this.lastProbe?.fingerprint || hasRetraction;
    this.hasNews ||= isChanged;
    this.needsCount ||= isChanged || this.hasExpiredItems || oldest !== this.lastProbe?.oldest;
    this.lastProbe = { fingerprint, oldest };
    this.logTime = logTime ?? this.logTime;
    this.position = start;
  }

  /** @param json All streams that get it share these bytes, so those who read slowly hold no copy. */
  sendNotification(sequence: number, json: Buffer): void {
    this.write(
      `event: notification\nid: ${sequence}\ndata: `,
      json.subarray(0, -1),
      `,"unreadNotificationID":"${unreadID(this.scope.user.id, sequence)}"}\n\n`,
    );
    this.hasNews = true;
  }

  /** Sends a summary, unless nothing has changed. Its id lets a client resume that has seen nothing else. */
  sendSummary(counts: SeverityCount[]): void {
    this.counts = counts;
    const summary = summarise(counts, this.position);
    const text = JSON.stringify(summary.bySeverity);
    if (this.hasNews || text !== this.lastSummary)
      this.write(`event: summary\nid: ${this.position}\ndata: ${JSON.stringify(summary)}\n\n`);
    this.lastSummary = text;
    this.hasNews = this.needsCount = false;
  }

  /** Returns the counts with `arrivals` counted in, as far as the limit allows. */
  countsWith(arrivals: Omit<SeverityCount, 'count'>[]): SeverityCount[] {
    const bySeverity = new Map(this.counts.map((each) => [each.severity, each]));
    const room = (this.limit ?? Infinity) - summarise(this.counts, this.position).count;
    for (const { severity, expiry } of arrivals.slice(0, room)) {
      const before = bySeverity.get(severity);
      const first = Math.min(before?.expiry ?? Infinity, expiry ?? Infinity);
      bySeverity.set(severity, {
        severity,
        count: (before?.count ?? 0) + 1,
        expiry: first === Infinity ? null : first,
      });
    }
    return [...bySeverity.values()];
  }

  /** Keeps a quiet connection alive, and drops one whose reader has stalled. */
  keepAliveOrDrop({ heartbeatMs, stallMs }: Intervals): void {
    const now = Date.now();
    if (this.isBehind && now - this.lastDrainedAt > stallMs) this.output.destroy();
    else if (now - this.lastWriteAt > heartbeatMs) this.write(': heartbeat\n\n');
  }

  end(): void {
    if (this.isBehind) this.output.destroy();
    else this.output.end();
  }

  private write(...pieces: (string | Buffer)[]): void {
    this.lastWriteAt = Date.now();
    if (!this.isBehind) this.lastDrainedAt = this.lastWriteAt;
    if (this.output.writable) for (const piece of pieces) this.output.write(piece);
  }
}
