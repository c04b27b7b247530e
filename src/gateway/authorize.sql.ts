/** All that `/authorize` needs is read by the statement that finds the caller. */
import { covering, groupsOf, isMember, rankOfRow } from '../auth/access.sql';
import type { ExtraColumns } from '../auth/caller.lookup';
import { byIndexOn } from '../platform/database/planner.sql';
import { commaList, raw, type Sql, sql } from '../platform/database/sql';
import { tryAuthKey } from '../platform/dn/auth-id';
import { isUuid } from '../platform/http/ids';

/** nginx has 4 KB for all the headers of an answer. */
export const MAX_LISTED_GROUPS = 50;

export interface AuthorizeFacts {
  email: string;
  /** A user with too many groups has one more here than can be listed. */
  groupIDs: string[];
  /** Only a question about a group has this. */
  isMember?: boolean;
}

export const ROLE_COLUMNS: ExtraColumns = {
  select: (user, constraint) => factsOf(user, constraint),
  // No stored constraint holds U+0000, and PostgreSQL takes no text that does.
  argumentOf: ({ constraint }) => (constraint?.includes('\0') ? undefined : constraint),
};

/** The argument is the group's id or, in hex and without hyphens, the key of its `authID`. */
export const GROUP_COLUMNS: ExtraColumns = {
  select(user, group) {
    const accountID = sql`${user}.account_id`;
    const groupID = sql`CASE WHEN ${group} LIKE '%-%' THEN ${group}::uuid ELSE (SELECT id FROM groups
      WHERE account_id = ${accountID} AND ${byIndexOn(raw('auth_key'), sql`decode(${group}, 'hex')`)}) END`;
    return factsOf(
      user,
      raw('NULL'),
      sql`'isMember', ${isMember(accountID, groupID, sql`${user}.id`)}`,
    );
  },
  argumentOf: ({ group_id: named = '' }) =>
    isUuid(named) ? named : tryAuthKey(named)?.toString('hex'),
};

/**
 * Gives the `AuthorizeFacts` as `extra`, and as `rank` the user's highest for `*` or the constraint.
 *
 * @param more It has the name and the value of one further fact.
 */
export function factsOf(user: Sql, constraint: Sql, ...more: Sql[]): Sql {
  return sql`${rankOfRow(user, covering(constraint))} AS rank,
    json_build_object(${commaList([sql`'email', ${user}.email`, ...more])}, 'groupIDs', ARRAY(
      SELECT group_id FROM (${groupsOf(sql`${user}.account_id`, sql`${user}.id`)}) joined
      ORDER BY group_id LIMIT ${raw(MAX_LISTED_GROUPS + 1)})) AS extra`;
}
