/**
 * The ten group operations and the six of the inbox, each against every problem that it can give.
 * After each refusal, every row of the account is as it was.
 */
import { randomUUID } from 'node:crypto';
import { createServer, connect } from 'node:net';
import { send } from '../support/client';
import { connect as connectToDatabase, dumpThrough, newDatabase, query } from '../support/database';
import { operations } from '../support/openapi';
import { listen } from '../support/processes';
import { sharedSettings, useReplicas } from '../support/replica';
import { fill, stageAgain, twoTenants } from '../support/scene';

const OPERATIONS = operations.filter(({ name }) =>
  /\/(groups(\/\{group_id\})?|unreadNotifications(\/\{unreadNotification_id\})?)$/.test(name),
);

const startReplica = useReplicas();
let database, owner, stranger, roleless, disabled, revoked, taken, throttling, cutOff, broken;

/** A replica whose way to the database has gone. */
async function replicaWithoutDatabase() {
  const url = new URL(sharedSettings().DATABASE_URL);
  const folder = url.searchParams.get('host');
  const target = folder
    ? { path: `${folder}/.s.PGSQL.5432` }
    : { host: url.hostname, port: url.port };
  const sockets = [];
  const relay = createServer((client) => {
    const server = connect(target);
    for (const socket of [client, server]) sockets.push(socket.on('error', () => undefined));
    client.pipe(server).pipe(client);
  });
  Object.assign(url, { hostname: '127.0.0.1', port: await listen(relay), search: '' });
  const replica = await startReplica({ DATABASE_URL: url.href });
  relay.close();
  for (const socket of sockets) socket.destroy();
  return replica;
}

/** A replica whose statements fail as a bug would make them, since a table has gone. */
async function replicaWithBug() {
  const DATABASE_URL = await newDatabase();
  const replica = await startReplica({ DATABASE_URL });
  await query('DROP TABLE tokens', [], DATABASE_URL);
  return replica;
}

/** Runs `work`, and fails if any row of the owner's account differs afterwards. */
async function changingNothing(work) {
  const before = await dumpThrough(database, owner.accountID);
  const result = await work();
  expect(await dumpThrough(database, owner.accountID)).toEqual(before);
  return result;
}

beforeAll(async () => {
  database = await connectToDatabase();
  [owner, stranger] = await twoTenants();
  [roleless, disabled, revoked] = [
    await owner.addPerson(),
    await owner.addPerson('admin'),
    await owner.actAs(owner.userID),
  ];
  await owner.edit('user', disabled.userID, { isEnabled: 'false' });
  await owner.must('DELETE', `/users/me/tokens/${revoked.tokenID}`);
  taken = await owner.addGroup();
  [throttling, cutOff, broken] = await Promise.all([
    startReplica({ RATE_LIMIT_PER_MINUTE: '1' }, { hasClock: true }),
    replicaWithoutDatabase(),
    replicaWithBug(),
  ]);
});
afterAll(() => database.end());

it('has sixteen operations', () => {
  expect(OPERATIONS).toHaveLength(16);
});

