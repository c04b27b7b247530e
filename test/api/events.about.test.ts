import { randomUUID } from 'node:crypto';
import { notification } from '../support/bodies';
import { ageNotification, dump, query } from '../support/database';
import { newOwner } from '../support/tenant';
import { times } from '../support/wait';

let owner, about;
beforeEach(async () => {
  [owner, about] = [await newOwner(), randomUUID()];
});

const summaries = (more = {}, reader = owner) =>
  reader.column('/events', 'summary', { about, ...more });
const publishAll = (items) =>
  owner.must('POST', '/notifications', { items: items.map(notification) });

it("lists an id's events once each, wherever they hold it, in this account alone", async () => {
  const other = randomUUID();
  await publishAll([
    { summary: 'First', additionalResourceIDs: [about] },
    { summary: 'Resource', resourceID: about },
    { summary: 'Neither', resourceID: other, additionalResourceIDs: [randomUUID()] },
    { summary: 'Later', additionalResourceIDs: [other, randomUUID(), about] },
    { summary: 'Both', resourceID: about, additionalResourceIDs: [about] },
  ]);
  await (await newOwner()).publish({ resourceID: about, additionalResourceIDs: [other] });

  expect(await summaries()).toEqual(['First', 'Resource', 'Later', 'Both']);
  expect(await summaries({ about: other.toUpperCase() })).toEqual(['Neither', 'Later']);
  expect(await summaries({ about: randomUUID() })).toEqual([]);
});

it("gives a deleted user's history", async () => {
  const person = await owner.addPerson('viewer');
  await owner.join(await owner.addGroup(), person);
  await owner.must('DELETE', `/users/${person.userID}`);
  expect((await summaries({ about: person.userID })).sort()).toEqual(
    ['Membership', 'Role binding', 'Token', 'User'].flatMap((noun) => [
      `${noun} created`,
      `${noun} deleted`,
    ]),
  );
});

it('combines with every other parameter of a list', async () => {
  await publishAll(
    times(400, (n) => ({
      summary: `Number ${(n * 7) % 400}`,
      severity: n % 5 ? 'warning' : 'critical',
      visibility: n % 3 ? undefined : ['admin'],
      ...[{ resourceID: about }, { additionalResourceIDs: [about] }, { resourceID: about }][n % 4],
    })),
  );
  const filter = `resourceID eq ${about} or additionalResourceIDs[*] eq ${about}`;
  for (const more of [
    {},
    { orderBy: 'sequenceCount desc', limit: 70 },
    { orderBy: 'summary' },
    { orderBy: 'eventTime desc', limit: 130, skip: 3 },
  ]) {
    const walk = (narrowing) => owner.walk('/events', { include: 'id', ...more, ...narrowing });
    expect(await walk({ about })).toEqual(await walk({ filter }));
  }
  const critical = { about, filter: 'severity eq critical', count: true, limit: 25 };
  const { items, metadata } = await owner.read('/events', critical);
  expect([items.length, metadata.count]).toEqual([25, 60]);
  expect(await owner.walk('/events', critical)).toHaveLength(60);
});

it('shows each reader only what their log has', async () => {
  const viewer = await owner.addPerson('viewer');
  about = viewer.userID;
  const [, , , retracted, expired] = (
    await publishAll(
      [
        { summary: 'For all' },
        { summary: 'For owners', visibility: ['owner'] },
        { summary: 'For another', recipients: { userIDs: [owner.userID] } },
        { summary: 'Retracted' },
        { summary: 'Expired', data: { ttl: 60 } },
      ].map((fields) => ({ ...fields, additionalResourceIDs: [about] })),
    )
  ).items;
  await owner.must('DELETE', `/notifications/${retracted.id}`);
  await ageNotification(owner, expired.id, '1 hour');

  const filter = 'class eq user';
  expect(await summaries({}, viewer)).toEqual(['For all']);
  expect(await summaries({ filter }, await owner.addPerson('admin'))).toEqual([
    'For all',
    'For another',
  ]);
  expect(await summaries({ filter })).toEqual(['For all', 'For owners', 'For another']);
});

it('keeps nothing of an event that is purged, retracted or not', async () => {
  await owner.publish({ additionalResourceIDs: [about] });
  const { id } = await owner.publish({ additionalResourceIDs: [about, randomUUID()] });
  await owner.must('DELETE', `/notifications/${id}`);
  expect((await dump(owner.accountID)).additional_resources).not.toEqual([]);
  await query('DELETE FROM events WHERE account_id = $1', [owner.accountID]);
  expect((await dump(owner.accountID)).additional_resources).toEqual([]);
});

it("refuses what is not one id, another id's continue token, and other lists", async () => {
  for (const bad of ['me', '123', `${about}x`, "'"])
    expect(await owner.get(`/events?about=${bad}`)).toBeProblem(5, /about must be a UUID/);
  expect(await owner.get(`/events?about=${about}&about=${randomUUID()}`)).toBeProblem(5, 'about');
  expect(await owner.get(`/notifications?about=${about}`)).toBeProblem(5, 'about');

  const { metadata } = await owner.read('/events', { about: owner.userID, limit: 1 });
  const next = `limit=1&continue=${encodeURIComponent(metadata.continue)}`;
  for (const path of [`/events?${next}`, `/events?about=${about}&${next}`])
    expect(await owner.get(path)).toBeProblem(5, 'continue');
});
