import { randomUUID } from 'node:crypto';
import { group, password } from '../support/bodies';
import { withQuery } from '../support/client';
import { useReplicas } from '../support/replica';
import { inHours, newOwner } from '../support/tenant';
import { eventually } from '../support/wait';

const startReplica = useReplicas();

let replica, owner;
beforeAll(async () => {
  replica = await startReplica({ LOG_LEVEL: 'debug' });
  owner = await newOwner(replica.url);
});

async function logged(method, path, body) {
  const correlationID = randomUUID();
  await owner.send(method, path, body, { 'x-correlation-id': correlationID });
  const lines = () => replica.log.filter((line) => line.correlationID === correlationID);
  await eventually(() => expect(lines().at(-1).msg).toBe('request'));
  return lines().flatMap(({ sql }) => sql ?? []);
}

it("the gateway's questions take one statement each", async () => {
  const { id, authID } = await owner.addGroup();
  await owner.join({ id }, owner, inHours(1));
  for (const asked of ['role/admin', `group/${id}`, `group/${encodeURIComponent(authID)}`])
    expect(await logged('GET', `/authorize/${asked}`)).toHaveLength(1);
});

it("LOG_LEVEL=debug logs each request's statements under its id, and none of their values", async () => {
  const statementsOf = async (...request) => (await logged(...request)).join('\n');
  const secretive = group({ name: 'hunter2', authID: 'CN=hunter2' });
  expect(await statementsOf('POST', '/groups', secretive)).toMatch(
    /FROM tokens.*INSERT INTO "?groups.*INSERT INTO events.*COMMIT/s,
  );
  // The second time the statement fails, and PostgreSQL's error quotes the key.
  expect(await statementsOf('POST', '/groups', secretive)).toContain('ROLLBACK');
  expect(await statementsOf('GET', withQuery('/groups', { filter: 'name eq hunter2' }))).toMatch(
    /FROM groups WHERE .*\$2/,
  );
  expect(
    await statementsOf('POST', '/credentials', password(owner.userID, 'hunter2 hunter2')),
  ).toMatch(/INSERT INTO "?credentials/);
  expect(replica.stdout).not.toMatch(/hunter2|argon2/);
});
