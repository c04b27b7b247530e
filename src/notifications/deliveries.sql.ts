/**
 * A notification is stored once, with one row in `deliveries` for each audience that it names: the
 * account, a group or a user. A user is in several audiences, so reading for them means one index
 * scan of `deliveries` for each audience, and a merge in which a notification counts once.
 */
import { groupsOf } from '../auth/access.sql';
import type { Rank } from '../auth/roles';
import { isVisibleAt } from '../events/visibility.sql';
import type { RowOrder, RowSource } from '../platform/collections/collection';
import { lookedUp } from '../platform/database/planner.sql';
import { and, param, raw, type Sql, sql } from '../platform/database/sql';

/** Describes, by SQL expressions, a user who is shown notifications. */
export interface Recipient {
  accountID: Sql;
  userID: Sql;
  rank: Sql;
}

export function recipientOf(accountID: string, userID: string, rank: Rank): Recipient {
  return {
    accountID: param.uuid(accountID),
    userID: param.uuid(userID),
    rank: param.smallint(rank),
  };
}

/** Selects the `id` of each of the user's audiences, and `since` which `sequenceCount` they are in it. */
export function audiencesOf({ accountID, userID }: Recipient): Sql {
  return sql`
    /* The user's audiences are the account, the user, and each of their groups. */
    SELECT unnest(ARRAY[account_id, id]) AS id, since FROM users
    WHERE account_id = ${accountID} AND id = ${userID}
    UNION ALL
    ${groupsOf(accountID, userID)}`;
}

/** PostgreSQL leaves this join out where nothing reads the event. */
export const JOIN_EVENTS = sql`LEFT JOIN events
  ON (events.account_id, events.sequence) = (deliveries.account_id, deliveries.sequence)`;

/** Finds the deliveries that a user may see. */
export class DeliveryScans implements RowSource {
  /** Each row of this FROM list gets a scan of its own. */
  from: Sql;
  /** This is true for the deliveries that the scan of such a row finds. */
  where: Sql;

  constructor(user: Recipient, condition?: Sql) {
    this.from = sql`(${audiencesOf(user)}) audience`;
    this.where = and(
      sql`deliveries.account_id = ${user.accountID} AND deliveries.audience_id = audience.id`,
      isVisibleAt(raw('deliveries'), user.rank),
      condition,
    );
  }

  all(scan: Sql): Sql {
    return sql`SELECT DISTINCT found.* FROM ${this.from}, ${lookedUp(scan)} found`;
  }

  first(scan: Sql, { clause }: RowOrder, count: number): Sql {
    return sql`SELECT DISTINCT ON (sort_key, tie_key) found.*
      FROM ${this.from}, LATERAL (${scan} ${clause} LIMIT ${raw(count)}) found ${clause}`;
  }

  /** Selects the `sequence` and the `columns` of the notifications that meet `condition`, or of the oldest `count`. */
  select(columns: Sql, condition: Sql, count?: number): Sql {
    const scan = sql`SELECT deliveries.sequence, ${columns} FROM deliveries WHERE ${and(this.where, condition)}`;
    if (!count) return this.all(scan);
    const oldest = raw(`ORDER BY sequence LIMIT ${count}`);
    return sql`SELECT DISTINCT found.* FROM ${this.from}, LATERAL (${scan} ${oldest}) found ${oldest}`;
  }
}
