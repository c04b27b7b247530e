import { and, raw, type Sql, sql, uuid as uuidValue } from '../database/sql';
import type { ResourceKind } from '../http/resource-kind';
import {
  type Field,
  type Fields,
  jsonArray,
  jsonMembers,
  object,
  type ObjectField,
  optional,
  type ScalarField,
} from './field';
import { constant, text, timestamp, uuid } from './scalar.fields';

export interface CollectionDefinition {
  kind: ResourceKind;
  /** Its rows are named `r` in every field and condition. */
  table: string;
  /** Beside `type`, `version`, `id` and `metadata`, which these may replace. */
  fields: Fields;
  /** A unique field that is the default order and breaks ties. Without it: oldest first, then by id. */
  sequence?: ScalarField;
  /** Other names that `orderBy` takes. */
  orderAliases?: Readonly<Record<string, string>>;
}

/** The rows of a collection that one request may see. */
export interface Selection {
  collection: Collection;
  where: Sql;
  /** Joins that fields need. A LEFT JOIN on a key costs nothing where no field uses it. */
  join?: Sql;
  /**
   * A FROM list that `where` refers to. Each of its rows gets an index scan of its own, and the
   * scans are merged, an item that several find counting once.
   */
  branches?: Sql;
}

/** A field by its dotted path, with the arrays that the path passes through. */
export interface FieldPath {
  field: Field;
  /** FROM items that yield the elements. */
  through: string[];
}

export class Collection {
  readonly kind: ResourceKind;
  readonly table: Sql;
  readonly root: ObjectField;
  /** The JSON members that only a POST returns. */
  readonly addedJson: string;
  readonly tieBreak: ScalarField;
  readonly defaultOrder: ScalarField;
  readonly orderAliases: ReadonlyMap<string, string>;
  readonly paths = new Map<string, FieldPath>();

  constructor({ kind, table, fields, sequence, orderAliases = {} }: CollectionDefinition) {
    this.kind = kind;
    this.table = raw(table);
    const { metadata = metadataOf('r'), ...own } = fields;
    this.root = object({
      type: constant(kind.type),
      version: constant(kind.version),
      id: uuid('r.id'),
      ...own,
      metadata,
    });
    this.addedJson = jsonMembers(Object.entries(own).filter(([, field]) => field.isAdded));
    this.tieBreak = sequence ?? uuid('r.id');
    this.defaultOrder = sequence ?? timestamp('r.created_at');
    this.orderAliases = new Map(Object.entries(orderAliases));
    for (const [name, field] of Object.entries(this.root.members)) this.index(name, field, []);
  }

  /** The account's rows that meet every condition. */
  within(accountID: string, ...conditions: (Sql | undefined)[]): Selection {
    return {
      collection: this,
      where: and(sql`r.account_id = ${uuidValue(accountID)}`, ...conditions),
    };
  }

  byID(accountID: string, id: string, ...conditions: (Sql | undefined)[]): Selection {
    return this.within(accountID, sql`r.id = ${uuidValue(id)}`, ...conditions);
  }

  private index(path: string, field: Field, through: string[]): void {
    this.paths.set(path, { field, through });
    if (field.shape === 'array')
      this.index(`${path}[*]`, field.element, [...through, field.elements]);
    if (field.shape !== 'object') return;
    for (const [name, member] of Object.entries(field.members)) {
      const isOptional = member.isOptional === true || field.isOptional;
      this.index(`${path}.${name}`, { ...member, isOptional }, through);
    }
  }
}

/** The `metadata` of the row with this alias. An immutable one has no columns for modifications. */
export function metadataOf(row: string, { isImmutable = false } = {}): ObjectField {
  return object({
    labels: jsonArray(
      `${row}.labels`,
      object({ name: text(`element->>'name'`), value: text(`element->>'value'`) }),
    ),
    creationTimestamp: timestamp(`${row}.created_at`),
    modificationTimestamp: timestamp(
      isImmutable ? `${row}.created_at` : `coalesce(${row}.modified_at, ${row}.created_at)`,
    ),
    createdBy: uuid(`${row}.created_by`),
    modifiedBy: optional(uuid(isImmutable ? 'NULL::uuid' : `${row}.modified_by`)),
  });
}
