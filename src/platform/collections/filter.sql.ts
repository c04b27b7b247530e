import { and, or, raw, type Sql, sql } from '../database/sql';
import { truncate } from '../http/text';
import type { Collection, FieldPath } from './collection';
import { contains } from './contains.sql';
import type { Comparison, ScalarField } from './field';
import { type Condition, type Filter, type Operator, ParameterError } from './filter.parser';

const COMPARISONS: Record<Exclude<Operator, 'in'>, Comparison> = {
  eq: '=',
  ne: '=',
  lt: '<',
  gt: '>',
  lte: '<=',
  gte: '>=',
};

export function filterSql(collection: Collection, filter: Filter): Sql {
  return or(...filter.map((all) => and(...all.map((one) => conditionSql(collection, one)))));
}

function conditionSql(collection: Collection, condition: Condition): Sql {
  const { path, operator, value, withQuotes } = condition;
  const isScalar = ({ field }: FieldPath): boolean => field.shape === 'scalar';
  const elements = `${path}[*]`;
  const { field, through } = findField(
    collection,
    collection.paths.has(elements) ? elements : path,
    isScalar,
  );
  const scalar = field as ScalarField;

  const comparison =
    operator === 'in'
      ? contains(raw(scalar.text), value)
      : scalar.compare(COMPARISONS[operator], value);
  if (!comparison)
    throw new ParameterError(
      `compares ${path} with "${truncate(value)}", but needs ${scalar.expects}`,
    );
  // The quotes may belong to the value, from a program that puts none around a single word.
  const isEquality = operator === 'eq' || operator === 'ne';
  const literally = isEquality && withQuotes ? scalar.compare('=', withQuotes) : undefined;
  const test = literally ? or(comparison, literally) : comparison;
  const matches =
    through.length > 0 ? sql`EXISTS (SELECT FROM ${raw(through.join())} WHERE ${test})` : test;
  // `ne` finds exactly what `eq` doesn't: missing values too, and arrays without such an element.
  return operator === 'ne' ? sql`(${matches}) IS NOT TRUE` : matches;
}

/** Returns the field at `path` if it is usable, or throws an error that lists those that are. */
export function findField(
  collection: Collection,
  path: string,
  isUsable: (found: FieldPath) => boolean,
): FieldPath {
  const found = collection.paths.get(path);
  if (found && isUsable(found)) return found;
  const usable = [...collection.paths].filter(([, candidate]) => isUsable(candidate));
  throw new ParameterError(
    `can't use the field "${truncate(path)}"; it takes ${usable.map(([name]) => name).join(', ')}`,
  );
}
