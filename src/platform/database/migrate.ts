import { setTimeout as sleep } from 'node:timers/promises';
import {
  DataSource,
  type EntityManager,
  type Migration,
  MigrationExecutor,
  type QueryRunner,
} from 'typeorm';
import { MIGRATIONS } from '../../../migrations/index';
import type { DatabaseUrl } from '../config/database-url';
import { codeOf, messageOf, OperatorError } from '../config/operator.error';
import type { Connection } from './connection/connection';
import { Primary } from './connection/primary';
import { dataSourceOptions } from './data-source.options';
import { buildLargeIndexes, LARGE_INDEXES, UNBUILT_SQL } from './large-indexes';

/** The lock's number spells "rollcall" in ASCII. */
const MIGRATION_LOCK = 0x726f6c6c63616c6cn;
/**
 * While a migration waits for a table, every request for that table waits behind it. So it gives
 * up after this long, and tries again. That is also before a request would be taken for deadlocked.
 */
const LOCK_TIMEOUT_MS = 300;
const LOCK_NOT_AVAILABLE = '55P03';
const RETRY_MS = 1000;

interface Outcome {
  migrated: string[];
  lacksIndexes: boolean;
}

/**
 * Brings the schema up to date, and names the migrations that it ran. They are all or nothing, and
 * their large indexes follow once they have committed.
 */
export async function migrate(url: DatabaseUrl): Promise<string[]> {
  const { migrated, lacksIndexes } = await migrateTables(url);
  if (lacksIndexes)
    await buildLargeIndexes(url).catch((error: unknown) => {
      throw new OperatorError(
        `Can't build an index, which the next start will try again: ${messageOf(error)}`,
      );
    });
  return migrated;
}

async function migrateTables(url: DatabaseUrl): Promise<Outcome> {
  const dataSource = new DataSource({
    ...dataSourceOptions(new Primary(url, { isBulkWork: true })),
    migrations: MIGRATIONS,
  });
  try {
    await dataSource.initialize();
  } catch (error) {
    throw new OperatorError(
      `Can't connect to the database (check ${url.setting}): ${messageOf(error)}`,
    );
  }
  try {
    for (; ; await sleep(RETRY_MS)) {
      const outcome = await dataSource.transaction(runMigrations).catch((error: unknown) => {
        if (codeOf(error) !== LOCK_NOT_AVAILABLE) throw error;
      });
      if (outcome) return outcome;
    }
  } catch (error) {
    if (error instanceof OperatorError) throw error;
    throw new OperatorError(`Can't migrate the database, which is unchanged: ${messageOf(error)}`);
  } finally {
    await dataSource.destroy();
  }
}

async function runMigrations(manager: EntityManager): Promise<Outcome> {
  const runner = manager.queryRunner as QueryRunner;
  await ((await runner.connect()) as Connection).prepareTransaction();
  // TypeORM looks for its table of migrations in the schema that was current when it connected.
  manager.dataSource.driver.schema = await runner.getCurrentSchema();
  // The transaction holds the lock, not the session, so that it works through a transaction pooler.
  await manager.query(`SELECT pg_advisory_xact_lock(${MIGRATION_LOCK})`);
  await manager.query(`SET LOCAL lock_timeout = ${LOCK_TIMEOUT_MS}`);

  const executor = new MigrationExecutor(manager.dataSource, runner);
  const known = new Set(MIGRATIONS.map(({ name }) => name));
  const earlier = await executor.getExecutedMigrations();
  const newer = earlier.find(({ name }) => !known.has(name));
  if (newer) {
    throw new OperatorError(
      `The database is newer than this build of Rollcall: it has the migration ${newer.name}. Run a newer release, or restore a backup.`,
    );
  }
  if (earlier.length > 0) await lockTables(manager, await executor.getPendingMigrations());
  const migrated = (await executor.executePendingMigrations()).map(({ name }) => name);
  // A new database has no rows to index, and nobody to hold up.
  if (earlier.length === 0)
    for (const { name, on } of LARGE_INDEXES) await manager.query(`CREATE INDEX ${name} ON ${on}`);
  const names = LARGE_INDEXES.map(({ name }) => name);
  const unbuilt = await manager.query<unknown[]>(UNBUILT_SQL, [names]);
  return { migrated, lacksIndexes: unbuilt.length > 0 };
}

/**
 * Takes at once the tables that these migrations list in `busyTables`. Taken one by one, some request
 * would always hold the next while it waits for the last, and under load no attempt would succeed.
 * Every write begins at `event_counters`, so with that lock no writer holds anything. An empty
 * list takes that lock alone, which is enough for adding a trigger or a foreign key.
 */
async function lockTables(manager: EntityManager, pending: Migration[]): Promise<void> {
  const lists = pending.map(
    ({ instance }) => (instance as { busyTables?: string[] } | undefined)?.busyTables,
  );
  const tables = lists.flatMap((list) => list ?? []);
  if (lists.some(Boolean)) await manager.query('LOCK event_counters IN EXCLUSIVE MODE');
  if (tables.length > 0) await manager.query(`LOCK ${tables.join()}`);
}
