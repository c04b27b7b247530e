/**
 * A user can have any number of groups, and a binding can be large, so both lists are read in pages.
 * The first pages come with the caller's look-up, and for nearly everyone they are the only ones.
 */
import { grantingGroupsOf, groupsOf, rankOfRow } from '../auth/access.sql';
import type { ExtraColumns } from '../auth/caller.lookup';
import { ROLES } from '../auth/roles';
import { byIndexOn, lookedUp } from '../platform/database/planner.sql';
import { raw, type Sql, sql } from '../platform/database/sql';
import { NIL_UUID } from '../platform/http/ids';

export const MAX_PAGE_ITEMS = 250;
const PAGE_BYTES = raw(64 * 1024);

export interface Page {
  /** These are JSON objects, joined by commas. */
  items: string;
  length: number;
  /** The next page starts at this key. */
  next: string | null;
}

export interface FirstPages {
  email: string;
  grants: Page;
  groups: Page;
}

/** Selects a `key` and its `json` for each item of a user's list. */
type List = (accountID: Sql, userID: Sql) => Sql;

export const WHOAMI_LISTS: Record<'grants' | 'groups', List> = {
  // The user's own binding has the lowest key. The JSON is built last, for the page's rows alone.
  grants: (accountID, userID) => sql`
    SELECT key, (SELECT ${grantJson(raw('binding'))} FROM role_bindings binding
      WHERE binding.account_id = ${accountID} AND binding.id = reaching.id) AS json
    FROM (
      SELECT '${raw(NIL_UUID)}'::uuid AS key, id FROM role_bindings
      WHERE account_id = ${accountID} AND user_id = ${userID}
      UNION ALL
      SELECT granting.id, shared.id
      FROM (SELECT unnest(${grantingGroupsOf(accountID, userID)}) AS id ORDER BY 1) granting,
        ${lookedUp(sql`SELECT id FROM role_bindings WHERE account_id = ${accountID} AND group_id = granting.id`)} shared
    ) reaching`,
  groups: (accountID, userID) => sql`
    SELECT joined.group_id AS key,
      (SELECT '{"id":"' || id || '","name":' || to_json(name) || ',"authID":' || to_json(auth_id) || '}'
        FROM groups WHERE groups.account_id = ${accountID} AND ${byIndexOn(sql`groups.id`, sql`joined.group_id`)}) AS json
    FROM (${groupsOf(accountID, userID)}) joined`,
};

function grantJson(binding: Sql): Sql {
  return sql`'{"role":"' || ('{${raw(ROLES.join())}}'::text[])[${binding}.rank]
    || '","roleConstraints":' || to_json(${binding}.role_constraints)
    || coalesce(',"groupID":"' || ${binding}.group_id || '"', '') || '}'`;
}

/**
 * Gives the `Page` of `items` that starts at the key `from`. A first page has no `from`. It stays
 * within its bytes even if it is then empty, as many are held before their requests are admitted.
 */
export function pageOf(items: Sql, size: number, from?: Sql): Sql {
  const limit = from ? sql`${size}::int` : raw(size);
  return sql`(
    SELECT json_build_object(
      'items', coalesce(string_agg(json, ',' ORDER BY key) FILTER (WHERE fits), ''),
      'length', count(*) FILTER (WHERE fits),
      'next', (array_agg(key ORDER BY key) FILTER (WHERE NOT fits))[1])
    FROM (
      SELECT key, json, row_number() OVER so_far <= ${limit} AND (
        sum(octet_length(json)) OVER so_far <= ${PAGE_BYTES}
        OR row_number() OVER so_far = ${raw(from ? '1' : '0')}) AS fits
      FROM (SELECT * FROM (${items}) item WHERE ${from ? sql`key >= ${from}` : raw('TRUE')}
        ORDER BY key LIMIT ${limit} + 1) built
      WINDOW so_far AS (ORDER BY key ROWS UNBOUNDED PRECEDING)) measured)`;
}

export const WHOAMI_COLUMNS: ExtraColumns = {
  select(user) {
    const first = (list: List): Sql =>
      pageOf(list(sql`${user}.account_id`, sql`${user}.id`), MAX_PAGE_ITEMS);
    return sql`${rankOfRow(user)} AS rank, json_build_object('email', ${user}.email,
      'grants', ${first(WHOAMI_LISTS.grants)}, 'groups', ${first(WHOAMI_LISTS.groups)}) AS extra`;
  },
};
