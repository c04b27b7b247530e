import { randomUUID } from 'node:crypto';
import { group, notification } from '../support/bodies';
import { freePort, rollcall } from '../support/processes';
import { sharedSettings, useReplicas } from '../support/replica';
import { INBOX, Person } from '../support/tenant';
import { eventually, times } from '../support/wait';
import { startGateway } from './support/gateway';
import { Postgres } from './support/postgres';

const startReplica = useReplicas();
let postgres, gateway;
afterAll(() => Promise.all([gateway.stop(), postgres.stop()]));

it('writes without pause lose nothing while replicas and PostgreSQL are killed and restarted', async () => {
  postgres = await Postgres.create();
  const settings = { ...sharedSettings(), DATABASE_URL: postgres.urlOf() };
  const ports = [await freePort(), await freePort()];
  const start = (index) => startReplica({ ...settings, PORT: ports[index] });
  const replicas = await Promise.all([start(0), start(1)]);
  gateway = await startGateway(replicas.map(({ url }) => url));
  const { stdout } = await rollcall(
    ['account', 'create', '--name', 'Faults', '--owner', 'owner@example.com'],
    settings,
  );
  const owner = new Person({ url: gateway.url, ...JSON.parse(stdout) });

  // Each write has several parts: a group, its member and two events; or three notifications.
  const acknowledged = { groups: [], batches: [] };
  const failures = [];
  const deadline = Date.now() + 150_000;
  let isWriting = true;
  const writers = times(4, async (index) => {
    while (isWriting && Date.now() < deadline) {
      const name = randomUUID();
      const response = await (
        index % 2
          ? owner.post('/users/me/groups', group({ name }))
          : owner.post('/notifications', { items: times(3, () => notification({ summary: name })) })
      ).catch((error) => (error.code === 'ECONNRESET' ? { status: 503 } : Promise.reject(error)));
      if (response.status === 201) acknowledged[index % 2 ? 'groups' : 'batches'].push(name);
      else failures.push(response.status);
    }
  });
  const progress = () => {
    const goal = acknowledged.groups.length + 30;
    return eventually(() => expect(acknowledged.groups.length).toBeGreaterThan(goal));
  };

  try {
    await progress();
    for (const index of [0, 1]) {
      expect(await replicas[index].stop('SIGTERM')).toBe(0);
      replicas[index] = await start(index);
      await progress();
    }
    expect(failures).toEqual([]);

    await replicas[0].stop('SIGKILL');
    await progress();
    replicas[0] = await start(0);
    await postgres.kill();
    await postgres.start();
    await progress();
  } finally {
    isWriting = false;
    await Promise.all(writers);
  }
  expect(new Set(failures)).toEqual(new Set([503]));

  for (const { url } of replicas) {
    const reader = owner.with({ url });
    const groups = await reader.column('/groups', 'name');
    const summaries = await reader.column('/notifications', 'summary');
    const batches = [...new Set(summaries)];
    const [storedGroups, storedBatches] = [new Set(groups), new Set(batches)];
    expect([
      acknowledged.groups.filter((name) => !storedGroups.has(name)),
      acknowledged.batches.filter((name) => !storedBatches.has(name)),
    ]).toEqual([[], []]);

    expect(await reader.column('/users/me/groups', 'name')).toEqual(groups);
    for (const kind of ['group', 'membership']) {
      expect(
        await reader.column('/events', 'id', { filter: `name eq rollcall.${kind}.created` }),
      ).toHaveLength(groups.length);
    }
    expect(summaries).toEqual(batches.flatMap((name) => [name, name, name]));
    expect((await reader.read(`${INBOX}/summary`)).count).toBe(summaries.length);
    expect(
      (await reader.column('/events', 'sequenceCount')).every(
        (number, index) => number === index + 1,
      ),
    ).toBe(true);
  }
});
