/** Behind a gateway, and when things break. */
import { randomUUID } from 'node:crypto';
import { Agent } from 'node:http';
import { group, password } from '../support/bodies';
import { send } from '../support/client';
import { newDatabase, query, whileLocked } from '../support/database';
import { freePort } from '../support/processes';
import { sharedSettings, useReplicas } from '../support/replica';
import { Stream } from '../support/stream';
import { newOwner } from '../support/tenant';
import { eventually, times } from '../support/wait';

const startReplica = useReplicas();
const FORWARDED = {
  'x-forwarded-proto': 'https',
  'x-forwarded-host': 'gateway.example',
  'x-forwarded-prefix': '/rollcall/',
};
const locationOf = async (person, headers) =>
  (await person.post('/groups', group(), headers)).headers.location.split('/accounts')[0];

describe('a replica with the optional settings', () => {
  let replica, owner, metricsUrl;
  beforeAll(async () => {
    const METRICS_PORT = await freePort();
    replica = await startReplica({
      METRICS_PORT,
      TRUST_PROXY: '',
      CORS_ORIGINS: 'https://app.example',
      RATE_LIMIT_PER_MINUTE: '30',
    });
    metricsUrl = `http://127.0.0.1:${METRICS_PORT}/metrics`;
  });
  beforeEach(async () => {
    owner = await newOwner(replica.url);
  });

  it('heeds forwarded headers from a trusted proxy alone', async () => {
    expect(await locationOf(owner, FORWARDED)).toBe(replica.url);
    expect(await locationOf(owner.elsewhere, FORWARDED)).toBe('https://gateway.example/rollcall');
  });

  it('sends security headers, and CORS ones only to listed origins', async () => {
    const allowed = async (person, origin) =>
      (await person.get('/groups', { origin })).headers['access-control-allow-origin'];
    expect(await allowed(owner, 'https://app.example')).toBe('https://app.example');
    expect([
      await allowed(owner, 'https://other.example'),
      await allowed(owner.elsewhere, 'https://app.example'),
    ]).toEqual([undefined, undefined]);
    const preflight = await send('OPTIONS', owner.urlOf('/groups'), {
      headers: { origin: 'https://app.example', 'access-control-request-method': 'PUT' },
    });
    expect(preflight.headers['access-control-allow-methods']).toContain('PUT');
    for (const path of ['/groups', '/nothing']) {
      expect((await owner.get(path)).headers).toMatchObject({
        'x-content-type-options': 'nosniff',
        'content-security-policy': expect.any(String),
        'keep-alive': 'timeout=75',
      });
    }
  });

  it('limits the rate of each user apart', async () => {
    const other = await owner.addPerson('viewer');
    const responses = await Promise.all(times(32, () => other.get('/groups')));
    expect(responses.filter(({ status }) => status === 429)).toHaveLength(2);
    expect(await owner.get('/groups')).toHaveStatus(200);
  });

  it('logs each request under its correlation id, and no secret', async () => {
    const correlationID = randomUUID();
    await owner.must('POST', '/credentials', password(owner.userID, 'hunter2 hunter2'));
    expect(
      await owner.signIn({ email: 'owner@example.com', password: 'hunter2 hunter2' }),
    ).toHaveStatus(200);
    expect(
      (await owner.get('/groups', { 'x-correlation-id': 'not one' })).headers['x-correlation-id'],
    ).not.toBe('not one');
    await owner.get(`/groups?access_token=${owner.token}`, { 'x-correlation-id': correlationID });

    await eventually(() =>
      expect(replica.log).toContainEqual(
        expect.objectContaining({ correlationID, status: 400, userID: owner.userID }),
      ),
    );
    for (const secret of ['hunter2', owner.token, sharedSettings().JWT_SECRET])
      expect(replica.stdout).not.toContain(secret);
  });

  it('has metrics by route template, on a port of their own', async () => {
    await owner.get(`/groups/${randomUUID()}`);
    const stream = await Stream.open(owner);
    const { text } = await send('GET', metricsUrl);
    stream.close();
    expect(text).toContain(
      'rollcall_http_request_seconds_count{method="GET",route="/accounts/:account_id/core/v1/groups/:group_id",status="404"} 1',
    );
    expect(text).toMatch(/rollcall_open_streams 1\n/);
    expect(text).toMatch(/rollcall_pool_connections [1-9]/);
    expect(text).toContain('rollcall_running_syncs');
    expect(await send('GET', `${replica.url}/metrics`)).toHaveStatus(404);
  });
});

it('PUBLIC_URL wins over any header', async () => {
  const PORT = await freePort();
  await startReplica({ PORT, PUBLIC_URL: 'https://example.com/id/' });
  expect(await locationOf(await newOwner(`http://127.0.0.1:${PORT}`), FORWARDED)).toBe(
    'https://example.com/id',
  );
});

