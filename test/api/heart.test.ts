/** The ten group operations and the six of the inbox, each against every problem that it can give. */
import { randomUUID } from 'node:crypto';
import { createServer, connect } from 'node:net';
import { operations } from '../support/openapi';
import { listen } from '../support/processes';
import { sharedSettings, useReplicas } from '../support/replica';
import { fill, stageAgain, twoTenants } from '../support/scene';

const HEART = operations.filter(({ name }) =>
  /\/(groups(\/\{group_id\})?|unreadNotifications(\/\{unreadNotification_id\})?)$/.test(name),
);

const startReplica = useReplicas();
let owner, stranger, roleless, disabled, revoked, throttled, cutOff;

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

beforeAll(async () => {
  [owner, stranger] = await twoTenants();
  [roleless, disabled, revoked] = [
    await owner.addPerson(),
    await owner.addPerson('admin'),
    await owner.actAs(owner.userID),
  ];
  await owner.edit('user', disabled.userID, { isEnabled: 'false' });
  await owner.must('DELETE', `/users/me/tokens/${revoked.tokenID}`);
  const replicas = await Promise.all([
    startReplica({ RATE_LIMIT_PER_MINUTE: '1' }),
    replicaWithoutDatabase(),
  ]);
  [throttled, cutOff] = replicas.map(({ url }) => owner.with({ url }));
});

it('has sixteen operations', () => {
  expect(HEART).toHaveLength(16);
});

describe.each(HEART)('$name', (operation) => {
  const { method, responses } = operation;
  const documented = Object.values(responses).flatMap((response) => response['x-problems'] ?? []);
  const parameters = [...operation.path.matchAll(/\{(\w+)\}/g)].map(([, name]) => name).slice(1);
  const notFound = method === 'DELETE' || !operation.path.includes('unread') ? 1 : 2;
  let scene;
  const call = ({ as = owner, ids, query = '', body = scene.body, headers } = {}) =>
    as.send(method, fill(operation.path, { ...scene.ids, ...ids }) + query, body, headers);

  beforeAll(async () => {
    scene = await stageAgain(owner, operation);
  });

  const provoke = {
    [notFound]: () => call({ ids: { [parameters.at(-1)]: randomUUID() } }),
    3: () => call({ as: owner.with({ token: undefined }) }),
    4: () => call({ as: revoked }),
    5: () => call({ query: '?colour=red' }),
    7: () => call({ body: '{' }),
    10: async () => call({ body: { ...scene.body, authID: (await owner.addGroup()).authID } }),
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
    35: () => call({ ids: { [parameters.at(-1)]: '42' } }),
    38: () => call({ headers: { 'if-match': '"stale"' } }),
    41: () => call({ as: cutOff }),
    85: () => call({ body: JSON.stringify(scene.body).padEnd(1024 * 1024 + 1) }),
  };

  // No input can provoke problem 34. See operations.test.ts.
  it.each(documented.filter((number) => number !== 34))('gives problem %i', async (number) => {
    expect(await provoke[number]()).toBeProblem(number);
  });

  it('gives 429 past the rate limit', async () => {
    await throttled.get('/groups');
    const response = await call({ as: throttled });
    expect(response.body).toMatchObject({ type: 'about:blank', status: '429' });
    expect(Number(response.headers['retry-after'])).toBeGreaterThan(0);
  });

  it("refuses another tenant's token, and an account that doesn't exist, alike", async () => {
    expect(await call({ as: stranger })).toBeProblem(11);
    expect(await call({ ids: { account_id: randomUUID() } })).toBeProblem(11);
  });

  it("finds none of another tenant's ids", async () => {
    const own = await stageAgain(stranger, operation);
    for (const name of parameters) {
      expect(
        await call({ as: stranger, ids: { ...own.ids, [name]: scene.ids[name] } }),
      ).toBeProblem(notFound);
    }
    const response = await call({ as: stranger, ids: { account_id: stranger.accountID } });
    if (parameters.length > 0) expect(response).toBeProblem(notFound);
    else expect(response.text).not.toContain(owner.userID);
  });

  it('succeeds, none of the above having changed anything', async () => {
    expect(await call()).toHaveStatus({ GET: 200, POST: 201, PUT: 204, DELETE: 204 }[method]);
  });
});
