import { Injectable } from '@nestjs/common';
import type { Scope } from '../auth/scope';
import { CollectionsService } from '../platform/collections/collections.service';
import type { ListQuery } from '../platform/collections/list-query';
import type { Representation, ResponseBody } from '../platform/http/representation';
import { onlyAbout } from './about.sql';
import { EVENTS } from './events.collection';
import { isFoundBy, isInLogOf } from './visibility.sql';

@Injectable()
export class EventsService {
  constructor(private readonly collections: CollectionsService) {}

  list(scope: Scope, query: ListQuery): Promise<ResponseBody> {
    const visible = EVENTS.within(scope.accountID, isInLogOf(EVENTS.table, scope));
    const { about } = query.parameters;
    const selection = about ? onlyAbout(visible, about, scope.caller.rank) : visible;
    return this.collections.list(scope, selection, query);
  }

  get(scope: Scope, id: string): Promise<Representation> {
    return this.collections.one(
      scope,
      EVENTS.byID(scope.accountID, id, isFoundBy(EVENTS.table, scope)),
    );
  }
}
