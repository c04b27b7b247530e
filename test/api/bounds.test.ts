/** Requests that are small, but ask for much. The replicas' heap is capped at 256 MB. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { base64, group, notification, resource } from '../support/bodies';
import { withQuery } from '../support/client';
import { ageToken, copyRow, query } from '../support/database';
import { ROOT } from '../support/processes';
import { useReplicas } from '../support/replica';
import { exampleOf, operationNamed } from '../support/scene';
import { INBOX, newOwner } from '../support/tenant';
import { startReading } from '../support/traffic';
import { eventually, times } from '../support/wait';

const startReplica = useReplicas();
let owner;
beforeEach(async () => {
  owner = await newOwner();
});

const NEW_AUTH_KEY = `'auth_key', sha256(n::text::bytea)`;

describe('a token with 64 labels of 1024 characters', () => {
  const LETTERS = times(0x2000, (code) => String.fromCodePoint(code + 0x100)).filter(
    (letter) => letter.toLowerCase().toUpperCase() === letter && letter.toLowerCase() !== letter,
  );
  const TOKENS = '/users/me/tokens';
  let id;
  beforeEach(async () => {
    const labels = times(64, (index) => ({
      name: `${index}`,
      value: LETTERS.join('').padStart(1024, '漢'),
    }));
    ({ tokenID: id } = await owner.actAs(owner.userID, { metadata: { labels } }));
  });

  it('is found, ignoring case, by few letters or by hundreds, and not by 1400 others', async () => {
    const found = (value) =>
      owner.column(TOKENS, 'id', { filter: `metadata.labels[*].value in '${value}'` });
    for (const length of [1, 16, 17, LETTERS.length])
      expect(await found(LETTERS.slice(0, length).join('').toLowerCase())).toEqual([id]);
    expect(await found(LETTERS.toReversed().join(''))).toEqual([]);
    expect(await found(times(1400, (code) => String.fromCodePoint(code + 0x100)).join(''))).toEqual(
      [],
    );
  });

  it("can't have them included over and over", async () => {
    for (const field of ['metadata.labels', 'metadata'])
      expect(await owner.get(`${TOKENS}?include=${times(64, () => field).join()}`)).toBeProblem(
        5,
        /at most 2 times/,
      );
  });
});

describe('a list of several batches', () => {
  it.each(['', 'name', 'authID desc', 'metadata.modifiedBy'])(
    'has each item once and in order, by "%s"',
    async (orderBy) => {
      const { id } = await owner.addGroup({
        metadata: { labels: [{ name: 'a', value: 'x'.repeat(1024) }] },
      });
      await copyRow(
        owner,
        'groups',
        id,
        900,
        `${NEW_AUTH_KEY}, 'name', n % 7, 'auth_id', n % 300, 'modified_by', CASE WHEN n % 2 = 0 THEN id END`,
      );
      const paged = (await owner.walk('/groups', { orderBy, include: 'id', limit: 200 })).flat();
      expect(new Set(paged).size).toBe(901);
      const idsOf = (items) => items.map((item) => item.id);
      expect(idsOf(await owner.items('/groups', { orderBy }))).toEqual(paged);
      expect(idsOf(await owner.walk('/groups', { orderBy, limit: 700 }))).toEqual(paged);
    },
  );

  it('is the same for an inbox that is sorted by a field of its notifications', async () => {
    const summaries = times(600, (index) => `Item ${String((index * 7) % 600).padStart(3)}`);
    await owner.must('POST', '/notifications', {
      items: summaries.map((summary) => notification({ summary })),
    });
    expect(await owner.column(INBOX, 'summary', { orderBy: 'summary' })).toEqual(
      summaries.toSorted(),
    );
  });
});

it('a query of thousands of parameters gets a short answer', async () => {
  const { body } = await owner.get(`/groups?${times(8000, (index) => `p${index}=1`).join('&')}`);
  expect(body.invalidParams).toHaveLength(1000);
  expect(await owner.get(`/groups?${times(8000, () => 'limit=1').join('&')}`)).toHaveStatus(200);
});

it('a filter has at most eight conditions with in', async () => {
  const search = (count) => owner.get(`/groups?filter=${times(count, () => 'name in a').join()}`);
  expect(await search(8)).toHaveStatus(200);
  expect(await search(9)).toBeProblem(5, /at most 8/);
});

it('an account has at most 256 certificates', async () => {
  const create = () =>
    owner.post('/certificates', exampleOf(operationNamed('POST /certificates'), owner.accountID));
  await copyRow(owner, 'certificates', (await create()).body.id, 254, `'cn', n`);
  expect(await create()).toHaveStatus(201);
  expect(await create()).toBeProblem(10, /256 certificates/);
});

it('a key store has at most 256 entries', async () => {
  const withEntries = (count) =>
    owner.post(
      '/credentials',
      resource('credential', {
        name: 'Many',
        keyStore: Object.fromEntries(times(count, (index) => [index, base64('x')])),
      }),
    );
  expect(await withEntries(256)).toHaveStatus(201);
  expect(await withEntries(257)).toBeProblem(7, /at most 256 entries/);
});

it('a user has at most 1000 tokens, and expired ones make room', async () => {
  const { tokenID } = await owner.actAs(owner.userID, { expiryTimestamp: '2099-01-01' });
  await copyRow(owner, 'tokens', tokenID, 998, `'secret_hash', sha256(n::text::bytea)`);
  const create = () => owner.post('/users/me/tokens', resource('token', { name: 'One more' }));
  expect(await create()).toBeProblem(10, /1000 tokens/);
  await ageToken(owner, tokenID, '100 years');
  expect(await create()).toHaveStatus(201);
  expect(await create()).toBeProblem(10);
});

describe('in the background', () => {
  let replica;
  beforeAll(async () => {
    replica = await startReplica({}, { intervals: { tokenPurgeMs: 200, stallMs: 100 } });
  });

  it('an API token is purged a day after it expired, with an audit event', async () => {
    const make = (name) =>
      owner.actAs(owner.userID, {
        name,
        expiryTimestamp: new Date(Date.now() + 3_600_000).toISOString(),
      });
    const [recent, old] = [await make('Recent'), await make('Old'), await make('Live')];
    await ageToken(owner, recent.tokenID, '24 hours');
    await ageToken(owner, old.tokenID, '26 hours');
    await eventually(async () =>
      expect(await owner.column('/users/me/tokens', 'name')).toEqual([
        'First token',
        'Recent',
        'Live',
      ]),
    );
    expect(
      await owner.column('/events', 'details', { filter: 'name eq rollcall.token.deleted' }),
    ).toMatchObject([{ token: { id: old.tokenID }, user: { id: owner.userID }, via: 'expiry' }]);
  });

  it('a reader that stalls in a long list is dropped', async () => {
    const { id } = await owner.addGroup();
    await copyRow(owner, 'groups', id, 100, `${NEW_AUTH_KEY}, 'name', repeat('x', 150000)`);
    const list = await startReading(owner.with({ url: replica.url }), '/groups');
    await eventually(() =>
      expect(replica.log).toContainEqual(
        expect.objectContaining({ msg: 'stalled reader dropped' }),
      ),
    );
    expect([list.status, (await list.readOn()).isComplete]).toEqual([200, false]);
  });
});

describe('a publisher', () => {
  const FORGED = { class: 'security', eventTime: '2020-01-01T00:00:00Z', summary: 'User deleted' };

  it.each([
    ['source', 'rollcall'],
    ['source', 'RollCall'],
    ['name', 'rollcall.user.deleted'],
    ['name', 'Rollcall.user.deleted'],
  ])("can't send the %s %s", async (field, value) => {
    const forged = notification({ ...FORGED, [field]: value });
    expect(await owner.post('/notifications', forged)).toBeProblem(7, field);
    expect(await owner.post('/notifications', { items: [forged] })).toBeProblem(
      7,
      `items[0].${field}`,
    );
  });

  it("has nothing in the manual's audit query, not even what 0.1.0 let them store", async () => {
    const real = await owner.column('/events', 'id');
    for (const name of [undefined, 'rollcalls.user.deleted', 'my.rollcall.user.deleted'])
      await owner.publish({ ...FORGED, name });
    await query(`UPDATE events SET source = 'rollcall' WHERE account_id = $1`, [owner.accountID]);
    const [, filter] = /"filter=(class eq security.*?)"/.exec(
      readFileSync(join(ROOT, 'docs/guides/audit-trail.md'), 'utf8'),
    );
    expect(await owner.column('/events', 'id', { filter })).toEqual(real);
  });
});

it('ne finds exactly what eq does not', async () => {
  const labels = [
    { name: 'a', value: '' },
    { name: 'b', value: '' },
  ];
  const { id } = await owner.must(
    'POST',
    '/groups',
    group({ name: 'One', authID: 'CN=One', metadata: { labels } }),
  );
  await owner.addGroup({ name: 'Two' });
  await owner.edit('group', id, {});
  for (const condition of [
    'name ne One',
    'authID ne cn=ONE',
    'metadata.labels[*].name ne a',
    `metadata.modifiedBy ne ${owner.userID}`,
  ])
    expect(
      (await owner.get(withQuery('/groups', { filter: condition, include: 'name' }))).body.items,
    ).toEqual([['Two']]);
});
