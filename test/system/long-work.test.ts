/** Each of these is one transaction over 100,000 members, under the usual time-outs and a 256 MB heap. */
import { group, notification, resource } from '../support/bodies';
import { dump, insertUnchecked, newDatabase, query, whileHolding } from '../support/database';
import { rollcall } from '../support/processes';
import { sharedSettings, useReplicas } from '../support/replica';
import { newOwner } from '../support/tenant';
import { sleep, times } from '../support/wait';

const MEMBERS = 100_000;
const startReplica = useReplicas();
let settings, replica, owner, other, crowd;

const sql = (text, values = [owner.accountID]) => query(text, values, settings.DATABASE_URL);
const count = async (table, condition = 'TRUE') =>
  (await sql(`SELECT count(*)::int FROM ${table} WHERE account_id = $1 AND ${condition}`))[0].count;

beforeEach(async () => {
  settings = { ...sharedSettings(), DATABASE_URL: await newDatabase() };
  replica = await startReplica(settings);
  [owner, other] = [await newOwner(replica.url, settings), await newOwner(replica.url, settings)];
  crowd = await owner.addGroup();
  await insertUnchecked(
    `WITH made AS (
       INSERT INTO users (account_id, id, created_by, email, email_key, auth_provider, entry_id, since)
       SELECT $1, gen_random_uuid(), $1, n || '@example.com', n || '@example.com', 'ldap', gen_random_uuid(), 0
       FROM generate_series(1, ${MEMBERS}) n RETURNING *),
     mirrored AS (
       INSERT INTO ldap_users (account_id, id, created_by, dn, auth_key) SELECT $1, entry_id, $1, email, '' FROM made)
     INSERT INTO memberships SELECT $1, id, $2, FALSE, TRUE, 0 FROM made`,
    [owner.accountID, crowd.id],
    settings.DATABASE_URL,
  );
});

/** Returns the work's result, having had the other account read and write for as long as it ran. */
async function besideAnotherAccount(work) {
  let [isDone, rounds] = [false, 0];
  const working = work.finally(() => (isDone = true));
  for (; !isDone; rounds++) {
    expect(await other.get('/users/me')).toHaveStatus(200);
    expect(await other.post('/groups', group())).toHaveStatus(201);
    // Without a pause, this loop would take the processor from the work that it waits for.
    await Promise.race([working, sleep(50)]);
  }
  expect(rounds).toBeGreaterThan(1);
  return working;
}

it('deleting a huge group is all or nothing, and audits every member', async () => {
  const remove = () => owner.delete(`/groups/${crowd.id}`);
  const lastMember =
    'SELECT FROM memberships WHERE group_id = $1 ORDER BY user_id DESC LIMIT 1 FOR UPDATE';
  const interrupt = async (blocked) => {
    const pending = remove();
    await sql('SELECT pg_terminate_backend($1)', [await blocked()]);
    return pending;
  };
  expect(await whileHolding(lastMember, [crowd.id], interrupt, settings.DATABASE_URL)).toBeProblem(
    41,
  );
  expect([await count('memberships'), await count('events', `name LIKE '%.deleted'`)]).toEqual([
    MEMBERS,
    0,
  ]);

  const removing = remove();
  const ownWrites = Promise.all(times(20, () => owner.post('/notifications', notification())));
  expect(await besideAnotherAccount(removing)).toHaveStatus(204);
  for (const response of await ownWrites) expect(response).toHaveStatus(201);
  expect([
    await count('memberships'),
    await count('events', `name = 'rollcall.membership.deleted'`),
  ]).toEqual([0, MEMBERS]);
  expect(
    await sql('SELECT max(sequence) = count(*) AS gapless FROM events WHERE account_id = $1'),
  ).toEqual([{ gapless: true }]);
});

it('disconnecting a huge directory shuts out and audits every user', async () => {
  const path = `/settings/${await owner.column('/settings', 'id')}`;
  const desiredConfig = { connectionHost: '', isEnabled: 'false' };
  expect(
    await besideAnotherAccount(owner.put(path, resource('setting', { desiredConfig }))),
  ).toHaveStatus(204);
  expect([
    await count('memberships'),
    await count('ldap_users'),
    await count('users', 'is_shut_out'),
    await count('events', `name IN ('rollcall.membership.deleted', 'rollcall.user.updated')`),
  ]).toEqual([0, 0, MEMBERS, 2 * MEMBERS]);
});

it('deleting a huge account leaves no row', async () => {
  const deleting = rollcall(['account', 'delete', owner.accountID], settings);
  expect(await besideAnotherAccount(deleting)).toMatchObject({ code: 0, stderr: '' });
  expect(Object.values(await dump(owner.accountID, settings.DATABASE_URL)).flat()).toEqual([]);
});
