/** One upgrade of a log with a million events, through a transaction pooler, while 0.2.0 writes. */
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { withQuery } from '../../support/client';
import { whileHolding } from '../../support/database';
import { sharedSettings } from '../../support/replica';
import { eventually, times } from '../../support/wait';
import { Postgres } from '../support/postgres';
import { Recorder } from '../support/sql/recorder';
import { Installation } from '../support/upgrade/installation';
import { releasesSince } from '../support/upgrade/release';
import { Writers } from '../support/writers';

const EVENTS = 1_000_000;
/** Nearly every event is about the first. Each tenth also holds the second, and three the last. */
const [BUSY, ADDITIONAL, RARE] = times(3, () => randomUUID());
/** The others are for admins alone. */
const SEEN_BY_VIEWERS = 30;
const IS_BUILDING = `SELECT pid FROM pg_stat_activity
  WHERE query LIKE 'CREATE INDEX CONCURRENTLY%' AND wait_event = 'virtualxid'`;

let postgres, installation, today, owner, viewer, writer, writers;
const toStop = [];
const rowsOf = (text, count) =>
  eventually(async () => {
    const rows = await postgres.query(text);
    expect(rows).toHaveLength(count);
    return rows;
  }, 120);
const isIndexValid = async () =>
  (
    await rowsOf(
      `SELECT indisvalid FROM pg_index WHERE indexrelid = to_regclass('events_by_resource')`,
      1,
    )
  )[0].indisvalid;

beforeAll(async () => {
  const [release] = releasesSince('0.2.0');
  postgres = await Postgres.create();
  // A replica sets its own limits. The role's are far too short for the backfill and the build.
  await postgres.query(`CREATE ROLE rollcall LOGIN; ALTER DATABASE rollcall OWNER TO rollcall;
    ALTER ROLE rollcall SET statement_timeout = '1s'; ALTER ROLE rollcall SET lock_timeout = '100ms'`);
  const port = await postgres.startPooler('transaction');
  installation = new Installation(join(await release.built(), 'bin/rollcall.js'), {
    ...sharedSettings(),
    DATABASE_URL: postgres.urlOf('rollcall', port, 'rollcall'),
  });
  const { released } = installation;
  ({ today } = installation);
  await released.serve();
  owner = released.as(await released.createAccount('Large', 'owner@example.com'));
  writer = released.as(await released.createAccount('Busy', 'owner@example.com'));
  viewer = await owner.addPerson('viewer');
  await postgres.query(`
    SET session_replication_role = replica;
    INSERT INTO events (account_id, sequence, id, name, summary, description, severity, class, source,
      event_time, correlation_id, resource_id, resource_type, additional_resource_ids, min_rank,
      labels, created_at, created_by)
    SELECT account, 100 + n, lpad(to_hex(n), 32, '0')::uuid, 'a.b', n, '', 3, 'user', 'api', now(), account,
      CASE WHEN n IN (5, ${EVENTS / 2 + 5}) THEN '${RARE}' ELSE '${BUSY}' END::uuid, 'application/astra-app',
      CASE WHEN n = 15 THEN '{${RARE}}' WHEN n % 10 = 0 THEN '{${BUSY},${ADDITIONAL}}' ELSE '{}' END::uuid[],
      CASE WHEN n <= ${SEEN_BY_VIEWERS} THEN 0 ELSE 3 END, '[]', now(), account
    FROM generate_series(1, ${EVENTS}) n, CAST('${owner.accountID}' AS uuid) account;
    UPDATE event_counters SET sequence = 100 + ${EVENTS} WHERE account_id = '${owner.accountID}';
    ANALYZE`);
  writers = new Writers([writer], { pauseMs: 20 });
});
afterAll(async () => {
  await Promise.all([writers?.stop(), ...toStop.map((program) => program.stop())]);
  await installation?.stop();
  await postgres?.stop();
});

it('holds up no writer, behind a long reader, through a kill, and with three replicas at once', async () => {
  const url = postgres.urlOf();
  // A build can't end before a transaction with an older snapshot has.
  const oldSnapshot = 'SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; SELECT';
  const interrupt = async () => {
    const first = today.start(['migrate']);
    toStop.push(first);
    const behindReader = async (blocked) => {
      await blocked();
      await writers.progress();
    };
    await whileHolding('LOCK events IN ACCESS SHARE MODE', [], behindReader, url);

    const [killed] = await rowsOf(IS_BUILDING, 1);
    await first.stop('SIGKILL');
    // The server hasn't noticed the kill, so the new replicas find that build still under way.
    const starting = Promise.all(times(3, () => today.serve()));
    starting.catch(() => undefined);
    await rowsOf(`SELECT FROM pg_stat_activity WHERE query = 'ROLLBACK' LIMIT 1`, 1);
    await postgres.query('SELECT pg_terminate_backend($1)', [killed.pid]);
    expect(await isIndexValid()).toBe(false);

    await rowsOf(`${IS_BUILDING} AND pid <> ${killed.pid}`, 1);
    await writers.progress();
    return { starting };
  };
  const { starting } = await whileHolding(oldSnapshot, [], interrupt, url);
  await starting;
  await writers.progress();
  await writers.stop();

  // The pooler must not have lent the killed build's session to anyone, not even to a job.
  expect(installation.released.replicas[0].stdout).not.toContain('terminating connection');
  expect([writers.failures, await isIndexValid()]).toEqual([[], true]);
  await writers.expectAllStored(today.as(writer));
});

it('finds what 0.2.0 wrote before, during and after it, and that has no details', async () => {
  const [reader, filter] = [today.as(writer), 'name eq rollcall.membership.created'];
  expect(await reader.column('/events', 'details', { about: writer.userID, filter })).toEqual(
    writers.acknowledged.groups.map(() => null),
  );
  const counted = await today
    .as(owner)
    .read('/events', { about: ADDITIONAL, count: true, limit: 1 });
  expect(counted.metadata.count).toBe(EVENTS / 10);
});

it.each(['force_custom_plan', 'force_generic_plan'])(
  'reads a page about any id from a few blocks, with %s',
  async (plan_cache_mode) => {
    const recorder = await Recorder.start(postgres.urlOf(), { plan_cache_mode });
    toStop.push(recorder.replica);
    for (const [person, about, length] of [
      [owner, BUSY, 25],
      [owner, ADDITIONAL, 25],
      [owner, RARE, 3],
      [viewer, BUSY, 25],
      [viewer, ADDITIONAL, SEEN_BY_VIEWERS / 10],
    ]) {
      for (const orderBy of ['sequenceCount', 'sequenceCount desc']) {
        const [reader, query] = [
          today.as(person),
          { about, orderBy, limit: 25, filter: 'name eq a.b' },
        ];
        const { items, metadata } = await reader.read('/events', query);
        expect(items).toHaveLength(length);
        for (const page of ['', metadata.continue ?? '']) {
          const path = withQuery('/events', { ...query, continue: page });
          const statements = await recorder.request(reader, 'GET', path);
          const { plan } = statements.find(({ text }) => text.includes('additional_resources'));
          expect(plan['Shared Hit Blocks'] + plan['Shared Read Blocks']).toBeLessThan(1000);
        }
      }
    }
  },
);
