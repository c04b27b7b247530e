/**
 * An index on a table that may be large is built concurrently, so that running replicas go on
 * writing. That can't happen in a transaction, so a migration only declares it, in `largeIndexes`.
 * The catalog says which are done, and a start after a kill takes up the rest.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import type { QueryResult } from 'pg';
import type { MigrationInterface } from 'typeorm';
import { MIGRATIONS } from '../../../migrations/index';
import type { DatabaseUrl } from '../config/database-url';
import { allEnded, Connection } from './connection/connection';
import { Primary } from './connection/primary';

interface LargeIndex {
  name: string;
  /** This follows ON in CREATE INDEX. */
  on: string;
  /** This statement fills a table from existing rows, before the build. It may run more than once. */
  backfill?: string;
}

export const LARGE_INDEXES = MIGRATIONS.flatMap(
  (Migration): LargeIndex[] =>
    (new Migration() as MigrationInterface & { largeIndexes?: LargeIndex[] }).largeIndexes ?? [],
);

/** It is not the migrations' lock, for which an earlier release would wait in a statement. */
const BUILD_LOCK = `hashtext('rollcall large indexes')`;
const POLL_MS = 250;
const LIMITS = `('statement_timeout', 'lock_timeout', 'transaction_timeout')`;

/** Selects the `name` of each of the indexes `$1` that is missing, or whose build has not ended well. */
export const UNBUILT_SQL = `SELECT name FROM unnest($1::text[]) name
  WHERE NOT EXISTS (SELECT FROM pg_index WHERE indexrelid = to_regclass(name) AND indisvalid)`;

/** One connection holds the lock in a transaction, as a pooler requires, while another builds. */
export async function buildLargeIndexes(url: DatabaseUrl): Promise<void> {
  const { config } = new Primary(url, { isBulkWork: true });
  const [holder, builder] = [new Connection(config), new Connection({ ...config, pipeline: true })];
  try {
    await holder.connect();
    const searchPath = await takeLock(holder);
    await builder.connect();
    for (const { name, on, backfill } of LARGE_INDEXES) {
      const { rowCount } = await holder.query(UNBUILT_SQL, [[name]]);
      // A statement with parameters keeps its snapshot until the next, and a build would wait for it.
      await holder.query('SELECT');
      if (!rowCount) continue;
      if (backfill) await runAlone(builder, searchPath, backfill);
      await runAlone(builder, searchPath, `DROP INDEX CONCURRENTLY IF EXISTS ${name}`);
      await runAlone(builder, searchPath, `CREATE INDEX CONCURRENTLY ${name} ON ${on}`);
    }
    await holder.query('COMMIT');
  } finally {
    await Promise.all([holder.end(), builder.end()]);
  }
}

/**
 * A build waits for every older statement, so one that waited for the lock would deadlock with it.
 * This polls instead, also while the server goes on with the build of a replica that was killed.
 * It returns the transaction's `search_path`.
 */
async function takeLock(holder: Connection): Promise<string> {
  for (;;) {
    await holder.prepareTransaction('BEGIN; ');
    const { rows } = await holder.query<{ path: string }>(`
      SELECT current_setting('search_path') AS path
      WHERE pg_try_advisory_xact_lock(${BUILD_LOCK}) AND NOT EXISTS (
        SELECT FROM pg_stat_activity WHERE datname = current_database() AND state = 'active'
          AND query ~ '^(CREATE|DROP) INDEX CONCURRENTLY')`);
    if (rows[0]) return rows[0].path;
    await holder.query('ROLLBACK');
    await sleep(POLL_MS);
  }
}

/**
 * Runs a statement outside any transaction, free of the role's time limits. The three steps leave
 * together, so that a pooler gives them one session and gets that back as it was.
 */
async function runAlone(builder: Connection, searchPath: string, statement: string): Promise<void> {
  builder.gatherWrites();
  const steps = [
    `SET search_path = ${searchPath};
      SELECT set_config(name, '0', FALSE) FROM pg_settings WHERE name IN ${LIMITS}`,
    statement,
    `RESET search_path; SELECT set_config(name, NULL, FALSE) FROM pg_settings WHERE name IN ${LIMITS}`,
  ].map((text) => builder.query(text));
  // After the first answer, PgBouncer 1.18 takes the session for idle until it is sent more. If this
  // process were killed then, it would lend the session to another client in the middle of the build.
  const keepBusy = (steps[0] as Promise<QueryResult>).then(() => builder.query('SELECT'));
  await allEnded([...steps, keepBusy]);
}
