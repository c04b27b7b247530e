import { createHash, randomUUID } from 'node:crypto';
import { base64, bindCredential, password, resource } from '../support/bodies';
import { signedIn } from '../support/cookie-browser';
import { query } from '../support/database';
import { outputOf, ROOT } from '../support/processes';
import { ENTERPRISE, newProvider, pathOf, valuesOf } from '../support/scim';
import { FEED, INBOX } from '../support/tenant';
import { times } from '../support/wait';

let owner, provider, by;
beforeEach(async () => {
  [owner, provider] = await newProvider();
  by = { actor: { id: owner.userID, email: 'owner@example.com' }, via: 'api' };
});

/** The description and the details of the newest event with this name. */
async function newest(name, reader = owner) {
  const [found] = await reader.items('/events', {
    filter: `name eq rollcall.${name}`,
    include: 'description,details',
    orderBy: 'sequenceCount desc',
    limit: 1,
  });
  return found;
}
const detailsOf = async (name, reader = owner) => (await newest(name, reader))[1];

it("follow a group's life, and still read once it and the actor are gone", async () => {
  const admin = await owner.addPerson('admin');
  const { id, authID } = await admin.addGroup({ name: 'SRE' });
  await admin.edit('group', id, { name: 'Platform' });
  await admin.must('DELETE', `/groups/${id}`);
  await owner.must('DELETE', `/users/${admin.userID}`);

  const fields = { authProvider: 'ldap', authID, labels: [] };
  const byAdmin = { actor: { id: admin.userID, email: admin.email }, via: 'api' };
  const [sre, platform] = [{ name: 'SRE' }, { name: 'Platform' }];
  expect(await owner.items('/events', { about: id, include: 'description,details' })).toEqual([
    [
      'The group "SRE" was created.',
      { group: { id, ...sre }, after: { ...sre, ...fields }, ...byAdmin },
    ],
    [
      'The group "SRE" was updated. Changed: name.',
      { group: { id, ...sre }, before: sre, after: platform, ...byAdmin },
    ],
    [
      'The group "Platform" was deleted.',
      { group: { id, ...platform }, before: { ...platform, ...fields }, ...byAdmin },
    ],
  ]);
});

it('give whole values, and null for a field that had none', async () => {
  const { userID, email, bindingID } = await owner.addPerson('viewer');
  await owner.edit('roleBinding', bindingID, { role: 'viewer', roleConstraints: ['a', 'b'] });
  await owner.edit('user', userID, { email: 'new@example.com', phone: '123' });

  expect(await newest('rolebinding.updated')).toEqual([
    `The viewer binding of user ${userID} was updated. Changed: roleConstraints.`,
    {
      roleBinding: { id: bindingID, name: 'viewer' },
      user: { id: userID, email },
      before: { roleConstraints: ['*'] },
      after: { roleConstraints: ['a', 'b'] },
      ...by,
    },
  ]);
  expect(await newest('user.updated')).toEqual([
    `The user "${email}" was updated. Changed: email to "new@example.com", authID to "new@example.com", phone.`,
    {
      user: { id: userID, email },
      before: { email, authID: email, phone: null },
      after: { email: 'new@example.com', authID: 'new@example.com', phone: '123' },
      ...by,
    },
  ]);
});

it('name the user and the group in all that a deletion takes with it', async () => {
  const [person, other] = [await owner.addPerson('viewer'), await owner.addPerson()];
  const group = await owner.addGroup({ name: 'Team' });
  const binding = await owner.bind({ groupID: group.id }, 'member');
  for (const member of [person, other]) await owner.join(group, member);
  await owner.must('POST', '/credentials', password(person.userID, 'long enough'));
  const [user, team] = [
    { id: person.userID, email: person.email },
    { id: group.id, name: 'Team' },
  ];
  const sources = ['api'];
  expect((await detailsOf('membership.created')).after).toEqual({ sources });

  await owner.must('DELETE', `/users/${user.id}`);
  expect(await newest('membership.deleted')).toEqual([
    `The membership of user ${user.id} in group ${team.id} was deleted.`,
    { group: team, user, before: { sources }, ...by },
  ]);
  expect(await newest('token.deleted')).toMatchObject([
    `The token "Test" of user ${user.id} was deleted.`,
    { token: { id: person.tokenID, name: 'Test' }, user },
  ]);
  expect(await newest('credential.deleted')).toMatchObject([
    `The password of user ${user.id} was deleted.`,
    { user, before: { keyType: 'passwordHash' } },
  ]);
  expect(await detailsOf('rolebinding.deleted')).toMatchObject({
    user,
    before: { role: 'viewer' },
  });

  await owner.must('DELETE', `/groups/${team.id}`);
  expect(await newest('rolebinding.deleted')).toMatchObject([
    `The member binding of group ${team.id} was deleted.`,
    { roleBinding: { id: binding.id }, group: team },
  ]);
  expect(await detailsOf('membership.deleted')).toMatchObject({
    group: team,
    user: { email: other.email },
  });
});

