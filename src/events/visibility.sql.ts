/** These conditions say who may see an event. The first argument of each is the row's alias. */
import { groupsOf } from '../auth/access.sql';
import { rankOf } from '../auth/roles';
import type { Scope } from '../auth/scope';
import { param, raw, type Sql, sql } from '../platform/database/sql';
import { RETRACTED } from './event.entity';

/** Is true if the event or delivery has not expired, and `rank` is enough to see it. */
export function isVisibleAt(row: Sql, rank: Sql): Sql {
  return sql`(${row}.min_rank <= ${rank} AND ${isLive(row)})`;
}

/**
 * Is true if the caller's role allows the event, and it is for the account, them or a group of
 * theirs.
 */
export function isAddressedTo(event: Sql, { accountID, caller }: Scope): Sql {
  const user = param.uuid(caller.userID);
  return sql`(${isVisibleAt(event, sql`${caller.rank}`)} AND (
    (${event}.recipient_user_ids IS NULL AND ${event}.recipient_group_ids IS NULL)
    OR ${user} = ANY (${event}.recipient_user_ids)
    OR ${event}.recipient_group_ids && ARRAY(
      SELECT group_id FROM (${groupsOf(param.uuid(accountID), user)}) joined)))`;
}

/** Is true if the caller's `/events` lists the event. Admins and owners also see what went to others. */
export function isInLogOf(event: Sql, scope: Scope): Sql {
  const { rank } = scope.caller;
  return rank >= rankOf('admin') ? isVisibleAt(event, sql`${rank}`) : isAddressedTo(event, scope);
}

/** Is true for a notification that the caller published, and can therefore always fetch by id. */
export function isPublishedBy(event: Sql, { caller }: Scope): Sql {
  return sql`(${event}.created_by = ${param.uuid(caller.userID)}
    AND ${event}.destinations IS NOT NULL AND ${isLive(event)} AND NOT ${isRetracted(event)})`;
}

/** Is true if the caller finds the event by its id: their log has it, or they published it. */
export function isFoundBy(event: Sql, scope: Scope): Sql {
  return sql`${isInLogOf(event, scope)} OR ${isPublishedBy(event, scope)}`;
}

export function isRetracted(event: Sql): Sql {
  return sql`(${event}.min_rank = ${raw(String(RETRACTED))})`;
}

function isLive(row: Sql): Sql {
  return sql`(${row}.expires_at IS NULL OR ${row}.expires_at > statement_timestamp())`;
}
