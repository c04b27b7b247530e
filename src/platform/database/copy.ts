import { pipeline } from 'node:stream/promises';
import { from as copyFrom, to as copyTo } from 'pg-copy-streams';
import type { DatabaseUrl } from '../config/database-url';
import { OperatorError } from '../config/operator.error';
import { Connection } from './connection/connection';
import { Primary } from './connection/primary';
import { migrate } from './migrate';

/**
 * Lists our tables, each after those that its foreign keys point to. By name, `credentials` comes
 * before the sessions and links that a new password would end.
 */
const TABLES_IN_ORDER = `
  WITH RECURSIVE reached (relation, depth) AS (
    SELECT 'accounts'::regclass::oid, 0
    UNION
    SELECT conrelid, depth + 1 FROM reached JOIN pg_constraint ON confrelid = relation
  )
  SELECT relation::regclass::text AS name FROM reached GROUP BY relation ORDER BY max(depth), name`;

/**
 * Copies one snapshot of all data into an empty database, all or nothing. Operators need this to
 * leave the embedded server, which ships no pg_dump.
 */
export async function copyDatabase(sourceUrl: DatabaseUrl, targetUrl: DatabaseUrl): Promise<void> {
  await migrate(targetUrl);
  const source = new Connection(new Primary(sourceUrl, { isBulkWork: true }).config);
  const target = new Connection(new Primary(targetUrl, { isBulkWork: true }).config);
  try {
    for (const connection of [source, target]) {
      await connection.connect();
      await connection.prepareTransaction('BEGIN; ');
    }
    await source.query('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ');
    if ((await target.query('SELECT FROM accounts LIMIT 1')).rowCount) {
      throw new OperatorError('The target database already holds accounts. Give an empty one.');
    }
    for (const { name } of (await source.query<{ name: string }>(TABLES_IN_ORDER)).rows) {
      await pipeline(
        source.query(copyTo(`COPY ${name} TO STDOUT`)),
        target.query(copyFrom(`COPY ${name} FROM STDIN`)),
      );
      await target.query(`ANALYZE ${name}`);
    }
    await target.query('COMMIT');
  } finally {
    await Promise.all([source.end(), target.end()]);
  }
}
