import type { Scope } from '../auth/scope';
import { Collection } from '../collections/collection';
import { type Sql, sql, uuid } from '../database/sql';
import { ResourceKind } from '../http/resource-kind';
import { IS_LIVE, isVisibleAt } from './event-log.sql';
import { eventFields, IN_SEQUENCE } from './event.fields';

export const EVENTS = new Collection({
  kind: new ResourceKind('event', ['1.0', '1.1', '1.2', '1.3', '1.4']),
  table: 'events',
  fields: eventFields('r'),
  ...IN_SEQUENCE,
});

/** Of the event `r`: the caller's role allows it, and it is for the account, them or a group of theirs. */
export function isAddressedTo({ accountID, caller }: Scope): Sql {
  const user = uuid(caller.userID);
  return sql`${isVisibleAt(sql`${caller.rank}`)} AND (
    (r.recipient_user_ids IS NULL AND r.recipient_group_ids IS NULL)
    OR ${user} = ANY (r.recipient_user_ids)
    OR r.recipient_group_ids && ARRAY(
      SELECT m.group_id FROM memberships m WHERE m.account_id = ${uuid(accountID)} AND m.user_id = ${user}))`;
}

/** Of the event `r`: a notification that the caller published, and can therefore fetch by id. */
export function isPublishedBy({ caller }: Scope): Sql {
  return sql`r.created_by = ${uuid(caller.userID)} AND r.destinations IS NOT NULL AND ${IS_LIVE}`;
}
