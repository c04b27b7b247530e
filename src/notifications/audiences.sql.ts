import type { Rank } from '../auth/roles';
import { raw, type Sql, sql, uuid } from '../database/sql';
import { isVisibleAt } from '../events/event-log.sql';

/** A user who is shown notifications, as SQL expressions. */
export interface Recipient {
  accountID: Sql;
  userID: Sql;
  rank: Sql;
}

export function recipient(accountID: string, userID: string, rank: Rank): Recipient {
  return { accountID: uuid(accountID), userID: uuid(userID), rank: sql`${rank}::smallint` };
}

/** A FROM item `audience`: each one that the user is in, and `since` which `sequenceCount`. */
export function audiencesOf({ accountID, userID }: Recipient): Sql {
  return sql`(
    SELECT unnest(ARRAY[u.account_id, u.id]) AS id, u.since FROM users u
      WHERE u.account_id = ${accountID} AND u.id = ${userID}
    UNION ALL
    SELECT m.group_id, m.since FROM memberships m WHERE m.account_id = ${accountID} AND m.user_id = ${userID}
  ) audience`;
}

/** Of the delivery `r`: it is for `audience`, and the user may see it. */
export function isDelivered({ accountID, rank }: Recipient): Sql {
  return sql`r.account_id = ${accountID} AND r.audience_id = audience.id AND ${isVisibleAt(rank)}`;
}

/** The event `e` of the delivery `r`. */
export const JOIN_EVENT = raw(
  'LEFT JOIN events e ON e.account_id = r.account_id AND e.sequence = r.sequence',
);
