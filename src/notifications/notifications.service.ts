import { Injectable } from '@nestjs/common';
import type { Scope } from '../auth/scope';
import { CollectionReader } from '../collections/collection.reader';
import type { ListQuery } from '../collections/list-query';
import { sql } from '../database/sql';
import { isAddressedTo, isPublishedBy } from '../events/events.collection';
import type { Payload, Representation } from '../http/representation';
import { audiencesOf, isDelivered, JOIN_EVENT, recipient } from './audiences.sql';
import { DELIVERED, NOTIFICATIONS } from './notifications.collection';

@Injectable()
export class NotificationsService {
  constructor(private readonly reader: CollectionReader) {}

  list({ accountID, caller }: Scope, query: ListQuery): Promise<Payload> {
    const user = recipient(accountID, caller.userID, caller.rank);
    return this.reader.list(
      {
        collection: DELIVERED,
        branches: audiencesOf(user),
        where: isDelivered(user),
        join: JOIN_EVENT,
      },
      query,
    );
  }

  get(scope: Scope, id: string): Promise<Representation> {
    const maySee = sql`(${isAddressedTo(scope)}) OR (${isPublishedBy(scope)})`;
    return this.reader.one(
      NOTIFICATIONS.byID(scope.accountID, id, sql`'notification' = ANY (r.destinations)`, maySee),
    );
  }
}
