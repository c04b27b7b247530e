import type { DatabaseService } from '../database/database.service';
import { param, raw, type Sql, sql } from '../database/sql';
import type { Job } from './job';

const ROWS_PER_STEP = 1000;

/** Selects the accounts that have an expired row in a table with an index on the account and that column. */
export function accountsWithExpired(table: string, column = 'expires_at'): Sql {
  return sql`SELECT id FROM accounts, LATERAL (SELECT FROM ${raw(table)}
    WHERE account_id = accounts.id AND ${raw(column)} <= now() ORDER BY ${raw(column)} LIMIT 1) due`;
}

/** Returns a job that deletes the expired rows of such a table, and writes no audit events. */
export function purgeJob(database: DatabaseService, table: string, everyMs: number): Job {
  return {
    name: `purge_${table}`,
    everyMs,
    due: accountsWithExpired(table),
    async step(lease) {
      const purged = await database.for(lease).query(sql`
        DELETE FROM ${raw(table)} WHERE ${lease.isHeld} AND ctid = ANY (ARRAY(
          SELECT ctid FROM ${raw(table)} WHERE account_id = ${param.uuid(lease.accountID)} AND expires_at <= now()
          ORDER BY expires_at LIMIT ${raw(ROWS_PER_STEP)}))
        RETURNING 1`);
      return purged.length === ROWS_PER_STEP;
    },
  };
}
