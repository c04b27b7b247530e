/**
 * This file says in which state a row of `deliveries` is for a user. The list, the feed, the counts
 * and the stream all ask here, which is why they agree.
 */
import { severityRank } from '../../events/event.entity';
import { raw, type Sql, sql } from '../../platform/database/sql';
import type { Recipient } from '../deliveries.sql';

export const ITEM_STATES = ['unread', 'read', 'archived'] as const;
export type ItemState = (typeof ITEM_STATES)[number];

/** Gives the parts of a user's `ReadState` as SQL. */
export interface ReadStateSql {
  read: Sql;
  archived: Sql;
  foldedThrough: Sql;
  mutedNames: Sql;
  mutedPrefixes: Sql;
  mutedStretches: Sql;
}

/** PostgreSQL runs each of these subqueries at most once for a statement, and only if a row needs it. */
export function readStateOf({ accountID, userID }: Omit<Recipient, 'rank'>): ReadStateSql {
  const own = sql`read_states WHERE account_id = ${accountID} AND user_id = ${userID}`;
  return {
    // The empty union unpacks a large value once, not once for each row tested.
    read: sql`coalesce((SELECT read + '{}' FROM ${own}), '{}')`,
    archived: sql`coalesce((SELECT archived * read FROM ${own}), '{}')`,
    foldedThrough: sql`(SELECT folded_through FROM ${own})`,
    mutedNames: sql`(SELECT muted_names FROM ${own})::text[]`,
    mutedPrefixes: sql`(SELECT ARRAY(
      SELECT left(muted, -1) FROM unnest(muted_names) muted WHERE right(muted, 1) = '*') FROM ${own})::text[]`,
    mutedStretches: sql`coalesce(
      (SELECT muted_stretches FROM ${own} AND stretches_names <@ muted_names), '{}')`,
  };
}

export function isMarkedRead({ read }: ReadStateSql): Sql {
  return sql`(${read} @> deliveries.sequence)`;
}

/** Says whether an item that isn't marked as read is muted. Those that are folded are marked. */
export function isMuted(state: ReadStateSql): Sql {
  return isMutedIf(sql`deliveries.sequence > ${state.foldedThrough}`, state);
}

/** Says whether the user's names mute an item now, marked or not. */
export function hasMutedName(state: ReadStateSql): Sql {
  return isMutedIf(sql`${state.foldedThrough} IS NOT NULL`, state);
}

/** The condition comes first, so that no name is looked up for a user who mutes nothing. */
function isMutedIf(condition: Sql, { mutedNames, mutedPrefixes }: ReadStateSql): Sql {
  return sql`/* Is it muted? A critical one never is. */
    CASE WHEN ${condition} AND deliveries.severity <> ${raw(severityRank('critical'))}
    THEN (SELECT sent.name = ANY (${mutedNames}) OR sent.name ^@ ANY (${mutedPrefixes}) FROM events sent
      WHERE (sent.account_id, sent.sequence) = (deliveries.account_id, deliveries.sequence))
    ELSE FALSE END`;
}

export function isUnread(state: ReadStateSql): Sql {
  return sql`(NOT ${isMarkedRead(state)} AND NOT ${isMuted(state)})`;
}

/** Gives the `ItemState`. */
export function stateOf(state: ReadStateSql): Sql {
  return sql`CASE WHEN ${isUnread(state)} THEN 'unread'
    WHEN ${state.archived} @> deliveries.sequence THEN 'archived' ELSE 'read' END`;
}
