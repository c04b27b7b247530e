/** A primary and an asynchronous standby, which the tests fail and promote by hand. */
import { connect, createServer } from 'node:net';
import { group } from '../support/bodies';
import { send } from '../support/client';
import { ageNotification, connect as connectToDatabase, whileLocked } from '../support/database';
import { freePort, listen, outputOf, rollcall } from '../support/processes';
import { Replica, sharedSettings } from '../support/replica';
import { Stream } from '../support/stream';
import { newOwnerByCommand } from '../support/tenant';
import { eventually, sleep, times } from '../support/wait';
import { OpenLdap } from './support/directories/open-ldap';
import { Postgres } from './support/postgres';
import { Site } from './support/site';

let primary, standby, toStop;
beforeEach(async () => {
  primary = await Postgres.create();
  standby = await primary.addStandby();
  toStop = [primary, standby];
});
afterEach(async () => {
  for (const server of toStop.reverse()) await server.stop('SIGKILL');
});

const urlOf = (...ports) =>
  `postgres://admin@${ports.map((port) => `127.0.0.1:${port}`).join()}/rollcall?target_session_attrs=read-write`;
const readiness = ({ url }) => send('GET', `${url}/health/ready`);

/** There is no limit on statements, so that only noticing the failure can end a request. */
async function serve(DATABASE_URL, options = {}) {
  const settings = { ...sharedSettings(), DATABASE_URL, DATABASE_TIMEOUT_SECONDS: '0' };
  const replica = await Replica.start(settings, options);
  toStop.push(replica);
  return Object.assign(replica, { settings });
}

async function serveOwner(DATABASE_URL, options = {}) {
  const replica = await serve(DATABASE_URL, options);
  return [replica, await newOwnerByCommand(replica.url, replica.settings)];
}

it('a URL with several hosts leads to the primary, as it does for psql', async () => {
  const url = urlOf(await freePort(), standby.port, primary.port);
  const [, owner] = await serveOwner(url);
  await owner.addGroup({ name: 'Found' });
  expect(await outputOf('psql', [url, '-Atc', 'SELECT name, inet_server_port() FROM groups'])).toBe(
    `Found|${primary.port}\n`,
  );
});

it('without a primary, a start says what each host answered', async () => {
  const closed = await freePort();
  const { code, stderr } = await rollcall(['serve'], {
    ...sharedSettings(),
    DATABASE_URL: urlOf(closed, standby.port),
  });
  expect(code).toBe(1);
  expect(stderr).toMatch(RegExp(`:${closed}: .*ECONNREFUSED.*:${standby.port}: it is a standby`));
});

it.each([
  ['directly', () => primary.port],
  ['through PgBouncer in session mode', () => primary.startPooler('session')],
  ['through PgBouncer in transaction mode', () => primary.startPooler('transaction')],
])('a standby that is reached %s is not ready, and authorises nobody', async (_name, portOf) => {
  const [replica, owner] = await serveOwner(primary.urlOf('rollcall', await portOf()));
  await owner.read('/users/me');
  // The replica sleeps through the restart, so a pooler has no reason to close its connections.
  replica.child.kill('SIGSTOP');
  await primary.demote();
  replica.child.kill('SIGCONT');

  await eventually(async () => {
    expect(await owner.get('/users/me')).toBeProblem(41);
    expect(await readiness(replica)).toBeProblem(41);
    expect(replica.stdout).toMatch(/it is a standby/);
  });
  await primary.promote();
  await eventually(() => owner.addGroup());
  expect(await readiness(replica)).toHaveStatus(200);
});

it('a primary that is made read-only is not ready, and is left for the new one', async () => {
  const [replica, owner] = await serveOwner(urlOf(primary.port, standby.port), {
    intervals: { purgeMs: 600_000 },
  });
  await Promise.all(times(8, () => owner.read('/whoami')));
  await standby.catchUpWith(primary);
  await primary.query('ALTER SYSTEM SET default_transaction_read_only = on');
  await primary.query('SELECT pg_reload_conf()');
  await eventually(async () => expect(await readiness(replica)).toBeProblem(41));

  await standby.promote();
  await standby.query('DELETE FROM tokens');
  const statuses = [];
  await eventually(async () => {
    statuses.push((await owner.get('/authorize/role/owner')).status);
    expect(statuses.at(-1)).toBe(401);
  });
  expect(statuses).not.toContain(200);
});

