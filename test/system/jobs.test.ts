/** The watched replica only serves requests here. Each test starts the replicas that do the work. */
import { notification } from '../support/bodies';
import { send } from '../support/client';
import { freePort } from '../support/processes';
import { Replica, sharedSettings } from '../support/replica';
import { ScriptedDirectory } from '../support/scripted-directory';
import { FEED } from '../support/tenant';
import { eventually, sleep, times } from '../support/wait';
import { Site } from './support/site';
import { useWatchedReplica } from './support/watched-replica';

const HOUR = 3_600_000;
const PURGE = 'purge_expired_events';
const pollingEvery = (ms) => ({
  jobPollMs: ms,
  purgeMs: ms,
  expiryMs: ms,
  foldMs: ms,
  tokenPurgeMs: ms,
  syncPollMs: ms,
});
const watched = useWatchedReplica({}, { intervals: pollingEvery(HOUR) });
const { addAccount, sql, holding, blockedConnections } = watched;
const workers = [];

afterEach(async () => {
  await Promise.all(workers.splice(0).map((worker) => worker.stop('SIGKILL')));
  await sql('DROP FUNCTION IF EXISTS obstacle CASCADE; TRUNCATE jobs, sync_schedules');
});

/** By default its leases are never renewed, so only a write can find out that one is lost. */
async function startWorker({ leaseMs = HOUR, ...settings } = {}) {
  const METRICS_PORT = await freePort();
  const worker = await Replica.start(
    {
      ...sharedSettings(),
      DATABASE_URL: watched.url,
      DATABASE_TIMEOUT_SECONDS: '120',
      METRICS_PORT,
      ...settings,
    },
    { intervals: { ...pollingEvery(50), leaseMs }, hasClock: true },
  );
  workers.push(worker);
  const metric = async (series) => {
    const { text } = await send('GET', `http://127.0.0.1:${METRICS_PORT}/metrics`);
    return Number(new RegExp(`^rollcall_${series} (\\d+)`, 'm').exec(text)[1]);
  };
  return Object.assign(worker, {
    runs: (name, outcome) => metric(`job_runs_total\\{name="${name}",outcome="${outcome}"\\}`),
    overdue: (name) => metric(`job_overdue_seconds\\{name="${name}"\\}`),
  });
}

const addObstacle = (when, body) =>
  sql(`CREATE FUNCTION obstacle() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${body}; RETURN NULL; END $$;
    CREATE TRIGGER obstacle AFTER ${when} EXECUTE FUNCTION obstacle()`);

const exists = (rows, values) => async () => (await sql(`SELECT FROM ${rows}`, values)).length > 0;
const done = (isLeft) => eventually(async () => expect(await isLeft()).toBe(false));

/** Each gives an account work for its job, and returns a function that says whether that is left. */
const WORK = {
  async [PURGE](owner) {
    const { id } = await owner.publish({ eventTime: '2020-01-01T00:00:00Z', data: { ttl: 1 } });
    return exists('events WHERE id = $1', [id]);
  },
  async purge_tokens(owner) {
    const { tokenID } = await owner.actAs(owner.userID);
    await sql(`UPDATE tokens SET expires_at = '2020-01-01' WHERE id = $1`, [tokenID]);
    return exists('tokens WHERE id = $1', [tokenID]);
  },
  async fold_muted_notifications(owner) {
    await owner.must('PUT', `${FEED}/preferences`, { mutedNames: ['ci.*'] });
    const items = times(30, () => notification({ name: 'ci.build' }));
    await owner.must('POST', '/notifications', { items });
    return exists(
      'read_states WHERE user_id = $1 AND stretches_through = 0 AND folded_through < 30',
      [owner.userID],
    );
  },
  async purge_sign_in_counters() {
    await sql(`INSERT INTO sign_in_counters
      SELECT gen_random_uuid(), '', 1, now() + n % 2 * interval '1 hour' FROM generate_series(1, 5000) n`);
    return exists('sign_in_counters WHERE expires_at <= now()');
  },
};

