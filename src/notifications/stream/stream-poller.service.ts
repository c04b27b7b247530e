/**
 * Each replica finds out by polling which of its open streams are stale. A poll can't miss anything,
 * as LISTEN does while its connection is down, and it works through a transaction pooler.
 *
 * A stream has a version, made of the account's last event, its oldest one, its next expiry of a
 * membership, and the revision of the user's read state. It is stale if that has changed or one of its
 * items has expired. A token's expiry changes none of them, so tokens are also checked every second.
 *
 * Both questions cost the same for any stream, and the accounts with few streams share their
 * statements. An account with many asks by itself. All else is done for one account at a time, from
 * its own share of the connections, and no other account waits for it: see stream.rounds.ts.
 */
import { Injectable } from '@nestjs/common';
import { findKeyUsersOf } from '../../auth/caller.lookup';
import { Config } from '../../platform/config/config';
import { inBatches } from '../../platform/database/batches';
import { DatabaseService } from '../../platform/database/database.service';
import type { Queryable } from '../../platform/database/queryable';
import { LogService } from '../../platform/runtime/log.service';
import { sendUpdates } from './stream.rounds';
import { type Versions, versionsSql } from './stream.sql';
import type { Stale, Subscriber } from './subscriber';

const FEW_STREAMS = 50;
const PASSES_PER_POLL = 5;

@Injectable()
export class StreamPollerService {
  private readonly serving = new Map<string, Promise<void>>();

  constructor(
    private readonly database: DatabaseService,
    private readonly config: Config,
    private readonly log: LogService,
  ) {}

  /** Starts serving the accounts that have stale streams, and doesn't wait for that. */
  async poll(accounts: ReadonlyMap<string, ReadonlySet<Subscriber>>): Promise<void> {
    const few: Subscriber[] = [];
    for (const [accountID, streams] of accounts) {
      if (this.serving.has(accountID)) continue;
      if (streams.size <= FEW_STREAMS) few.push(...streams);
      else this.serve(accountID, (database) => this.findStale(database, [...streams]));
    }
    const stale = await this.findStale(this.database.for('streams'), few);
    for (const [accountID, own] of byAccount(stale, ({ subscriber }) => subscriber))
      this.serve(accountID, () => Promise.resolve(own));
  }

  async settled(): Promise<void> {
    await Promise.all(this.serving.values());
  }

  private serve(accountID: string, findFirst: (database: Queryable) => Promise<Stale[]>): void {
    const serving = this.catchUp(this.database.for({ accountID }), findFirst)
      .catch((error: unknown) =>
        this.log.warn('Serving streams failed and will be retried', error, { accountID }),
      )
      .finally(() => this.serving.delete(accountID));
    this.serving.set(accountID, serving);
  }

  /**
   * Serves the stale streams, and then again those that have a backlog to replay. After a few passes
   * the next poll takes over, so that streams which were fresh get their turn.
   */
  private async catchUp(
    database: Queryable,
    findFirst: (database: Queryable) => Promise<Stale[]>,
  ): Promise<void> {
    let stale = await findFirst(database);
    for (let pass = 0; stale.length > 0 && pass < PASSES_PER_POLL; pass++) {
      await sendUpdates(database, stale);
      const unfinished = stale.filter(({ subscriber, version }) => subscriber.version !== version);
      stale = await this.findStale(
        database,
        unfinished.map(({ subscriber }) => subscriber),
      );
    }
  }

  private async findStale(database: Queryable, subscribers: Subscriber[]): Promise<Stale[]> {
    const stale: Stale[] = [];
    for (const batch of inBatches(subscribers)) {
      await this.endExpired(database, batch);
      const ready = batch.filter(({ isReady }) => isReady);
      if (ready.length === 0) continue;
      const accounts = [...byAccount(ready, (subscriber) => subscriber).values()];
      const rows = await database.query<Versions>(versionsSql(accounts));
      for (const [row, streams] of accounts.entries()) {
        const { log, revisions } = rows[row] as Versions;
        for (const [index, subscriber] of streams.entries()) {
          const version = `${log}:${revisions[index]}`;
          if (subscriber.version !== version || subscriber.hasExpiredItems)
            stale.push({ subscriber, version });
        }
      }
    }
    return stale;
  }

  /** All streams fall due together, so that most polls need no such statement. */
  private async endExpired(database: Queryable, subscribers: Subscriber[]): Promise<void> {
    const period = Math.floor(Date.now() / this.config.intervals.streamRecheckMs);
    const due = subscribers.filter(({ checkedInPeriod }) => checkedInPeriod !== period);
    const keyUsers = await findKeyUsersOf(
      database,
      due.map(({ token }) => token),
    );
    for (const [index, subscriber] of due.entries()) {
      subscriber.checkedInPeriod = period;
      if (!keyUsers[index]?.isEnabled) subscriber.end();
    }
  }
}

function byAccount<T>(items: T[], subscriberOf: (item: T) => Subscriber): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const { accountID } = subscriberOf(item).scope;
    if (!groups.get(accountID)?.push(item)) groups.set(accountID, [item]);
  }
  return groups;
}
