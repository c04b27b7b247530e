/**
 * Shares a few places, such as database connections, among accounts that must not be able to keep
 * each other waiting. Each key has a queue of its own. A free place goes to the queue that holds
 * the fewest, and among equals to the one that was served longest ago. So however long one queue
 * is, another waits for no more than the next free place.
 *
 * It is written here because p-queue, p-limit and fastq have a single queue, and the groups of
 * Bottleneck share their parent's limit first come, first served.
 */

export interface TurnLimits {
  /** All queues together hold at most this many places. */
  total: number;
  /** This many of the places go only to a queue that holds none. */
  reserved?: number;
  /** One of the reserved places is kept for these queues, while none of them holds any. */
  lastIsFor?: (key: string) => boolean;
  /** Says how many places one queue may hold, given how long its slower turns have lately taken or are taking. */
  each?: (slowMs: number) => number;
}

export interface TurnOptions {
  /** A waiting turn is dropped when this aborts. */
  signal?: AbortSignal;
  /** An urgent turn goes before the rest of its own queue, and its time doesn't count as slow. */
  isUrgent?: boolean;
  /** The turn counts as this many places. It starts if one is free, so it may overshoot a limit. */
  size?: number;
}

/** Gives the place back. Calling it again does nothing. */
export type Release = () => void;

interface Waiter {
  options: TurnOptions;
  start: (release: Release) => void;
  fail: (error: unknown) => void;
}

interface Queue {
  key: string;
  held: number;
  slowMs: number;
  /** These are its turns that aren't urgent, oldest first. */
  running: Set<{ start: number }>;
  waiters: Waiter[];
}

/** A slow turn is forgotten by this factor with each later one. */
const DECAY = 0.9;

export class Turns {
  private readonly queues = new Map<string, Queue>();
  /** The queues that have waiters stand here, the one served longest ago first. */
  private readonly line = new Set<Queue>();
  private held = 0;
  /** The queues for which the last place is kept hold this many. */
  private heldByFavoured = 0;

  constructor(private readonly limits: TurnLimits) {}

  get taken(): number {
    return this.held;
  }

  get waiting(): number {
    return [...this.line].reduce((sum, { waiters }) => sum + waiters.length, 0);
  }

  /** Says whether anybody waits for a place that this queue could give back. */
  isWantedFrom(key: string): boolean {
    if (this.queues.get(key)?.waiters.length) return true;
    // Whoever holds some places may be waiting for no more than their own.
    for (const { held } of this.line) if (held === 0) return true;
    return false;
  }

  async run<T>(key: string, options: TurnOptions, work: () => Promise<T>): Promise<T> {
    const release = await this.take(key, options);
    try {
      return await work();
    } finally {
      release();
    }
  }

  /** Resolves when it is the queue's turn, or rejects as soon as the signal aborts. */
  async take(key: string, options: TurnOptions = {}): Promise<Release> {
    const { signal, isUrgent } = options;
    signal?.throwIfAborted();
    const queue = this.queueOf(key);
    if (queue.waiters.length === 0 && this.hasRoomFor(queue)) return this.grant(queue, options);

    const { waiters } = queue;
    let waiter!: Waiter;
    const turn = new Promise<Release>((start, fail) => (waiter = { options, start, fail }));
    const drop = (): void => {
      if (!waiters.includes(waiter)) return;
      waiters.splice(waiters.indexOf(waiter), 1);
      this.tidy(queue);
      waiter.fail(signal?.reason);
    };
    if (isUrgent) waiters.unshift(waiter);
    else waiters.push(waiter);
    this.line.add(queue);
    signal?.addEventListener('abort', drop);
    return turn.finally(() => signal?.removeEventListener('abort', drop));
  }

  /** Fails all that waits, for when those turns could only end in the same error. */
  failWaiting(error: unknown, key?: string): void {
    for (const queue of this.line) {
      if (key !== undefined && queue.key !== key) continue;
      for (const { fail } of queue.waiters.splice(0)) fail(error);
      this.tidy(queue);
    }
  }

  private hasRoomFor({ key, held, slowMs, running }: Queue): boolean {
    const { total, reserved = 0, lastIsFor, each } = this.limits;
    const isLastKept = lastIsFor !== undefined && !lastIsFor(key) && this.heldByFavoured === 0;
    if (held === 0) return this.held < total - Number(isLastKept);
    const [oldest] = running;
    const age = oldest ? performance.now() - oldest.start : 0;
    return this.held < total - reserved && held < (each?.(Math.max(slowMs, age)) ?? Infinity);
  }

  private grant(queue: Queue, { isUrgent, size = 1 }: TurnOptions): Release {
    const turn = { start: performance.now(), isHeld: true };
    this.count(queue, size);
    if (!isUrgent) queue.running.add(turn);
    return () => {
      if (!turn.isHeld) return;
      turn.isHeld = false;
      this.count(queue, -size);
      if (queue.running.delete(turn))
        queue.slowMs = Math.max(performance.now() - turn.start, queue.slowMs * DECAY);
      this.tidy(queue);
      this.serve();
    };
  }

  private count(queue: Queue, places: number): void {
    this.held += places;
    queue.held += places;
    if (this.limits.lastIsFor?.(queue.key)) this.heldByFavoured += places;
  }

  private serve(): void {
    for (let queue = this.next(); queue; queue = this.next()) {
      const waiter = queue.waiters.shift();
      waiter?.start(this.grant(queue, waiter.options));
      this.line.delete(queue);
      if (queue.waiters.length > 0) this.line.add(queue);
    }
  }

  private next(): Queue | undefined {
    if (this.held >= this.limits.total) return undefined;
    let fewest: Queue | undefined;
    for (const queue of this.line) {
      if (queue.held < (fewest?.held ?? Infinity) && this.hasRoomFor(queue)) fewest = queue;
      if (fewest?.held === 0) break;
    }
    return fewest;
  }

  private queueOf(key: string): Queue {
    let queue = this.queues.get(key);
    if (!queue)
      this.queues.set(key, (queue = { key, held: 0, slowMs: 0, running: new Set(), waiters: [] }));
    return queue;
  }

  private tidy(queue: Queue): void {
    if (queue.waiters.length > 0) return;
    this.line.delete(queue);
    if (queue.held === 0) this.queues.delete(queue.key);
  }
}
