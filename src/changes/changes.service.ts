/**
 * This is the one write path. The changes of an account run one at a time under the account's
 * lock, which is its row of `event_counters`. Here they wait in a queue of that account, so an
 * account needs one connection for its writes however many there are.
 *
 * The changes that have gathered while one transaction ran share the next (see shared-commit.ts),
 * and with it the lock and the wait for the disk. None is answered before that has committed.
 */
import { Injectable } from '@nestjs/common';
import type { Actor } from '../auth/scope';
import { DatabaseService, type Transaction } from '../platform/database/database.service';
import type { Lease } from '../platform/jobs/lease';
import { LogService } from '../platform/runtime/log.service';
import { MetricsService } from '../platform/runtime/metrics.service';
import type { Change } from './change';
import { type PendingChange, SharedCommit } from './shared-commit';

/** Each has a savepoint, and PostgreSQL slows down all sessions when a transaction has over 64. */
const MAX_PER_COMMIT = 32;

interface QueuedChange extends PendingChange {
  resolve: (result: unknown) => void;
  reject: (error: unknown) => void;
}

@Injectable()
export class ChangesService {
  private readonly queues = new Map<string, Set<QueuedChange>>();

  constructor(
    private readonly database: DatabaseService,
    private readonly log: LogService,
    metrics: MetricsService,
  ) {
    metrics.gauge('waiting_changes', "Writes in their account's queue", () =>
      [...this.queues.values()].reduce((sum, { size }) => sum + size, 0),
    );
  }

  /** Runs `work` under the account's lock. Never hash a password or call another server in it. */
  async run<T>(actor: Actor, work: (change: Change) => Promise<T>): Promise<T> {
    const { accountID, correlationID, signal } = actor;
    signal?.throwIfAborted();
    const traced: typeof work = (change) => this.log.tracing(correlationID, () => work(change));
    let queued!: QueuedChange;
    const promise = new Promise(
      (resolve, reject) => (queued = { actor, work: traced, resolve, reject }),
    );
    const queue = this.queues.get(accountID) ?? new Set();
    const drop = (): void => void (queue.delete(queued) && queued.reject(signal?.reason));
    queue.add(queued);
    signal?.addEventListener('abort', drop);
    if (!this.queues.has(accountID)) void this.drain(accountID, queue);
    try {
      return (await promise) as T;
    } finally {
      signal?.removeEventListener('abort', drop);
    }
  }

  /** Runs a job's change, or throws `LeaseLost`. Without a `caller`, it is the service's own. */
  runUnder<T>(
    lease: Lease,
    origin: Pick<Actor, 'via' | 'caller'>,
    work: (change: Change) => Promise<T>,
  ): Promise<T> {
    const { accountID, correlationID, signal } = lease;
    return this.run({ accountID, correlationID, signal, ...origin }, async (change) => {
      await lease.assertHeld(change);
      return work(change);
    });
  }

  /** Runs a change in the caller's own transaction, for an account that only it can see so far. */
  async runIn<T>(
    transaction: Transaction,
    actor: Actor,
    work: (change: Change) => Promise<T>,
  ): Promise<T> {
    const [outcome] = await new SharedCommit(transaction, actor.accountID, [{ actor, work }]).run();
    return (outcome as PromiseFulfilledResult<T>).value;
  }

  private async drain(accountID: string, queue: Set<QueuedChange>): Promise<void> {
    this.queues.set(accountID, queue);
    for (const first of queue)
      await this.log.tracing(first.actor.correlationID, () => this.commitNext(accountID, queue));
    this.queues.delete(accountID);
  }

  private async commitNext(accountID: string, queue: Set<QueuedChange>): Promise<void> {
    let batch: QueuedChange[] = [];
    let commit: SharedCommit | undefined;
    try {
      const outcomes = await this.database.for({ accountID }).transaction((transaction) => {
        batch = take(queue, MAX_PER_COMMIT);
        commit = new SharedCommit(transaction, accountID, batch);
        return commit.run();
      });
      for (const [index, outcome] of outcomes.entries()) {
        if (outcome.status === 'fulfilled') batch[index]?.resolve(outcome.value);
        else batch[index]?.reject(outcome.reason);
      }
    } catch (error) {
      // If the lock could not be taken, the rest of the queue fails too. Otherwise each batch would
      // wait for the same time-out in turn.
      for (const { reject } of [...batch, ...take(queue, commit?.hasLock ? 0 : Infinity)])
        reject(error);
    }
  }
}

function take<T>(queue: Set<T>, most: number): T[] {
  const taken: T[] = [];
  for (const item of queue) if (taken.length < most && queue.delete(item)) taken.push(item);
  return taken;
}
