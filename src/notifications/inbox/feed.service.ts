import { Injectable } from '@nestjs/common';
import type { UserScope } from '../../auth/scope';
import { CollectionsService } from '../../platform/collections/collections.service';
import type { ListQuery } from '../../platform/collections/list-query';
import { type Sql, sql } from '../../platform/database/sql';
import type { ResponseBody } from '../../platform/http/representation';
import { FEED } from './feed.collection';
import { readerOf } from './inbox.access';
import { ITEM_STATES, type ItemState, readStateOf, type ReadStateSql } from './item-state.sql';
import { InboxScans, SkippingScans, WHOLE_LOG } from './scans.sql';
import { joinsOfItem } from './unread.collection';

/** Lists a user's items in every state. docs/sql/feed.sql has the whole statement. */
@Injectable()
export class FeedService {
  constructor(private readonly collections: CollectionsService) {}

  /** A filter on `state` or `isMuted` also tells the scans which ranges of the log to jump over. */
  list(scope: UserScope, query: ListQuery): Promise<ResponseBody> {
    const user = readerOf(scope);
    const unwanted = unwantedBy(query, readStateOf(user));
    const source = unwanted ? new SkippingScans(user, unwanted) : new InboxScans(user);
    const selection = { collection: FEED, source, where: source.where, join: joinsOfItem(user) };
    return this.collections.list(scope, selection, query);
  }
}

/** Gives the numbers at which no item can match, or nothing if the query rules out none. */
function unwantedBy(query: ListQuery, readState: ReadStateSql): Sql | undefined {
  const wanted = ITEM_STATES.filter((state) => query.mayMatch('state', state));
  const numbers = numbersByState(readState);
  const byState =
    wanted.length < ITEM_STATES.length
      ? wanted.reduce((rest, state) => sql`${rest} - (${numbers[state]})`, WHOLE_LOG)
      : undefined;
  if (query.mayMatch('isMuted', 'true')) return byState;
  return byState ? sql`${byState} + ${readState.mutedStretches}` : readState.mutedStretches;
}

/** Gives for each state the numbers at which an item may be in it. A muted item counts as read. */
function numbersByState({ read, archived, foldedThrough }: ReadStateSql): Record<ItemState, Sql> {
  const unfolded = sql`CASE WHEN ${foldedThrough} IS NULL THEN '{}'
    ELSE int8multirange(int8range(${foldedThrough}, NULL)) END`;
  return {
    unread: sql`/* where an item may be unread */ ${WHOLE_LOG} - ${read}`,
    read: sql`/* where it may be read or muted */ ${read} + ${unfolded} - ${archived}`,
    archived: sql`/* where it is archived */ ${archived}`,
  };
}
