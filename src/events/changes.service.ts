import { Injectable } from '@nestjs/common';
import { admit, Callers } from '../auth/callers.service';
import type { Actor } from '../auth/scope';
import { CollectionReader } from '../collections/collection.reader';
import { Database, type Transaction } from '../database/database';
import { sql, uuid } from '../database/sql';
import { notPermitted, type Problem } from '../http/problem';
import { Change } from './change';

/** Runs changes, one at a time in each account. Never hash or call out while in one. */
@Injectable()
export class Changes {
  constructor(
    private readonly database: Database,
    private readonly reader: CollectionReader,
    private readonly callers: Callers,
  ) {}

  run<T>(actor: Actor, work: (change: Change) => Promise<T>): Promise<T> {
    return this.database.transaction((transaction) => this.runIn(transaction, actor, work));
  }

  async runIn<T>(
    transaction: Transaction,
    actor: Actor,
    work: (change: Change) => Promise<T>,
  ): Promise<T> {
    const [counter] = await transaction.query<{ sequence: string }>(
      sql`SELECT sequence FROM event_counters WHERE account_id = ${uuid(actor.accountID)} FOR NO KEY UPDATE`,
    );
    if (!counter) throw accountGone();
    await this.assertStillAllowed(transaction, actor);

    const change = new Change(transaction, this.reader, actor, Number(counter.sequence));
    const result = await work(change);
    await change.writeAuditTrail();
    return result;
  }

  /** The change that held the lock before this one may have been the caller's own removal. */
  private async assertStillAllowed(
    transaction: Transaction,
    { accountID, caller }: Actor,
  ): Promise<void> {
    if (!caller) return;
    const { rank } = admit(
      caller.identity,
      await this.callers.standing(caller.identity, accountID, transaction),
    );
    if (rank < caller.rank)
      throw notPermitted('Your role was lowered while this request was waiting.');
  }
}

export function accountGone(): Problem {
  return notPermitted('The account was deleted.');
}
