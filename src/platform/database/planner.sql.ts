/**
 * A prepared statement has one plan for all accounts, made from statistics that may be old. These
 * keep the planner from merging a subquery into the statement around it, which it never does across
 * an OFFSET. test/system/plans.test.ts shows what the hot statements read.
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
