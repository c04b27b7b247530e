/**
 * A prepared statement has one plan for all accounts, made from statistics that may be old. These
 * steer it where that plan would be poor. Two of them use OFFSET 0, across which PostgreSQL never
 * merges a subquery into its statement. test/system/sql/plans.test.ts shows what each is worth.
 */
import { type Sql, sql } from './sql';

/** Gives a FROM item whose columns are computed once for each row. Merged, each use would compute them anew. */
export function computedOnce(select: Sql): Sql {
  return sql`(${select} OFFSET 0 /* computed once */)`;
}

/** Gives a FROM item that looks its rows up by index, for each row before it. Merged, it could become a join that reads the whole account. */
export function lookedUp(select: Sql): Sql {
  return sql`LATERAL (${select} OFFSET 0 /* looked up row by row */)`;
}

/** Hides a value from the planner. Where a plan for the value looks cheaper, it would plan anew for every request. */
export function unplanned(value: Sql): Sql {
  return sql`(SELECT ${value} /* hidden from the planner */)`;
}

/**
 * Ends a SELECT of the one row in which `column` equals `value`. With a plain `=`, and statistics from
 * when the table was small, every index on the account looks as good as the column's. Asking for a
 * range in the column's order makes its own index the cheapest.
 */
export function byIndexOn(column: Sql, value: Sql): Sql {
  return sql`/* equal, by this column's index */ ${column} BETWEEN ${value} AND ${value} ORDER BY ${column} LIMIT 1`;
}