it('on SIGTERM turns unready, finishes its requests, ends its streams and exits', async () => {
  const replica = await startReplica({ SHUTDOWN_DELAY_SECONDS: '300' }, { hasClock: true });
  const owner = await newOwner(replica.url);
  const stream = await Stream.open(owner);
  const probe = (name) => send('GET', `${replica.url}/health/${name}`, { agent: new Agent() });

  const [request] = await whileLocked(owner.accountID, async (blocked) => {
    const pending = owner.post('/groups', group());
    await blocked();
    replica.child.kill('SIGTERM');
    await eventually(async () => expect(await probe('ready')).toBeProblem(41));
    expect(await probe('live')).toHaveStatus(200);
    await replica.advanceClock(300_000);
    await stream.ends();
    return [pending];
  });
  expect(await request).toHaveStatus(201);
  expect(await replica.exited).toBe(0);
});

describe('on a database of its own', () => {
  let settings, replicas, owner;
  beforeAll(async () => {
    settings = { DATABASE_URL: await newDatabase(), DATABASE_POOL_SIZE: '2' };
    replicas = await Promise.all([
      startReplica(settings),
      startReplica(
        { ...settings, DATABASE_TIMEOUT_SECONDS: '1' },
        { intervals: { connectionWaitMs: 1000 } },
      ),
      startReplica(settings, { intervals: { purgeMs: 100 } }),
    ]);
  }, 120_000);
  beforeEach(async () => {
    owner = await newOwner(replicas[0].url, settings);
  });
  const sql = (text, values) => query(text, values, settings.DATABASE_URL);

  it('three replicas that start at once run each migration once, and all become ready', async () => {
    for (const { url } of replicas)
      await eventually(async () =>
        expect(await send('GET', `${url}/health/ready`)).toHaveStatus(200),
      );
    expect(await sql('SELECT DISTINCT count(*)::int FROM migrations GROUP BY name')).toEqual([
      { count: 1 },
    ]);
  });

  it('a connection that ends mid-query is problem 41, and an idle one no loss', async () => {
    const cut = async (blocked) => {
      const pending = owner.post('/groups', group());
      await sql('SELECT pg_terminate_backend($1)', [await blocked()]);
      return pending;
    };
    const response = await whileLocked(owner.accountID, cut, settings.DATABASE_URL);
    expect(response).toBeProblem(41);
    expect(response.headers['retry-after']).toBe('1');

    await sql(
      `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()`,
    );
    await eventually(async () => expect(await owner.items('/groups')).toEqual([]));
  });

  it('overload gives 503s instead of a queue, and passes', async () => {
    owner = owner.with({ url: replicas[1].url });
    const flood = () => Promise.all(times(20, () => owner.post('/groups', group())));
    for (const response of await whileLocked(owner.accountID, flood, settings.DATABASE_URL))
      expect(response).toBeProblem(41);
    await eventually(async () => expect(await owner.items('/groups')).toEqual([]));
  });

  it('a bug is problem 34, with its cause in the log alone', async () => {
    await sql('ALTER TABLE certificates RENAME TO broken');
    const { body, text } = await send('GET', owner.urlOf('/certificates'), {
      headers: { authorization: owner.authorization },
    });
    await sql('ALTER TABLE broken RENAME TO certificates');
    expect(body).toMatchObject({ type: 'https://astra.netapp.io/problems/34', status: '500' });
    expect(text).not.toContain('certificates');
    const line = {
      level: 'error',
      correlationID: body.correlationID,
      cause: expect.stringContaining('certificates'),
    };
    await eventually(() => expect(replicas[0].log).toContainEqual(expect.objectContaining(line)));
  });

  it('EVENT_MAX_AGE_DAYS purges older events, and without it they stay', async () => {
    await owner.publish({ summary: 'Old' });
    await sql(`UPDATE events SET created_at = now() - interval '31 days'`);
    await owner.publish({ summary: 'New' });
    // Once a purge has taken the second of these, the one that took the first has run to its end.
    for (let round = 0; round < 2; round++) {
      const { id } = await owner.publish({ eventTime: '2020-01-01T00:00:00Z', data: { ttl: 1 } });
      await eventually(async () =>
        expect(await sql('SELECT FROM events WHERE id = $1', [id])).toEqual([]),
      );
    }
    const stream = await Stream.open(owner);
    await stream.counts(2);
    await startReplica({ ...settings, EVENT_MAX_AGE_DAYS: '30' }, { intervals: { purgeMs: 100 } });
    await stream.counts(1);
    stream.close();
    expect(await owner.column('/events', 'summary')).toEqual(['New']);
  });
});
