import { Injectable } from '@nestjs/common';
import type { UserScope } from '../../auth/scope';
import { Config } from '../../config/config';
import { Database } from '../../database/database';
import { sql, uuid } from '../../database/sql';
import { logHead } from '../../events/event-log.sql';
import { Problem } from '../../http/problem';
import { Payload } from '../../http/representation';
import { Lifecycle } from '../../runtime/lifecycle';
import { Metrics } from '../../runtime/metrics';
import { Feed } from './feed.service';
import { Subscriber } from './subscriber';

const POLL_MS = 150;

/** The streams that are open on this replica. */
@Injectable()
export class Streams {
  private readonly subscribers = new Set<Subscriber>();

  constructor(
    private readonly database: Database,
    private readonly feed: Feed,
    private readonly config: Config,
    private readonly lifecycle: Lifecycle,
    metrics: Metrics,
  ) {
    metrics.gauge('open_streams', 'Open inbox streams', () => this.subscribers.size);
    lifecycle.every('Feeding streams', POLL_MS, () => this.poll());
    lifecycle.onStop(() => this.subscribers.forEach((subscriber) => subscriber.end()));
  }

  async open(scope: UserScope, lastEventID?: string): Promise<Payload> {
    if (lastEventID && !/^\d+$/.test(lastEventID)) {
      throw Problem.params('invalidHeaders', {
        name: 'Last-Event-ID',
        reason: 'must be a sequenceCount',
      });
    }
    const [row] = await this.database.query<{ head: string }>(
      sql`SELECT ${logHead(uuid(scope.accountID))} AS head`,
    );
    this.assertRoomFor(scope);

    const subscriber = new Subscriber(
      scope,
      Math.min(Number(row?.head), lastEventID ? Number(lastEventID) : Infinity),
    );
    this.subscribers.add(subscriber);
    subscriber.output.once('close', () => this.subscribers.delete(subscriber));
    return new Payload(subscriber.output);
  }

  private assertRoomFor({ caller }: UserScope): void {
    if (this.lifecycle.isStopping)
      throw Problem.retryLater('notReady', 'This replica is stopping. Connect again.');
    const { streamsPerUser } = this.config;
    const open = [...this.subscribers].filter(
      ({ scope }) => scope.caller.userID === caller.userID,
    ).length;
    if (open >= streamsPerUser)
      throw Problem.retryLater(
        'tooManyRequests',
        `Keep at most ${streamsPerUser} streams open.`,
        5,
      );
  }

  private async poll(): Promise<void> {
    let hasMore = true;
    while (hasMore && this.subscribers.size > 0 && !this.lifecycle.isStopping) {
      for (const subscriber of this.subscribers) subscriber.tend();
      hasMore = await this.feed.serve([...this.subscribers]);
    }
  }
}
