import { randomBytes } from 'node:crypto';
import { Client } from 'pg';
import { sharedSettings } from './replica';
import { eventually } from './wait';

/**
 * With TEST_DATABASE_ADMIN_URL, the tests' own statements go to that server as that role. The service
 * can then be given a pooler, and a role with no rights and odd defaults.
 */
export function ownUrlOf(url) {
  const admin = process.env.TEST_DATABASE_ADMIN_URL;
  return admin ? withDatabase(admin, new URL(url).pathname) : url;
}

export async function connect(url = sharedSettings().DATABASE_URL) {
  const client = new Client(ownUrlOf(url)).on('error', () => undefined);
  await client.connect();
  return client;
}

function withDatabase(url, pathname) {
  return Object.assign(new URL(url), { pathname }).href;
}

export async function query(text, values = [], url = undefined) {
  const client = await connect(url);
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** Inserts many rows without checking their foreign keys, which takes a superuser. */
export async function insertUnchecked(text, values, url = undefined) {
  const client = await connect(url);
  try {
    await client.query('SET session_replication_role = replica');
    await client.query(text, values);
  } finally {
    await client.end();
  }
}

/** The URL of a new, empty database on the same server. */
export async function newDatabase(options = '') {
  const name = `test_${randomBytes(6).toString('hex')}`;
  await query(`CREATE DATABASE ${name} ${options && `TEMPLATE template0 ${options}`}`);
  return withDatabase(sharedSettings().DATABASE_URL, `/${name}`);
}

const TABLES = `SELECT tablename FROM pg_tables WHERE schemaname = current_schema() AND tablename <> 'migrations' ORDER BY 1`;

export async function tableNames(url = undefined) {
  return (await query(TABLES, [], url)).map(({ tablename }) => tablename);
}

/** Every row of one account, as text, by table. */
export async function dump(accountID, url = undefined) {
  const client = await connect(url);
  try {
    return await dumpThrough(client, accountID);
  } finally {
    await client.end();
  }
}

/** The same through an open connection, for a test that looks often. */
export async function dumpThrough(client, accountID) {
  const columns = (await client.query(TABLES)).rows.map(
    ({ tablename: table }) =>
      `ARRAY(SELECT t::text FROM ${table} t WHERE ${table === 'accounts' ? 'id' : 'account_id'} = $1 ORDER BY 1) AS ${table}`,
  );
  return (await client.query(`SELECT ${columns.join()}`, [accountID])).rows[0];
}

/** Brings the expiry of a token nearer, as if `interval`, such as '1 hour', had passed. */
export function ageToken({ accountID }, id, interval) {
  return query(
    'UPDATE tokens SET expires_at = expires_at - $3::interval WHERE account_id = $1 AND id = $2',
    [accountID, id, interval],
  );
}

/** Brings the expiries and reminders of a group's members nearer, as if `interval` had passed. */
export function ageMembers({ accountID }, { id }, interval, url = undefined) {
  return query(
    `UPDATE memberships SET expires_at = expires_at - $3::interval, reminds_at = reminds_at - $3::interval
     WHERE account_id = $1 AND group_id = $2`,
    [accountID, id, interval],
    url,
  );
}

/** Makes the account's access requests older, as if `interval` had passed. */
export function ageRequests({ accountID }, interval, url = undefined) {
  return query(
    'UPDATE access_requests SET created_at = created_at - $2::interval WHERE account_id = $1',
    [accountID, interval],
    url,
  );
}

/** Brings the expiry of a notification nearer, as if `interval` had passed. */
export function ageNotification({ accountID }, id, interval, url = undefined) {
  return query(
    `WITH event AS (UPDATE events SET expires_at = expires_at - $3::interval WHERE account_id = $1 AND id = $2)
     UPDATE deliveries SET expires_at = expires_at - $3::interval WHERE account_id = $1 AND event_id = $2`,
    [accountID, id, interval],
    url,
  );
}

/**
 * Runs `work` while a statement holds its locks, and then rolls it back. `work` gets a function
 * that waits until a session is blocked by it and returns that session's pid, and the connection.
 */
export async function whileHolding(statement, values, work, url = undefined) {
  const client = await connect(url);
  try {
    await client.query('BEGIN');
    await client.query(statement, values);
    const [{ pid }] = (await client.query('SELECT pg_backend_pid() AS pid')).rows;
    const blocked = () =>
      eventually(async () => {
        const [waiter] = await query(
          'SELECT pid FROM pg_stat_activity WHERE $1 = ANY (pg_blocking_pids(pid))',
          [pid],
          url,
        );
        return waiter.pid;
      });
    return await work(blocked, client);
  } finally {
    await client.query('ROLLBACK');
    await client.end();
  }
}

/** As if a slow change held the account's lock. */
export function whileLocked(accountID, work, url = undefined) {
  return whileHolding(
    'SELECT FROM event_counters WHERE account_id = $1 FOR UPDATE',
    [accountID],
    work,
    url,
  );
}

/** Copies a row of the person's account, with new ids and whatever else `changes` gives in SQL. */
export function copyRow({ accountID }, table, id, count, changes) {
  return query(
    `INSERT INTO ${table} SELECT copy.* FROM ${table} original, generate_series(1, $3) n,
       jsonb_populate_record(original, jsonb_build_object('id', gen_random_uuid(), ${changes})) copy
     WHERE original.account_id = $1 AND original.id = $2`,
    [accountID, id, count],
  );
}
