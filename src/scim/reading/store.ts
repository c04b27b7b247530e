import { hash } from 'node:crypto';
import { field } from '../../platform/collections/field.builders';
import { raw, type Sql } from '../../platform/database/sql';
import type { ResourceType } from '../schema/resource-type';

/** Says in SQL where one type's attributes are. Answers and filters both read them from here. */
export interface Store {
  type: ResourceType;
  /** The expressions below refer to a row of this table, and to what `join` adds. */
  table: Sql;
  join: Sql;
  isVisible: Sql;
  /** These give attributes as jsonb, or NULL for none. */
  derived: Partial<Record<string, Sql>>;
  /** This jsonb object has all other attributes. */
  kept: Sql;
  /** This is about how many characters the attributes have. */
  size: Sql;
  /** Selects the `id` and the `json` of each element of the type's `links`. */
  linksOf: (accountID: Sql, id: Sql) => Sql;
  /** The links lead to resources at this path. */
  linkedEndpoint: string;
  /** These replace the usual meaning of `eq`, by an attribute's name. */
  equalities: Partial<Record<string, (accountID: Sql, value: string) => Sql>>;
  /** These select, through an index, the id of every resource whose attribute may equal the value. */
  lookUps: Partial<Record<string, (accountID: Sql, value: string) => Sql>>;
}

/** Derives `id` and `meta`, but for its `location`, from the row with this alias. */
export function commonAttributes(
  { name }: ResourceType,
  row: string,
  modifiedAt: string,
): Store['derived'] {
  const [created, modified] = [`${row}.created_at`, `greatest(${row}.created_at, ${modifiedAt})`];
  return {
    id: raw(`to_jsonb(${row}.id)`),
    meta: raw(`jsonb_build_object('resourceType', '${name}',
      'created', ${field.timestamp(created).text}, 'lastModified', ${field.timestamp(modified).text})`),
  };
}

/** Text may be too long for an index, so its hash is indexed. */
export function hashKey(text: string): Buffer {
  return hash('sha256', text, 'buffer');
}
