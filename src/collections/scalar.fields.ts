import { tryAuthKey } from '../dn/auth-id';
import { raw, type Sql, sql } from '../database/sql';
import { isUuid } from '../http/ids';
import { parseInstant } from '../http/instant';
import { quote, type ScalarField } from './field';

/** Text sorts by this many characters, so that it fits an index entry and a continue token. */
export const SORT_PREFIX = 256;

/** Compared by code point, whatever the database's locale. */
export function text(column: string): ScalarField {
  const sortKey = `left(${column}, ${SORT_PREFIX}) COLLATE "C"`;
  const literal = (value: string): Sql => sql`left(${value}::text, ${raw(String(SORT_PREFIX))})`;
  return {
    shape: 'scalar',
    json: `to_json(${column})::text`,
    text: column,
    schema: { type: 'string' },
    expects: 'text',
    sortKey,
    literal,
    compare(comparison, value) {
      const exact = sql`(${raw(column)}) COLLATE "C" ${raw(comparison)} ${value}::text`;
      // The first half is implied, and lets an index on the sort key serve.
      return comparison === '=' ? sql`${raw(sortKey)} = ${literal(value)} AND ${exact}` : exact;
    },
  };
}

export function choice(column: string, choices: readonly string[]): ScalarField {
  return { ...text(column), schema: { type: 'string', enum: [...choices] } };
}

export function constant(value: string): ScalarField {
  return { ...choice(quote(value), [value]), json: quote(JSON.stringify(value)) };
}

/** A boolean column, as the protocol's `"true"` or `"false"`. */
export function flag(column: string): ScalarField {
  return choice(`(${column})::text`, ['true', 'false']);
}

/** Text whose `eq` has a meaning of its own. */
export function equalBy(
  field: ScalarField,
  equals: (value: string) => Sql | undefined,
): ScalarField {
  return {
    ...field,
    compare: (comparison, value) =>
      comparison === '=' ? equals(value) : field.compare(comparison, value),
  };
}

/** A distinguished name, beside the column that holds its `authKey`. */
export function dn(column: string, keyColumn: string): ScalarField {
  return equalBy(
    text(column),
    (value) => sql`${raw(keyColumn)} = ${tryAuthKey(value) ?? null}::bytea`,
  );
}

export function uuid(column: string): ScalarField {
  const asText = text(`(${column})::text`);
  const field = typed(column, asText.text, 'a UUID', (value) =>
    isUuid(value) ? sql`${value}::uuid` : undefined,
  );
  return {
    ...field,
    schema: { type: 'string', format: 'uuid' },
    // To a client an id is text, so any other text compares too.
    compare: (comparison, value) =>
      field.compare(comparison, value) ?? asText.compare(comparison, value),
  };
}

export function integer(column: string): ScalarField {
  const field = typed(column, `(${column})::text`, 'a number', (value) => {
    if (/^-?\d{1,18}$/.test(value)) return sql`${value}::bigint`;
    return /^[-+]?\d{1,100}(\.\d{1,100})?(e[-+]?\d{1,2})?$/i.test(value)
      ? sql`${value}::numeric`
      : undefined;
  });
  return { ...field, json: field.text, schema: { type: 'integer' } };
}

export function timestamp(
  column: string,
  precision: 'seconds' | 'microseconds' = 'microseconds',
): ScalarField {
  const format = `YYYY-MM-DD"T"HH24:MI:SS${precision === 'seconds' ? '' : '.US'}"Z"`;
  // An offset, since the name UTC would be looked up again for every row.
  const formatted = `to_char((${column}) AT TIME ZONE INTERVAL '0', '${format}')`;
  const field = typed(column, formatted, 'an RFC 3339 timestamp or a date', (value) => {
    const instant = parseInstant(value);
    return instant === undefined ? undefined : sql`${instant}::timestamptz`;
  });
  return { ...field, schema: { type: 'string', format: 'date-time' } };
}

/** Stored as a position in `names`, from 1, and compared by it. */
export function ranked(column: string, names: readonly string[]): ScalarField {
  const name = `('{${names.join()}}'::text[])[${column}]`;
  const field = typed(column, name, `one of ${names.join(', ')}`, (value) =>
    names.includes(value) ? sql`${names.indexOf(value) + 1}::smallint` : undefined,
  );
  return { ...field, schema: { type: 'string', enum: [...names] } };
}

/** A column that compares in its own type, and whose text needs no escaping in JSON. */
function typed(
  column: string,
  asText: string,
  expects: string,
  literal: ScalarField['literal'],
): Omit<ScalarField, 'schema'> {
  return {
    shape: 'scalar',
    json: `'"' || ${asText} || '"'`,
    text: asText,
    sortKey: column,
    expects,
    literal,
    compare(comparison, value) {
      const operand = literal(value);
      return operand && sql`${raw(column)} ${raw(comparison)} ${operand}`;
    },
  };
}