describe.each(OPERATIONS)('$name', (operation) => {
  const { method, responses } = operation;
  const documented = Object.values(responses).flatMap((response) => response['x-problems'] ?? []);
  const parameters = [...operation.path.matchAll(/\{(\w+)\}/g)].map(([, name]) => name).slice(1);
  const notFound = method === 'DELETE' || !operation.path.includes('unread') ? 1 : 2;
  let scene;
  const success = { GET: 200, POST: 201, PUT: 204, DELETE: 204 }[method];
  const call = ({ as = owner, ids, query = '', body = scene.body, headers } = {}) =>
    as.send(method, fill(operation.path, { ...scene.ids, ...ids }) + query, body, headers);

  beforeAll(async () => {
    scene = await stageAgain(owner, operation);
  });

  const withEachID = (value) =>
    Promise.all(parameters.map((name) => call({ ids: { [name]: value } })));

  const provoke = {
    [notFound]: () => withEachID(randomUUID()),
    3: () => call({ as: owner.with({ token: undefined }) }),
    4: () => call({ as: revoked }),
    5: () => call({ query: '?colour=red' }),
    7: () => call({ body: '{' }),
    10: () => call({ body: { ...scene.body, authID: taken.authID } }),
    11: () => call({ as: roleless }),
    12: () =>
      call({
        headers: scene.body
          ? { 'content-type': 'text/xml' }
          : { 'if-unmodified-since': 'yesterday' },
      }),
    14: () => call({ as: disabled }),
    32: () => call({ headers: { accept: 'text/html' } }),
    33: () => call({ ids: { account_id: 'mine' } }),
    // The client would take a 500 for a failure of the test.
    34: () =>
      send(method, broken.url + scene.path, {
        body: scene.body,
        headers: { authorization: owner.authorization },
      }),
    35: () => withEachID('42'),
    38: () => call({ headers: { 'if-match': '"stale"' } }),
    41: () => call({ as: owner.with({ url: cutOff.url }) }),
    85: () => call({ body: JSON.stringify(scene.body).padEnd(1024 * 1024 + 1) }),
  };

  it('documents exactly the problems that its path and its method call for', () => {
    const expected = [
      ...[3, 4, 5, 11, 14, 32, 33, 34, 41],
      ...(parameters.length > 0 ? [notFound, 35] : []),
      ...{ GET: [], POST: [7, 10, 12, 85], PUT: [7, 10, 12, 38, 85], DELETE: [12, 38] }[method],
    ];
    expect(new Set(documented)).toEqual(new Set(expected));
  });

  it.each(documented)('gives problem %i, and changes nothing', async (number) => {
    const answers = [await changingNothing(provoke[number])].flat();
    expect(answers).not.toEqual([]);
    for (const response of answers) {
      expect(response).toBeProblem(number);
      expect(responses[response.status]['x-problems']).toContain(number);
    }
  });

  it('gives 429 past the rate limit, and changes nothing', async () => {
    const throttled = owner.with({ url: throttling.url });
    await throttling.advanceClock(60_000);
    expect(await throttled.get('/groups')).toHaveStatus(200);
    const response = await changingNothing(() => call({ as: throttled }));
    expect(response.body).toMatchObject({ type: 'about:blank', status: '429' });
    expect(Number(response.headers['retry-after'])).toBeGreaterThan(0);
  });

  it("refuses another tenant's token, and an account that doesn't exist, alike", async () => {
    const [foreign, missing] = await changingNothing(async () => [
      await call({ as: stranger }),
      await call({ ids: { account_id: randomUUID() } }),
    ]);
    expect(foreign).toBeProblem(11);
    expect(missing).toBeProblem(11);
    expect({ ...missing.body, correlationID: '' }).toEqual({ ...foreign.body, correlationID: '' });
  });

  it("neither finds nor changes anything of another tenant's", async () => {
    const own = await stageAgain(stranger, operation);
    await changingNothing(async () => {
      for (const name of parameters) {
        expect(
          await call({ as: stranger, ids: { ...own.ids, [name]: scene.ids[name] } }),
        ).toBeProblem(notFound);
      }
      const response = await call({ as: stranger, ids: { account_id: stranger.accountID } });
      if (parameters.length > 0) expect(response).toBeProblem(notFound);
      else expect(response).toHaveStatus(success);
      expect(response.text).not.toContain(owner.userID);
    });
  });

  it('succeeds without any of those faults, and writes unless it is a GET', async () => {
    const { ids, body } = await stageAgain(owner, operation);
    const before = await dumpThrough(database, owner.accountID);
    expect(await call({ ids, body })).toHaveStatus(success);
    const after = expect(await dumpThrough(database, owner.accountID));
    (method === 'GET' ? after : after.not).toEqual(before);
  });
});
