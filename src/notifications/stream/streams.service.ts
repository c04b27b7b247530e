import { Injectable } from '@nestjs/common';
import type { UserScope } from '../../auth/scope';
import { logHead } from '../../events/event-log.sql';
import { Config } from '../../platform/config/config';
import { DatabaseService } from '../../platform/database/database.service';
import { param, sql } from '../../platform/database/sql';
import { Problem } from '../../platform/http/problem';
import { ResponseBody } from '../../platform/http/representation';
import { Counts } from '../../platform/runtime/counts';
import { LifecycleService } from '../../platform/runtime/lifecycle.service';
import { MetricsService } from '../../platform/runtime/metrics.service';
import { StreamPollerService } from './stream-poller.service';
import { Subscriber } from './subscriber';

/** Opens streams, and keeps those of this replica. stream-poller.service.ts explains how they are served. */
@Injectable()
export class StreamsService {
  private readonly accounts = new Map<string, Set<Subscriber>>();
  private readonly byCaller = new Counts();

  constructor(
    private readonly database: DatabaseService,
    private readonly poller: StreamPollerService,
    private readonly config: Config,
    private readonly lifecycle: LifecycleService,
    metrics: MetricsService,
  ) {
    metrics.gauge('open_streams', 'Open inbox streams', () => this.byCaller.total);
    lifecycle.every('Polling for streams', config.intervals.streamPollMs, () => this.poll());
    lifecycle.onStop(() => {
      for (const subscriber of this.all()) subscriber.end();
      return poller.settled();
    });
  }

  async open(scope: UserScope, lastEventID?: string, limit?: number): Promise<ResponseBody> {
    if (lastEventID && !/^\d+$/.test(lastEventID)) {
      throw Problem.params('invalidHeaders', {
        name: 'Last-Event-ID',
        reason: 'must be a sequenceCount',
      });
    }
    const [row] = await this.database
      .for(scope)
      .query<{ head: string }>(sql`SELECT ${logHead(param.uuid(scope.accountID))} AS head`);
    this.assertRoomFor(scope);

    const subscriber = new Subscriber(
      scope,
      Math.min(Number(row?.head), lastEventID ? Number(lastEventID) : Infinity),
      limit,
    );
    this.keep(subscriber);
    return new ResponseBody(subscriber.output);
  }

  private keep(subscriber: Subscriber): void {
    const { accountID, caller } = subscriber.scope;
    const streams = this.accounts.get(accountID) ?? new Set();
    this.accounts.set(accountID, streams.add(subscriber));
    this.byCaller.add(caller.userID, 1);
    subscriber.output.once('close', () => {
      this.byCaller.add(caller.userID, -1);
      streams.delete(subscriber);
      if (streams.size === 0) this.accounts.delete(accountID);
    });
  }

  private *all(): Generator<Subscriber> {
    for (const streams of this.accounts.values()) yield* streams;
  }

  private assertRoomFor({ accountID, caller }: UserScope): void {
    if (this.lifecycle.isStopping)
      throw Problem.retryLater('notReady', 'This replica is stopping. Connect again.');
    const { streamsPerUser, streamsPerAccount } = this.config;
    if (this.byCaller.of(caller.userID) >= streamsPerUser)
      throw tooMany(`Keep at most ${streamsPerUser} streams open.`);
    if ((this.accounts.get(accountID)?.size ?? 0) >= streamsPerAccount)
      throw tooMany(`An account can have ${streamsPerAccount} streams open on one replica.`);
  }

  private async poll(): Promise<void> {
    for (const subscriber of this.all()) subscriber.keepAliveOrDrop(this.config.intervals);
    await this.poller.poll(this.accounts);
  }
}

function tooMany(reason: string): Problem {
  return Problem.retryLater('tooManyRequests', reason, 5);
}
