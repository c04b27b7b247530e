import { lookedUp } from '../database/planner.sql';
import { raw, type Sql, sql } from '../database/sql';
import type { Collection, RowOrder, RowSource } from './collection';

export interface UnionPart {
  /** Selects rows with the columns that the collection's fields read. */
  rows: Sql;
  /** The rows are selected once for each row of this FROM item, and may refer to it. */
  forEach?: Sql;
}

/**
 * Finds a list's rows in one or more SELECTs, each of which stands in for the collection's table.
 * Each is scanned by itself, so that its own index gives it in order. A row counts once.
 */
export class UnionSource implements RowSource {
  constructor(
    private readonly collection: Collection,
    private readonly parts: UnionPart[],
  ) {}

  all(scan: Sql): Sql {
    return sql`SELECT DISTINCT * FROM (${this.scanEach(scan)}) found`;
  }

  first(scan: Sql, { clause }: RowOrder, count: number): Sql {
    const scans = this.scanEach(sql`${scan} ${clause} LIMIT ${raw(count)}`);
    return sql`SELECT DISTINCT ON (sort_key, tie_key) * FROM (${scans}) found ${clause}`;
  }

  protected scanIn(rows: Sql, scan: Sql): Sql {
    return sql`WITH ${this.collection.table} AS (${rows}) ${scan}`;
  }

  private scanEach(scan: Sql): Sql {
    return this.parts
      .map(({ rows, forEach }) => {
        const one = this.scanIn(rows, scan);
        return forEach ? sql`SELECT part.* FROM ${forEach}, ${lookedUp(one)} part` : sql`(${one})`;
      })
      .reduce((all, part) => sql`${all} UNION ALL ${part}`);
  }
}
