import { copyRow, query } from '../support/database';
import { FEED, INBOX, newOwner } from '../support/tenant';

let owner, publisher;
beforeEach(async () => {
  owner = await newOwner();
  publisher = await owner.addPerson('member');
});

const path = ({ id }) => `/notifications/${id}/receipts`;
const states = async (sent, more = {}, reader = publisher) =>
  Object.fromEntries(await reader.walk(path(sent), { include: 'userID,state', limit: 2, ...more }));

it('says who has read, archived or muted a notification, but not of those who outrank you', async () => {
  const [unread, read, archived, muting, roleless] = await Promise.all(
    ['viewer', 'viewer', 'viewer', 'member', undefined].map((role) => owner.addPerson(role)),
  );
  const sent = await publisher.publish({ name: 'ci.failed' });
  const critical = await publisher.publish({ name: 'ci.failed', severity: 'critical' });
  await owner.addPerson('viewer');
  const notificationIDs = [sent.id];
  for (const each of [read, owner])
    await each.must('POST', `${INBOX}/markRead`, { notificationIDs });
  await archived.must('POST', `${FEED}/archive`, { notificationIDs });
  await muting.must('PUT', `${FEED}/preferences`, { mutedNames: ['ci.*'] });

  expect(await states(sent)).toEqual({
    ...Object.fromEntries([unread, roleless, publisher].map(({ userID }) => [userID, 'unread'])),
    ...{ [read.userID]: 'read', [archived.userID]: 'read', [muting.userID]: 'muted' },
    [owner.userID]: null,
  });
  expect((await states(critical))[muting.userID]).toBe('unread');
  expect(await states(sent, { filter: 'state eq read' })).not.toHaveProperty(owner.userID);
  expect((await states(sent, {}, owner))[owner.userID]).toBe('read');
});

it('lists each user once in whose inbox it is, and nobody else', async () => {
  const [first, second] = [await owner.addGroup(), await owner.addGroup()];
  const [inBoth, named, left, late, tooLow] = await Promise.all(
    ['member', 'member', 'member', 'member', 'viewer'].map((role) => owner.addPerson(role)),
  );
  for (const each of [inBoth, left, tooLow]) await owner.join(first, each);
  await owner.join(second, inBoth);
  const sent = await publisher.publish({
    recipients: { groupIDs: [first.id, second.id], userIDs: [named.userID, inBoth.userID] },
    visibility: ['member'],
  });
  await owner.leave(first, left);
  await owner.join(first, late);
  const { items, metadata } = await publisher.read(path(sent), { count: true });
  expect(items.map(({ email }) => email).sort()).toEqual([inBoth.email, named.email].sort());
  expect(metadata.count).toBe(2);
});

it('counts a role that comes through a group, for who sees it and for who outranks', async () => {
  const [admins, viewer] = [await owner.addGroup(), await owner.addPerson('viewer')];
  await owner.bind({ groupID: admins.id }, 'admin');
  await owner.join(admins, viewer);
  const sent = await publisher.publish({ visibility: ['admin'] });
  expect(await states(sent)).toEqual({ [owner.userID]: null, [viewer.userID]: null });
  expect(await states(sent, {}, viewer)).toEqual({
    [owner.userID]: null,
    [viewer.userID]: 'unread',
  });

  const [other, open] = [await owner.addPerson('member'), await publisher.publish()];
  await owner.edit('roleBinding', publisher.bindingID, { role: 'viewer' });
  expect(await states(open)).toMatchObject({ [publisher.userID]: 'unread', [other.userID]: null });
});

it('writes out a long list in any order', async () => {
  const [group, { id }] = [await owner.addGroup(), await owner.addUser()];
  await copyRow(owner, 'users', id, 600, `'email', n, 'email_key', n`);
  await query(
    'INSERT INTO memberships SELECT account_id, id, $2, TRUE, FALSE, 0 FROM users WHERE account_id = $1',
    [owner.accountID, group.id],
  );
  const emails = await owner.column('/users', 'email', { orderBy: 'email' });
  for (const recipients of [undefined, { groupIDs: [group.id], userIDs: [id] }]) {
    const sent = await publisher.publish({ recipients });
    expect(await publisher.column(path(sent), 'email', { orderBy: 'email' })).toEqual(emails);
    expect((await publisher.column(path(sent), 'email')).sort()).toEqual(emails);
  }
});

it('is for the publisher, and for admins who may see the notification', async () => {
  const [other, admin] = [await owner.addPerson('member'), await owner.addPerson('admin')];
  const [open, secret] = [
    await publisher.publish(),
    await owner.publish({ visibility: ['owner'] }),
  ];
  const personal = await publisher.publish({ recipients: { userIDs: [owner.userID] } });
  expect(await other.get(path(open))).toBeProblem(11);
  expect(await other.get(path(personal))).toBeProblem(2);
  expect(await admin.get(path(personal))).toHaveStatus(200);
  expect(await admin.get(path(secret))).toBeProblem(2);

  const { metadata } = await publisher.read(path(open), { limit: 1 });
  const token = encodeURIComponent(metadata.continue);
  expect(await publisher.get(`${path(personal)}?continue=${token}`)).toBeProblem(5, 'continue');
  await publisher.must('DELETE', `/notifications/${open.id}`);
  expect(await publisher.get(path(open))).toBeProblem(2);
});
