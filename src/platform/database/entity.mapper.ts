import type { Type } from '@nestjs/common';
import type { DataSource, EntityMetadata } from 'typeorm';
import { commaList, raw, Sql, sql } from './sql';

/** Holds the values to write. A value may be SQL, and undefined leaves a column alone. */
export type ColumnValues<E> = { [K in keyof E]?: E[K] | Sql };

/**
 * Puts an entity into SQL and takes it out of a row, by TypeORM's own metadata and conversions.
 * TypeORM's query builder can't prepare its statements, and a write spends that time under a lock.
 */
export class EntityMapper<E extends object> {
  private readonly metadata: EntityMetadata;

  constructor(
    private readonly dataSource: DataSource,
    entity: Type<E>,
  ) {
    this.metadata = dataSource.getMetadata(entity);
  }

  /** Gives the select list from which `entityOf` makes an entity. */
  columnsOf(row: Sql): Sql {
    return commaList(this.selected().map(({ databaseName }) => sql`${row}.${raw(databaseName)}`));
  }

  entityOf(row: Record<string, unknown>): E {
    const entity = this.metadata.create() as E;
    for (const column of this.selected())
      column.setEntityValue(
        entity,
        this.dataSource.driver.prepareHydratedValue(row[column.databaseName], column),
      );
    return entity;
  }

  /** Gives what follows the table's name in an INSERT. */
  insertion(values: ColumnValues<E>): Sql {
    const pairs = this.pairsOf(values);
    return sql`(${commaList(pairs.map(([name]) => name))}) VALUES (${commaList(pairs.map(([, value]) => value))})`;
  }

  /** Gives what follows SET in an UPDATE. */
  assignments(values: ColumnValues<E>): Sql {
    return commaList(this.pairsOf(values).map(([name, value]) => sql`${name} = ${value}`));
  }

  private selected(): EntityMetadata['columns'] {
    return this.metadata.columns.filter(({ isSelect }) => isSelect);
  }

  private pairsOf(values: ColumnValues<E>): [name: Sql, value: Sql][] {
    return this.metadata.columns.flatMap((column): [Sql, Sql][] => {
      const value: unknown = values[column.propertyName as keyof E];
      if (value === undefined) return [];
      const bound =
        value instanceof Sql
          ? value
          : sql`${this.dataSource.driver.preparePersistentValue(value, column)}`;
      return [[raw(column.databaseName), bound]];
    });
  }
}