it('leave out a value over 4 KiB and name it, whatever the verb', async () => {
  const labelsOf = (count) => times(count, (n) => ({ name: `l${n}`, value: 'é'.repeat(200) }));
  const { id } = await owner.addGroup({ metadata: { labels: labelsOf(9) } });
  expect((await detailsOf('group.created')).after.labels).toEqual(labelsOf(9));

  await owner.edit('group', id, { name: 'Large', metadata: { labels: labelsOf(10) } });
  const { before, after, omitted } = await detailsOf('group.updated');
  expect([before.labels, after, omitted]).toEqual([labelsOf(9), { name: 'Large' }, ['labels']]);

  await owner.edit('group', id, { metadata: { labels: labelsOf(50) } });
  await owner.must('DELETE', `/groups/${id}`);
  const deleted = await detailsOf('group.deleted');
  expect([deleted.before.labels, deleted.omitted]).toEqual([undefined, ['labels']]);
});

it("count SCIM's attributes, also when core/v1 deletes the user", async () => {
  const attributes = { userName: 'ada', title: 'Analyst', [ENTERPRISE]: { department: 'R&D' } };
  const ada = await provider.addUser({ ...attributes, emails: [{ value: 'ada@example.com' }] });
  const user = { id: ada.id, email: 'ada@example.com' };
  const scim = { ...by, via: 'scim' };
  expect(await detailsOf('user.created')).toMatchObject({
    user,
    after: { ...attributes, email: user.email },
    ...scim,
  });

  await provider.patched(ada, { op: 'replace', path: 'title', value: 'Engineer' });
  expect(await newest('user.updated')).toEqual([
    'The user "ada@example.com" was updated.',
    { user, before: { title: 'Analyst' }, after: { title: 'Engineer' }, ...scim },
  ]);

  const team = await provider.addGroup([], { displayName: 'Team', externalId: 'a' });
  await provider.patched(
    team,
    { op: 'replace', path: 'externalId', value: 'b' },
    { op: 'add', path: 'members', value: valuesOf([ada]) },
  );
  const group = { id: team.id, name: 'Team' };
  expect(await newest('group.updated')).toEqual([
    'The group "Team" was updated.',
    { group, before: { externalId: 'a' }, after: { externalId: 'b' }, ...scim },
  ]);
  expect(await detailsOf('membership.created')).toMatchObject({ group, user, ...scim });

  await owner.must('DELETE', `/users/${ada.id}`);
  expect(await detailsOf('user.deleted')).toMatchObject({
    before: { userName: 'ada', title: 'Engineer', email: user.email },
    ...by,
  });
});

it('say by which way a change came, with an actor only if that was a user', async () => {
  const first = await owner.column('/events', 'details', { limit: 4 });
  expect(first.map(({ actor, via }) => [actor, via])).toEqual(times(4, () => [undefined, 'cli']));

  const { operator, accountID } = owner;
  await operator.must('PUT', `/accounts/${accountID}`, resource('account', { name: 'Acme' }));
  expect(await newest('account.updated')).toEqual([
    'The account "Acme" was updated. Changed: name.',
    {
      account: { id: accountID, name: 'Test' },
      before: { name: 'Test' },
      after: { name: 'Acme' },
      via: 'operator',
    },
  ]);
  const { id, token } = await operator.must(
    'POST',
    '/accounts',
    resource('account', { name: 'New', ownerEmail: 'boss@example.com' }),
  );
  const boss = owner.with({ accountID: id, token });
  expect((await detailsOf('user.created', boss)).via).toBe('operator');

  await owner.must('POST', '/credentials', password(owner.userID, 'long enough'));
  await owner.signIn({ email: 'owner@example.com', password: 'long enough' });
  expect(await newest('token.created')).toMatchObject([
    `A sign-in token of user ${owner.userID} was created.`,
    { user: by.actor, ...by },
  ]);
});

