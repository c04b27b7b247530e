import { Injectable } from '@nestjs/common';
import { rankOf } from '../auth/roles';
import type { Scope } from '../auth/scope';
import { CollectionReader } from '../collections/collection.reader';
import type { ListQuery } from '../collections/list-query';
import { type Sql, sql } from '../database/sql';
import type { Payload, Representation } from '../http/representation';
import { isVisibleAt } from './event-log.sql';
import { EVENTS, isAddressedTo, isPublishedBy } from './events.collection';

@Injectable()
export class EventsService {
  constructor(private readonly reader: CollectionReader) {}

  list(scope: Scope, query: ListQuery): Promise<Payload> {
    return this.reader.list(EVENTS.within(scope.accountID, isVisible(scope)), query);
  }

  get(scope: Scope, id: string): Promise<Representation> {
    return this.reader.one(
      EVENTS.byID(scope.accountID, id, sql`(${isVisible(scope)}) OR (${isPublishedBy(scope)})`),
    );
  }
}

/** Admins and owners also see what was addressed to others. */
function isVisible(scope: Scope): Sql {
  const { rank } = scope.caller;
  return rank >= rankOf('admin') ? isVisibleAt(sql`${rank}`) : isAddressedTo(scope);
}