it('a frozen primary is given up, and every kind of work finds the new one', async () => {
  const directory = new OpenLdap();
  await directory.start();
  toStop.push(directory);
  const url = urlOf(primary.port, standby.port);
  const [replica, owner] = await serveOwner(url, { intervals: { purgeMs: 200, leaseMs: 2000 } });
  const site = await Site.of(directory, { owner });
  await site.connect();
  const stream = await Stream.open(owner);
  const { id } = await owner.publish({ summary: 'Before', data: { ttl: 3600 } });
  await stream.counts(1);
  // A purge is under way, so the standby inherits its lease.
  const blocker = await connectToDatabase(primary.urlOf());
  await blocker.query('SELECT pg_advisory_lock(1)');
  await primary.query(`
    CREATE FUNCTION wait() RETURNS trigger LANGUAGE plpgsql
      AS 'BEGIN PERFORM pg_advisory_xact_lock(1); RETURN OLD; END';
    CREATE TRIGGER wait BEFORE DELETE ON events FOR EACH ROW EXECUTE FUNCTION wait()`);
  const expired = await owner.publish({ eventTime: '2020-01-01T00:00:00Z', data: { ttl: 1 } });
  await eventually(async () =>
    expect(await standby.query('SELECT FROM jobs WHERE lease_id IS NOT NULL')).toHaveLength(1),
  );
  await standby.catchUpWith(primary);

  primary.freeze();
  const answers = [owner.get('/users/me'), owner.post('/groups', group()), readiness(replica)];
  for (const answer of await Promise.all(answers)) {
    expect(answer).toBeProblem(41);
    expect(answer.headers['retry-after']).toBe('1');
  }

  await standby.promote();
  await eventually(async () => expect(await readiness(replica)).toHaveStatus(200));
  await owner.publish({ summary: 'After' });
  await stream.counts(2);
  expect(stream.notifications.map(({ summary }) => summary)).toEqual(['Before', 'After']);

  await site.addTeam('dan');
  await site.sync();
  expect(await owner.column('/users', 'authProvider')).toContain('ldap');

  await ageNotification(owner, id, '2 hours', standby.urlOf());
  await eventually(async () =>
    expect(
      await standby.query('SELECT FROM events WHERE id IN ($1, $2)', [id, expired.id]),
    ).toEqual([]),
  );
  expect((await rollcall(['account', 'list'], replica.settings)).stdout).toContain(owner.accountID);
});

it('one address that moves to the new primary is followed, though the old connections hang', async () => {
  let target = primary;
  const sockets = [];
  const proxy = createServer((outer) => {
    const inner = connect(target.port, '127.0.0.1');
    sockets.push(...[outer, inner].map((socket) => socket.on('error', () => undefined)));
    outer.pipe(inner).pipe(outer);
  });
  toStop.push({ stop: () => [proxy.close(), sockets.map((socket) => socket.destroy())] });
  const [, owner] = await serveOwner(urlOf(await listen(proxy)));
  await standby.catchUpWith(primary);

  await standby.promote();
  target = standby;
  for (const socket of sockets) socket.unpipe();
  await eventually(() => owner.addGroup({ name: 'Moved' }));
  expect(await standby.query('SELECT name FROM groups')).toEqual([{ name: 'Moved' }]);
});

it('a statement that is merely slow is left to finish', async () => {
  const replica = await serve(urlOf(primary.port), {
    intervals: { databaseSilenceMs: 100, syncPollMs: 60_000 },
  });
  const owner = await newOwnerByCommand(replica.url, replica.settings);
  const sessions = async () =>
    (await primary.query('SELECT sum(sessions)::int FROM pg_stat_database'))[0].sum;
  const hold = async (blocked) => {
    const pending = owner.post('/groups', group());
    await blocked();
    const before = await sessions();
    await sleep(2000);
    // The probes show that the silence was noticed.
    expect(await sessions()).toBeGreaterThan(before + 3);
    return { pending };
  };
  const { pending } = await whileLocked(owner.accountID, hold, primary.urlOf());
  expect(await pending).toHaveStatus(201);
});

describe('when the last commits are lost', () => {
  let replica, owner, stream, lastSeen;
  const summaries = ({ notifications }) => notifications.map(({ summary }) => summary);

  beforeEach(async () => {
    [replica, owner] = await serveOwner(urlOf(primary.port, standby.port));
    stream = await Stream.open(owner);
    await owner.publish({ summary: 'Kept' });
    await standby.catchUpWith(primary);
    await standby.server.stop();
    await owner.publish({ summary: 'Lost one' });
    lastSeen = (await owner.publish({ summary: 'Lost two' })).sequenceCount;
    await stream.counts(3);
    await primary.kill();
    await standby.start();
  });

  it('an open stream and a Last-Event-ID that are ahead of the account go on', async () => {
    await standby.promote();
    await stream.counts(1);
    const resumed = await Stream.open(owner, { lastEventID: lastSeen });
    await resumed.counts(1);

    await owner.publish({ summary: 'Fresh' });
    await Promise.all([stream.counts(2), resumed.counts(2)]);
    expect(summaries(stream)).toEqual(['Kept', 'Lost one', 'Lost two', 'Fresh']);
    expect(summaries(resumed)).toEqual(['Fresh']);
  });

  it.each([1, 2, 3])(
    'a stream gets all of %d that were published before its replica looked',
    async (count) => {
      replica.child.kill('SIGSTOP');
      await standby.promote();
      const elsewhere = owner.with({ url: (await serve(replica.settings.DATABASE_URL)).url });
      const fresh = ['Fresh one', 'Fresh two', 'Fresh three'].slice(0, count);
      for (const summary of fresh) await elsewhere.publish({ summary, severity: 'critical' });
      replica.child.kill('SIGCONT');

      await eventually(() => expect(stream.summary.bySeverity.critical).toBe(count));
      expect(stream.summary.count).toBe(1 + count);
      expect(summaries(stream)).toEqual(['Kept', 'Lost one', 'Lost two', ...fresh]);
    },
  );
});