it("keep a token's scopes in its sentence, and a retracted notification's text out", async () => {
  const { tokenID } = await owner.narrowed('read', 'publish');
  await owner.must('PUT', `/users/me/tokens/${tokenID}`, resource('token', { name: 'CI' }));
  expect((await newest('token.updated'))[0]).toBe(
    `The token "Test" of user ${owner.userID} (scopes: read, publish) was updated. Changed: name.`,
  );

  const { id, sequenceCount } = await owner.publish({ name: 'salary.raised' });
  await owner.must('DELETE', `/notifications/${id}`);
  expect(await newest('notification.retracted')).toEqual([
    `The notification with the sequenceCount ${sequenceCount} was retracted.`,
    { notification: { id, sequenceCount }, ...by },
  ]);
});

it("say where a site's url has moved, and whom it admits", async () => {
  const group = await owner.addGroup();
  const { id, name, url } = await owner.addSite({ name: 'wiki' });
  const after = { url: 'https://wiki.example.com', groupIDs: [group.id], role: 'admin' };
  await owner.must('PUT', `/sites/${id}`, after);
  expect(await newest('site.updated')).toEqual([
    'The site "wiki" was updated. Changed: url to "https://wiki.example.com", groupIDs, role to "admin".',
    { site: { id, name }, before: { url, groupIDs: [], role: null }, after, ...by },
  ]);
});

it('follow a password link from its maker to the session that it begins, and that to its end', async () => {
  const person = await owner.addPerson();
  const user = { id: person.userID, email: person.email };
  const browser = await signedIn(owner, person);
  await browser.post('signOut');

  const events = await owner.items('/events', { about: user.id, include: 'name,details' });
  const session = { method: 'link', address: browser.address };
  expect(events.slice(-5)).toMatchObject([
    ['rollcall.passwordlink.created', { user, ...by }],
    ['rollcall.passwordlink.used', { user, actor: user }],
    ['rollcall.credential.created', { user, actor: user }],
    ['rollcall.session.created', { user, actor: user, after: session }],
    ['rollcall.session.deleted', { user, actor: user, before: session }],
  ]);
});

it('hold no secret, and no hash of one', async () => {
  const [person, secret] = [await owner.addPerson('viewer'), randomUUID()];
  const bodies = [password(person.userID, secret), bindCredential('cn=reader', secret)];
  const credentials = await Promise.all(bodies.map((b) => owner.must('POST', '/credentials', b)));
  const stored = await query(
    `SELECT secret FROM credentials WHERE account_id = $1
     UNION ALL SELECT encode(secret_hash, 'hex') FROM tokens WHERE account_id = $1`,
    [owner.accountID],
  );
  const { token } = (await owner.signIn({ email: person.email, password: secret })).body;
  for (const [index, { id }] of credentials.entries()) {
    await owner.must('PUT', `/credentials/${id}`, bodies[index]);
    expect(await detailsOf('credential.updated')).toMatchObject({ before: {}, after: {} });
    await owner.must('DELETE', `/credentials/${id}`);
  }
  await owner.must('DELETE', `/users/${person.userID}`);
  const pushed = await provider.addUser({ password: secret });
  await provider.patched(pushed, { op: 'replace', path: 'password', value: `${secret}2` });
  await provider.must('DELETE', pathOf(pushed));

  const trail = await owner.column('/events', 'details');
  expect(trail.filter((details) => !details?.via)).toEqual([]);
  const hash = createHash('sha256').update(secret).digest('hex');
  const secrets = [secret, base64(secret), hash, 'argon2', token, person.token];
  for (const text of [...secrets, ...stored.map((row) => row.secret)])
    expect(JSON.stringify(trail)).not.toContain(text);
});

it('are returned only by include on /events, and a notification has none', async () => {
  const { id } = await owner.publish();
  const [audited] = await owner.items('/events');
  expect(audited).not.toHaveProperty('details');
  expect(await owner.read(`/events/${audited.id}`)).not.toHaveProperty('details');
  expect(await owner.column('/events', 'details', { filter: `id eq ${id}` })).toEqual([null]);
  for (const path of ['/notifications', INBOX, FEED])
    expect(await owner.get(`${path}?include=details`)).toBeProblem(5, 'include');
  expect(await (await owner.browserOf(owner)).get('/events?include=details')).toHaveStatus(403);
});

it("are in the manual's table, for every event of the catalogue", async () => {
  const check = outputOf(process.execPath, ['scripts/events-table.js', '--check'], { cwd: ROOT });
  await expect(check).resolves.toBe('');
});
