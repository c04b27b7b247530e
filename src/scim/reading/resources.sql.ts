import { lookedUp } from '../../platform/database/planner.sql';
import { and, commaList, param, raw, type Sql, sql } from '../../platform/database/sql';
import { NIL_UUID } from '../../platform/http/ids';
import type { ScimCondition } from '../filter/condition';
import { candidatesSql, conditionSql } from '../filter/condition.sql';
import type { Values } from '../schema/attribute';
import type { Store } from './store';

/** A resource comes with this many of its links. The rest are read `LINKS_AT_ONCE` at a time. */
export const FIRST_LINKS = 25;
export const LINKS_AT_ONCE = 1000;

export interface MatchesRow {
  total: number;
  page: [id: string, size: number][] | null;
}

export interface ResourceRow {
  attributes: Values & { id: string };
  /** It is null if they were not asked for. */
  links: Values[] | null;
}

/** Counts the matches, and lists one page of them, oldest first. */
export function matchesSql(
  store: Store,
  accountID: string,
  condition: ScimCondition | undefined,
  { skip, count }: { skip: number; count: number },
): Sql {
  const { table, size } = store;
  const account = param.uuid(accountID);
  const where = condition && conditionSql(store, account, condition);
  const candidates = condition && candidatesSql(store, account, condition);
  const keys = sql`${table}.id, ${table}.created_at`;
  const matches = candidates
    ? sql`SELECT found.* FROM (${candidates}) wanted (id),
        ${lookedUp(byKey(store, account, raw('wanted.id'), keys, where))} found`
    : visibleRows(store, account, keys, where);
  return sql`
    WITH matches AS MATERIALIZED (${matches})
    SELECT (SELECT count(*)::int FROM matches) AS total, (
      SELECT json_agg(json_build_array(id, coalesce((${byKey(store, account, raw('page.id'), size)}), 0))
        ORDER BY created_at, id)
      FROM (SELECT * FROM matches ORDER BY created_at, id
        LIMIT ${param.bigint(count)} OFFSET ${param.bigint(skip)}) page) AS page`;
}

/** Selects a `ResourceRow` for each of the ids that names a resource, in their order. */
export function resourcesSql(
  store: Store,
  accountID: string,
  ids: string[],
  withLinks: boolean,
): Sql {
  const account = param.uuid(accountID);
  const links = withLinks
    ? linksSql(store, account, raw('wanted.id'), NIL_UUID, FIRST_LINKS)
    : raw('NULL::jsonb');
  const columns = sql`${attributesSql(store)} AS attributes, ${links} AS links`;
  return sql`
    SELECT found.* FROM unnest((SELECT ${param.uuids(ids)})) WITH ORDINALITY wanted (id, place),
      ${lookedUp(byKey(store, account, raw('wanted.id'), columns))} found
    ORDER BY wanted.place`;
}

/** Gives all attributes of the store's row but its links, as jsonb. */
export function attributesSql({ derived, kept }: Store): Sql {
  const members = Object.entries(derived).map(([name, json]) => sql`${raw(`'${name}'`)}, ${json}`);
  return sql`jsonb_strip_nulls(${kept} || jsonb_build_object(${commaList(members)}))`;
}

/** Selects as `links` those that follow the one with the id `after`. */
export function laterLinksSql(store: Store, accountID: string, id: string, after: string): Sql {
  return sql`SELECT ${linksSql(store, param.uuid(accountID), param.uuid(id), after, LINKS_AT_ONCE)} AS links`;
}

function linksSql(store: Store, account: Sql, id: Sql, after: string, limit: number): Sql {
  return sql`(SELECT coalesce(jsonb_agg(json ORDER BY id), '[]') FROM (
    SELECT * FROM (${store.linksOf(account, id)}) link WHERE link.id > ${param.uuid(after)}
    ORDER BY link.id LIMIT ${raw(limit)}) links)`;
}

export function byKey(store: Store, account: Sql, id: Sql, columns: Sql, where?: Sql): Sql {
  return visibleRows(store, account, columns, and(sql`${store.table}.id = ${id}`, where));
}

function visibleRows(store: Store, account: Sql, columns: Sql, where?: Sql): Sql {
  const { table, join, isVisible } = store;
  return sql`SELECT ${columns} FROM ${table} ${join}
    WHERE ${table}.account_id = ${account} AND ${and(isVisible, where)}`;
}
