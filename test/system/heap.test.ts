/** These move hundreds of megabytes, through a replica that has 256 MB of heap. */
import { notification } from '../support/bodies';
import { copyRow, insertUnchecked, query } from '../support/database';
import { useReplicas } from '../support/replica';
import { newProvider, pathOf } from '../support/scim';
import { Stream } from '../support/stream';
import { newOwner } from '../support/tenant';
import { startReading } from '../support/traffic';
import { eventually, times } from '../support/wait';

const startReplica = useReplicas();
let url;
beforeAll(async () => {
  ({ url } = await startReplica({ NODE_OPTIONS: '--max-old-space-size=256' }));
});

describe('a hostile request', () => {
  const MIB = 1024 * 1024;

  it.each([
    ['millions of objects', () => `{"items":[${'{},'.repeat(5 * MIB)}{}]}`, /500000 JSON values/],
    ['endless nesting', () => `{"items":${'['.repeat(15 * MIB)}`, /32 levels/],
    ['a huge string', () => JSON.stringify({ summary: '漢'.repeat(5 * MIB) }), /1 to 500/],
    [
      'a huge payload',
      () => JSON.stringify({ summary: 'Large', payload: { text: '漢'.repeat(5 * MIB) } }),
      /16 KiB/,
    ],
    [
      'countless unknown fields',
      () => `{${times(400_000, (index) => `"f${index}":1`).join()}}`,
      /is unknown/,
    ],
    ['countless items', () => JSON.stringify({ items: times(200_000, () => ({})) }), /1 to 1000/],
    [
      'countless bad labels',
      () =>
        JSON.stringify({
          items: times(1000, () => ({ metadata: { labels: times(64, () => ({})) } })),
        }),
      /is required/,
    ],
  ])('a body of %s is refused, several at once', async (_name, make, reason) => {
    const [owner, body] = [await newOwner(url), Buffer.from(make())];
    for (const response of await Promise.all(times(3, () => owner.post('/notifications', body))))
      expect(response).toBeProblem(7, reason);
  });
});

it('three accounts can each publish several bodies of 16 MiB at once', async () => {
  const text = '漢'.repeat(2600);
  const body = Buffer.from(
    JSON.stringify({
      items: times(1000, () => notification({ resourceURI: text, descriptionURL: `/${text}` })),
    }),
  );
  const publishers = await Promise.all(times(3, () => newOwner(url)));
  const responses = await Promise.all(
    times(9, (index) => publishers[index % 3].post('/notifications', body)),
  );
  expect(responses.map(({ status }) => status)).toEqual(times(9, () => 201));
});

it('three accounts can each publish several batches of 1000 full payloads at once', async () => {
  const payload = Object.fromEntries(times(400, (index) => [`k${index}`, 'x'.repeat(30)]));
  const body = Buffer.from(JSON.stringify({ items: times(1000, () => notification({ payload })) }));
  const publishers = await Promise.all(times(3, () => newOwner(url)));
  const responses = await Promise.all(
    times(6, (index) => publishers[index % 3].post('/notifications', body)),
  );
  expect(responses.map(({ status }) => status)).toEqual(times(6, () => 201));
});

