/** Compiles a condition to SQL. Values are bound, and names come from the schema, never the request. */
import { ignoringCase } from '../../platform/collections/contains.sql';
import { and, or, param, raw, type Sql, sql } from '../../platform/database/sql';
import { isUuid } from '../../platform/http/ids';
import type { Store } from '../reading/store';
import { type Attribute, nameOfPath } from '../schema/attribute';
import { type ScimComparison, type ScimCondition, unsupportedFilter } from './condition';

const SIGNS = { eq: '=', gt: '>', ge: '>=', lt: '<', le: '<=' };
/** These are the characters that `trim` takes off. */
const WHITE_SPACE =
  ' \t\n\v\f\r\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff';

/** @param list The condition is about the row `element`, which is one of this list's. */
export function conditionSql(
  store: Store,
  account: Sql,
  condition: ScimCondition,
  list?: Attribute,
): Sql {
  if ('parts' in condition) {
    const parts = condition.parts.map((part) => conditionSql(store, account, part, list));
    return condition.kind === 'and' ? and(...parts) : or(...parts);
  }
  if (condition.kind === 'compare') return comparisonSql(store, account, condition, list);
  // A comparison with a missing value is NULL, which NOT would leave as it is.
  if (condition.kind === 'not')
    return sql`(${conditionSql(store, account, condition.part, list)}) IS NOT TRUE`;
  const elements =
    condition.list === store.type.links
      ? sql`(${store.linksOf(sql`${store.table}.account_id`, sql`${store.table}.id`)}) element`
      : sql`jsonb_array_elements(${jsonOf(store, condition.list)}) element (json)`;
  return sql`EXISTS (SELECT FROM ${elements} WHERE ${conditionSql(store, account, condition.part, condition.list)})`;
}

/**
 * Selects the ids of all that can match, if indexes find them. Starting from these keeps a look-up
 * quick even when the planner's statistics are old, as they are during a provider's first push.
 */
export function candidatesSql(
  store: Store,
  account: Sql,
  condition: ScimCondition,
  prefix = '',
): Sql | undefined {
  if (condition.kind === 'not') return undefined;
  if (condition.kind === 'any')
    return candidatesSql(store, account, condition.part, `${condition.list.name}.`);
  if (condition.kind === 'compare') {
    const name = prefix + nameOfPath(condition.path);
    if (condition.operator !== 'eq') return undefined;
    return name === 'id'
      ? sql`SELECT ${uuidOrNull(condition.value)}`
      : store.lookUps[name]?.(account, condition.value);
  }
  const parts = condition.parts.map((part) => candidatesSql(store, account, part, prefix));
  const found = parts.filter((part) => part !== undefined);
  if (condition.kind === 'and') return found[0];
  if (found.length === 0 || found.length < parts.length) return undefined;
  return found.reduce((all, part) => sql`(${all}) UNION (${part})`);
}

export function uuidOrNull(text: string): Sql {
  return param.uuid(isUuid(text) ? text : undefined);
}

function comparisonSql(
  store: Store,
  account: Sql,
  { path, operator, value }: ScimComparison,
  list?: Attribute,
): Sql {
  const name = nameOfPath(list ? [list, ...path] : path);
  const links = store.type.links.name;
  if (name === 'meta.location' || name === `${links}.$ref`)
    throw unsupportedFilter(`${name} is no attribute to filter by. Use the id.`);
  if (operator === 'eq' && name === `${links}.value`) return sql`element.id = ${uuidOrNull(value)}`;
  const equality = operator === 'eq' && store.equalities[name];
  if (equality) return equality(account, value);

  const json = path.reduce<Sql | undefined>(
    (parent, step) => (parent ? memberOf(parent, step) : jsonOf(store, step)),
    list && raw('element.json'),
  );
  const { type, caseExact, isTrimmed } = path.at(-1) ?? {};
  const stored = sql`(${json} #>> '{}')`;
  const text = isTrimmed ? sql`btrim(${stored}, ${WHITE_SPACE}::text)` : stored;
  if (operator === 'pr') return sql`${text} <> ''`;
  const sent = isTrimmed && operator === 'eq' ? value.trim() : value;
  const isExact = caseExact === true || type === 'boolean' || type === 'dateTime';
  const [compared, wanted] = isExact ? [text, sql`${sent}::text`] : ignoringCase(text, sent);
  if (operator === 'co') return sql`strpos(${compared}, ${wanted}) > 0`;
  if (operator === 'sw') return sql`starts_with(${compared}, ${wanted})`;
  if (operator === 'ew') return sql`right(${compared}, length(${wanted})) = ${wanted}`;
  return sql`(${compared}) COLLATE "C" ${raw(SIGNS[operator])} ${wanted}`;
}

function jsonOf({ derived, kept }: Store, attribute: Attribute): Sql {
  return derived[attribute.name] ?? memberOf(kept, attribute);
}

function memberOf(json: Sql, { name }: Attribute): Sql {
  return sql`(${json} -> ${raw(`'${name}'`)})`;
}