it("a failing job says why, pauses ever longer, also across a restart, and leaves other accounts' work alone", async () => {
  const [broken, other] = [await addAccount(), await addAccount()];
  const { accountID } = broken;
  await addObstacle(
    `DELETE ON events FOR EACH ROW WHEN (OLD.account_id = '${accountID}')`,
    `RAISE 'The disk is on fire'`,
  );
  const isLeft = await WORK[PURGE](broken);
  const first = await startWorker();
  const pauseAfter = (failures) =>
    eventually(async () => {
      const [{ seconds }] = await sql(
        `SELECT extract(epoch FROM next_step_at - now())::int AS seconds FROM jobs WHERE account_id = $1 AND failures = $2`,
        [accountID, failures],
      );
      return seconds;
    });
  const endPause = () =>
    sql(`UPDATE jobs SET next_step_at = now(), started_at = now() - interval '1 hour'`);

  expect(await pauseAfter(2)).toBeLessThanOrEqual(5);
  await endPause();
  expect(await pauseAfter(3)).toBeGreaterThan(5);
  await endPause();
  expect(await pauseAfter(4)).toBeGreaterThan(30);
  const line = { level: 'warn', job: PURGE, accountID, cause: 'The disk is on fire' };
  await eventually(() =>
    expect(first.log.filter(({ job }) => job)).toMatchObject(times(4, () => line)),
  );
  expect(await first.runs(PURGE, 'failed')).toBe(4);
  await first.stop();

  const second = await startWorker();
  await done(await WORK[PURGE](other));
  await eventually(async () => expect(await second.overdue(PURGE)).toBeGreaterThanOrEqual(3600));
  expect(await second.runs(PURGE, 'failed')).toBe(0);

  await sql('DROP FUNCTION obstacle CASCADE');
  await endPause();
  await done(isLeft);
  await eventually(async () => expect(await second.overdue(PURGE)).toBe(0));
  expect(await second.runs(PURGE, 'succeeded')).toBeGreaterThanOrEqual(2);
  expect(await sql('SELECT FROM jobs')).toEqual([]);
});

it("a job that can't look for its work counts as failing, and says so again each minute", async () => {
  await sql('ALTER TABLE read_states RENAME folded_through TO broken');
  const worker = await startWorker();
  const causes = () => worker.log.flatMap(({ cause }) => cause ?? []);
  await eventually(async () =>
    expect(await worker.runs('fold_muted_notifications', 'failed')).toBeGreaterThan(5),
  );
  await worker.advanceClock(60_000);
  await eventually(() =>
    expect(causes()).toEqual(times(2, () => expect.stringContaining('folded_through'))),
  );
  await sql('ALTER TABLE read_states RENAME broken TO folded_through');
});

it('a step that hangs holds up no other account or job, and a stop hands it to another replica', async () => {
  const [stuck, other] = [await addAccount(), await addAccount()];
  const isLeft = await WORK[PURGE](stuck);
  await holding(
    'SELECT FROM events WHERE account_id = $1 FOR KEY SHARE',
    [stuck.accountID],
    async (blocked) => {
      const first = await startWorker();
      await blocked();
      await done(await WORK[PURGE](other));
      await done(await WORK.purge_tokens(stuck));

      expect(await first.stop()).toBe(0);
      expect(first.log.filter(({ level }) => level !== 'info')).toEqual([]);
      expect(
        await sql('SELECT lease_id, failures FROM jobs WHERE name = $1 AND account_id = $2', [
          PURGE,
          stuck.accountID,
        ]),
      ).toEqual([{ lease_id: null, failures: 0 }]);
    },
  );
  expect(await isLeft()).toBe(true);
  await startWorker();
  await done(isLeft);
});

it('a replica that froze with its leases writes nothing once another has them', async () => {
  const names = Object.keys(WORK);
  const checks = [];
  for (const name of names) checks.push(await WORK[name](await addAccount()));
  await addObstacle(
    'INSERT OR UPDATE OF lease_id ON jobs FOR EACH ROW',
    'PERFORM pg_advisory_xact_lock_shared(1)',
  );
  const leases = () => sql('SELECT FROM jobs WHERE leased_until > now()');
  async function freezeWithLeases() {
    const frozen = await holding('SELECT pg_advisory_xact_lock(1)', [], async () => {
      const worker = await startWorker();
      await eventually(async () => expect(await blockedConnections()).toBe(names.length));
      worker.child.kill('SIGSTOP');
      return worker;
    });
    await eventually(async () => expect(await leases()).toHaveLength(names.length));
    return frozen;
  }

  const late = await freezeWithLeases();
  await sql('UPDATE jobs SET leased_until = now()');
  const heir = await freezeWithLeases();
  late.child.kill('SIGCONT');
  for (const name of names)
    await eventually(async () => expect(await late.runs(name, 'interrupted')).toBe(1));
  expect(await Promise.all(checks.map((isLeft) => isLeft()))).toEqual(names.map(() => true));
  expect(await leases()).toHaveLength(names.length);

  heir.child.kill('SIGCONT');
  for (const isLeft of checks) await done(isLeft);
  expect(await sql('SELECT FROM sign_in_counters')).toHaveLength(2500);
});

