/**
 * Runs several changes of one account in one transaction, one after the other, exactly as if each
 * had its own. Each starts at a savepoint, so one that fails is undone alone.
 *
 * A write is authorised as of its commit. The callers are looked up by a statement that follows the
 * one which takes the lock: a statement's snapshot is older than its own wait for a lock, and would
 * miss a revocation by whoever held it. From then on only a change in this very transaction can
 * revoke anything, and after such a change the remaining callers are looked up again.
 *
 * Three things lag behind inside the transaction, and a change must not read them: the counter,
 * which is written last (use `change.events.head`); audit events, which may be too; and `now()`,
 * which is from before the wait for the lock (use `statement_timestamp()`).
 */
import { findAccessOf, type UserAccess } from '../auth/caller.lookup';
import { assertStillAllowed } from '../auth/caller.rules';
import type { Actor } from '../auth/scope';
import { EventWriter } from '../events/event-writer';
import type { Transaction } from '../platform/database/database.service';
import { param, raw, sql } from '../platform/database/sql';
import { notPermitted } from '../platform/http/problem';
import { Change } from './change';

export interface PendingChange {
  actor: Actor;
  work: (change: Change) => Promise<unknown>;
}

export class SharedCommit {
  hasLock = false;
  /** This is what each change's caller may do now. It is undefined once that may be out of date. */
  private access?: (UserAccess | undefined)[];

  constructor(
    private readonly transaction: Transaction,
    private readonly accountID: string,
    private readonly changes: PendingChange[],
  ) {}

  /** Returns each change's outcome. A change that is alone fails the transaction instead. */
  async run(): Promise<PromiseSettledResult<unknown>[]> {
    const [head] = await Promise.all([this.lock(), this.lookUpCallers()]);
    const events = new EventWriter(this.transaction, this.accountID, head ?? 0);
    const outcomes: PromiseSettledResult<unknown>[] = [];
    for (const [index, { actor, work }] of this.changes.entries()) {
      const access = (this.access ?? (await this.lookUpCallers()))[index];
      const author = access ? { id: access.userID, email: access.email } : actor.author;
      const change = new Change(this.transaction, events, { ...actor, author });
      const attempt = async (): Promise<unknown> => {
        if (actor.caller) assertStillAllowed(actor.caller, access);
        if (head === undefined) throw notPermitted('The account was deleted.');
        const result = await this.transaction.cancellable(actor.signal, () => work(change));
        await change.finish();
        if (change.mayAffectAccess) this.access = undefined;
        return result;
      };
      outcomes.push(
        this.changes.length > 1
          ? await this.isolated(change, attempt)
          : { status: 'fulfilled', value: await attempt() },
      );
    }
    // If any failure went unnoticed, this fails too, where COMMIT would roll back without a word.
    this.transaction.beforeCommit(events.lastStatement());
    return outcomes;
  }

  private async isolated(
    change: Change,
    attempt: () => Promise<unknown>,
  ): Promise<PromiseSettledResult<unknown>> {
    // The savepoint leaves with the change's first statement, and costs no round trip.
    const [saved, outcome] = await Promise.allSettled([
      this.transaction.query(raw('SAVEPOINT change')),
      attempt(),
    ]);
    if (saved.status === 'rejected') throw saved.reason;
    if (outcome.status === 'rejected') {
      await this.transaction.query(raw('ROLLBACK TO SAVEPOINT change'));
      change.events.head = change.sequence;
    }
    return outcome;
  }

  /** Returns the account's last `sequenceCount`, or undefined if there is no such account. */
  private async lock(): Promise<number | undefined> {
    const [counter] = await this.transaction.query<{ sequence: string }>(sql`
      SELECT sequence FROM event_counters WHERE account_id = ${param.uuid(this.accountID)}
      FOR NO KEY UPDATE`);
    this.hasLock = true;
    return counter && Number(counter.sequence);
  }

  private async lookUpCallers(): Promise<(UserAccess | undefined)[]> {
    const tokens = this.changes.map(({ actor }) => ({
      accountID: this.accountID,
      identity: actor.caller?.identity,
    }));
    return (this.access = await findAccessOf(this.transaction, tokens));
  }
}