it('250 tokens, each with 64 labels of 1024 characters, are listed to several readers at once', async () => {
  const owner = await newOwner(url);
  const labels = times(64, (index) => ({ name: `${index}`, value: '漢'.repeat(1024) }));
  const { tokenID } = await owner.actAs(owner.userID, { metadata: { labels } });
  await copyRow(owner, 'tokens', tokenID, 250, `'secret_hash', sha256(n::text::bytea)`);
  const lists = await Promise.all(
    times(3, () => startReading(owner, '/users/me/tokens?include=id,metadata.labels,metadata')),
  );
  for (const { text, isComplete } of await Promise.all(lists.map((list) => list.readOn())))
    expect([isComplete, new Set(text.match(/\["[\w-]{36}"/g)).size]).toEqual([true, 252]);
});

describe('SCIM', () => {
  it('takes 100,000 members as a GET returns them, and with an operation for each', async () => {
    const [owner, provider] = await newProvider(url);
    const group = await provider.addGroup();
    await copyRow(owner, 'users', owner.userID, 99_999, `'email_key', n::text`);
    await insertUnchecked(
      `INSERT INTO memberships SELECT account_id, id, $2, TRUE, FALSE, 0 FROM users WHERE account_id = $1`,
      [owner.accountID, group.id],
    );
    const { members } = await provider.read(pathOf(group));
    expect(members).toHaveLength(100_000);
    const put = await provider.must('PUT', pathOf(group), { ...group, members: members.slice(1) });
    expect(put.members.map(({ value }) => value).join()).toBe(
      members
        .slice(1)
        .map(({ value }) => value)
        .join(),
    );
    const Operations = members.map(({ value }) => ({
      op: 'add',
      path: 'members',
      value: [{ value }],
    }));
    expect(await provider.send('PATCH', pathOf(group), { Operations })).toHaveStatus(204);
    expect(
      await provider.find(
        '/Groups',
        `members eq "${members[0].value}" and not (displayName eq "")`,
      ),
    ).toEqual([group.id]);
  });

  it.each([
    ['a huge name', () => `{"displayName":"漢${'x'.repeat(23 * 1024 * 1024)}"}`, /2048 characters/],
    ['countless members', () => `{"members":[${'{},'.repeat(374_000)}{}]}`, /needs a user's id/],
  ])('refuses groups with %s from several accounts at once', async (_name, make, detail) => {
    const [providers, body] = [
      await Promise.all(times(4, () => newProvider(url))),
      Buffer.from(make()),
    ];
    for (const response of await Promise.all(
      providers.map(([, each]) => each.send('POST', '/Groups', body)),
    ))
      expect(response).toBeScimError('invalidValue', detail);
  });
});

describe('with labels of 390 KB as JSON', () => {
  const labels = times(64, (index) => ({ name: `${index}`, value: '\u0001'.repeat(1024) }));
  const fatten = ({ accountID }) =>
    query(`UPDATE events SET labels = $2 WHERE account_id = $1 AND destinations IS NOT NULL`, [
      accountID,
      JSON.stringify(labels),
    ]);

  it('a user with 999 tokens is deleted', async () => {
    const owner = await newOwner(url);
    const { userID } = await owner.addPerson('viewer');
    const { tokenID } = await owner.actAs(userID, {
      metadata: { labels: labels.map(({ name }) => ({ name, value: '😀'.repeat(1024) })) },
    });
    await copyRow(owner, 'tokens', tokenID, 997, `'secret_hash', sha256(n::text::bytea)`);
    expect(await owner.delete(`/users/${userID}`)).toHaveStatus(204);
  });

  it('the ids of 1000 notifications are sent again with other content', async () => {
    const owner = await newOwner(url);
    const items = times(1000, () => notification({ id: crypto.randomUUID() }));
    await owner.must('POST', '/notifications', { items });
    await fatten(owner);
    expect(await owner.post('/notifications', { items })).toBeProblem(10);
  });

  it('four streams each replay their own 100 notifications, in order', async () => {
    const owner = await newOwner(url);
    const readers = await Promise.all(times(4, () => owner.addPerson('viewer')));
    const sent = [];
    for (const { userID } of readers) {
      const items = times(100, () => notification({ recipients: { userIDs: [userID] } }));
      sent.push((await owner.must('POST', '/notifications', { items })).items.map(({ id }) => id));
    }
    await fatten(owner);
    const streams = await Promise.all(
      readers.map((reader) => Stream.open(reader, { lastEventID: 0 })),
    );
    await eventually(
      () => expect(streams.map(({ summary }) => summary?.count)).toEqual([100, 100, 100, 100]),
      120,
    );
    for (const stream of streams) stream.close();
    expect(streams.map(({ notifications }) => notifications.map(({ id }) => id))).toEqual(sent);
  });
});