describe('a sync', () => {
  const directory = new ScriptedDirectory();
  const teamOf = (name) => (request) => ({
    entries: request.includes('groupOfNames')
      ? [{ dn: 'cn=team,o=x', entryUUID: 'team', member: `cn=${name},o=x` }]
      : [{ dn: `cn=${name},o=x`, entryUUID: name, mail: `${name}@example.com` }],
  });
  let site, team;
  beforeAll(() => directory.start());
  afterAll(() => directory.stop());
  beforeEach(async () => {
    site = await Site.of(directory, { base: 'o=x', owner: await addAccount() });
    team = await site.register('cn=team,o=x');
  });
  const hasMember = (name) =>
    eventually(async () => expect(await site.members(team)).toEqual([name]));

  it('whose replica freezes is taken over, and what that replica reads later is not written', async () => {
    const late = await startWorker({ leaseMs: 2000, LDAP_TIMEOUT_SECONDS: '120' });
    directory.script = (request) => {
      late.child.kill('SIGSTOP');
      directory.script = teamOf('fresh');
      return teamOf('stale')(request);
    };
    await site.desire();
    await eventually(async () =>
      expect(await exists('sync_schedules WHERE lease_id IS NOT NULL')()).toBe(true),
    );
    await startWorker();
    await hasMember('fresh');
    await done(exists('jobs'));

    directory.script = teamOf('stale');
    late.child.kill('SIGCONT');
    await eventually(async () => expect(await late.runs('sync_directory', 'interrupted')).toBe(1));
    expect(await site.members(team)).toEqual(['fresh']);
  });

  it("waits for an older release's lease, and keeps its own where that release looks", async () => {
    let searches = 0;
    directory.script = () => void searches++;
    await site.desire();
    await sql(`UPDATE sync_schedules
      SET lease_id = account_id, vouched_lease_id = account_id, leased_until = now() + interval '1 hour'`);
    const worker = await startWorker({ leaseMs: 2000, LDAP_TIMEOUT_SECONDS: '120' });
    const requested = site.owner.with({ url: worker.url }).post(`${site.path}/sync`);
    await sleep(500);
    expect(searches).toBe(0);

    await sql('UPDATE sync_schedules SET leased_until = now()');
    await eventually(() => expect(searches).toBe(1));
    const [{ end }] = await sql('SELECT leased_until::text AS end FROM sync_schedules');
    await done(exists('sync_schedules WHERE leased_until <= $1', [end]));

    await worker.stop();
    expect(await requested).toBeProblem(41);
    expect(await sql('SELECT lease_id, finished_at FROM sync_schedules')).toEqual([
      { lease_id: null, finished_at: null },
    ]);
  });

  it('that fails is tried again after LDAP_SYNC_SECONDS, or as soon as the setting is saved', async () => {
    directory.script = () => ({ result: 50 });
    const worker = await startWorker();
    await site.faultWith();
    await done(exists(`jobs WHERE next_step_at < now() + interval '50 minutes'`));
    expect(await worker.runs('sync_directory', 'failed')).toBe(1);

    directory.script = teamOf('back');
    await site.connect();
    await hasMember('back');
  });

  it('leaves no failure behind when its account is deleted', async () => {
    directory.script = () => ({ result: 50 });
    await site.desire();
    expect(await site.owner.post(`${site.path}/sync`)).toBeProblem(41);
    expect(await sql('SELECT failures FROM jobs')).toEqual([{ failures: 1 }]);
    const headers = { authorization: `Bearer ${sharedSettings().OPERATOR_TOKEN}` };
    expect(
      await send('DELETE', `${watched.replica.url}/accounts/${site.owner.accountID}`, { headers }),
    ).toHaveStatus(204);
    expect(await sql('SELECT FROM jobs')).toEqual([]);
  });
});
