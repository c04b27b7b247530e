/**
 * A collection describes each of its fields once, as SQL. Responses, `include`, `filter`,
 * `orderBy` and the OpenAPI schemas all follow from that table.
 */
import type { SchemaObject } from '@nestjs/swagger';
import type { Sql } from '../database/sql';

export type Comparison = '=' | '<' | '>' | '<=' | '>=';

interface BaseField {
  /** The value as JSON text; null where there is none. */
  json: string;
  schema: SchemaObject;
  isOptional?: boolean;
  /** Not in the protocol: returned only through `include` and by the POST that set it. */
  isAdded?: boolean;
}

export interface ScalarField extends BaseField {
  shape: 'scalar';
  /** The value as a client reads it. */
  text: string;
  sortKey: string;
  /** For a reason: "a number". */
  expects: string;
  /** A value that `sortKey` compares with; undefined if the text is none of this type. */
  literal: (value: string) => Sql | undefined;
  compare: (comparison: Comparison, value: string) => Sql | undefined;
}

export interface ObjectField extends BaseField {
  shape: 'object';
  members: Fields;
}

export interface ArrayField extends BaseField {
  shape: 'array';
  /** A FROM item named `element`. */
  elements: string;
  element: Field;
}

export type Field = ScalarField | ObjectField | ArrayField;
export type Fields = Readonly<Record<string, Field>>;

export function optional<F extends Field>(field: F): F {
  return { ...field, isOptional: true };
}

export function added<F extends Field>(field: F): F {
  return { ...field, isAdded: true };
}

/** @param presentIf A condition, for an object that may be missing as a whole. */
export function object(members: Fields, presentIf?: string): ObjectField {
  const entries = Object.entries(members).filter(([, field]) => !field.isAdded);
  const json = `'{' || ${jsonMembers(entries)} || '}'`;
  const required = entries.filter(([, field]) => !field.isOptional).map(([name]) => name);
  return {
    shape: 'object',
    members,
    json: presentIf ? `CASE WHEN ${presentIf} THEN ${json} END` : json,
    isOptional: presentIf !== undefined,
    schema: {
      type: 'object',
      properties: Object.fromEntries(entries.map(([name, { schema }]) => [name, schema])),
      required: required.length > 0 ? required : undefined,
      additionalProperties: false,
    },
  };
}

/** `"name":value` pairs, leaving out those without a value. */
export function jsonMembers(entries: [string, Field][]): string {
  const pair = ([name, { json }]: [string, Field], comma = ''): string =>
    `('${comma}"${name}":' || (${json}))`;
  const [first, ...rest] = entries;
  if (!first) return `''`;
  if (first[1].isOptional)
    return `concat_ws(',', ${entries.map((entry) => pair(entry)).join(', ')})`;
  // Where the first is always there, so is its comma, and `||` costs half as much.
  const others = rest.map((entry) =>
    entry[1].isOptional ? `coalesce(${pair(entry, ',')}, '')` : pair(entry, ','),
  );
  return [pair(first), ...others].join(' || ');
}

/** A PostgreSQL array of scalars. */
export function array(column: string, element: (column: string) => ScalarField): ArrayField {
  return arrayField(`to_json(${column})::text`, `unnest(${column})`, element('element'));
}

/** A jsonb array. `element` describes the jsonb value of that name. */
export function jsonArray(column: string, element: Field): ArrayField {
  return arrayField(`(${column})::text`, `jsonb_array_elements(${column})`, element);
}

function arrayField(json: string, source: string, element: Field): ArrayField {
  return {
    shape: 'array',
    json,
    elements: `${source} AS element`,
    element,
    schema: { type: 'array', items: element.schema },
  };
}

/** A value that is the same in every row, and has no members to filter by. */
export function constantJson(value: object, schema: SchemaObject): ObjectField {
  return { shape: 'object', members: {}, json: quote(JSON.stringify(value)), schema };
}

export function quote(constant: string): string {
  return `'${constant.replaceAll("'", "''")}'::text`;
}
