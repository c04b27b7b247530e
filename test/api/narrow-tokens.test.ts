import jwt from 'jsonwebtoken';
import { notification, resource } from '../support/bodies';
import { dump, whileLocked } from '../support/database';
import { sharedSettings, useReplicas } from '../support/replica';
import { Stream } from '../support/stream';
import { INBOX, newOwner } from '../support/tenant';
import { sendHalf } from '../support/traffic';

const startReplica = useReplicas();
let owner;
beforeEach(async () => {
  owner = await newOwner();
});

const newToken = (fields) =>
  owner.post('/users/me/tokens', resource('token', { name: 'A', ...fields }));

/** The same token with other claims, signed as only somebody with the secret could. */
function resigned(person, changes) {
  const { header, payload } = jwt.decode(atob(person.token), { complete: true });
  const claims = JSON.parse(JSON.stringify({ ...payload, ...changes }));
  return person.with({ token: jwt.sign(claims, sharedSettings().JWT_SECRET, { header }) });
}

describe('scopes', () => {
  it('are returned by their POST and by include, are in the audit event, and are fixed', async () => {
    const { body } = await newToken({ scopes: ['publish', 'read'] });
    const path = `/users/me/tokens/${body.id}`;
    expect(body.scopes).toEqual(['publish', 'read']);
    expect(await owner.read(path)).not.toHaveProperty('scopes');
    expect(await owner.column('/users/me/tokens', 'scopes')).toEqual([null, ['publish', 'read']]);
    expect((await owner.column('/events', 'description')).at(-1)).toContain('publish, read');

    expect(await owner.put(path, resource('token', { scopes: ['read', 'publish'] }))).toHaveStatus(
      204,
    );
    for (const scopes of [['read'], ['publish', 'read', 'inbox'], null])
      expect(await owner.put(path, resource('token', { scopes }))).toBeProblem(10, 'scopes');
  });

  it.each([[[]], [['admin']], [['read', 'read']], ['read'], [['READ']]])(
    'of %j are refused',
    async (scopes) => {
      expect(await newToken({ scopes })).toBeProblem(7, 'scopes');
    },
  );

  it("add up, and never go beyond the user's role", async () => {
    const viewer = await owner.addPerson('viewer');
    const [narrow, wide] = [
      await viewer.narrowed('read', 'publish'),
      await owner.narrowed('read', 'publish'),
    ];
    expect(await narrow.post('/notifications', notification())).toBeProblem(11, /role member/);
    expect(await narrow.get('/settings')).toBeProblem(11, /role admin/);
    expect(await wide.post('/notifications', notification())).toHaveStatus(201);
    expect(await wide.get('/settings')).toHaveStatus(200);
    expect(await wide.post(`${INBOX}/markRead`, { through: 9 })).toBeProblem(11, /scope inbox/);
  });

  it('gateway opens what a gateway asks, as far as its user may go, and no list', async () => {
    const person = await owner.addPerson('viewer');
    const narrow = await person.narrowed('gateway');
    const gate = async (role) =>
      `/accounts/${owner.accountID}/gate/${(await owner.addSite({ role })).name}/check`;
    for (const path of ['/authorize/role/viewer', await gate('viewer')]) {
      expect(await narrow.get(path)).toHaveStatus(200);
      expect(await (await person.narrowed('read')).get(path)).toBeProblem(11, /scope gateway/);
    }
    for (const path of ['/authorize/role/member', await gate('member'), '/users/me/sites'])
      expect(await narrow.get(path)).toBeProblem(11);
  });

  it("can't be dropped or widened, even with the signing secret", async () => {
    const narrow = await owner.narrowed('publish');
    expect(await resigned(narrow, {}).get('/whoami')).toHaveStatus(200);
    for (const scopes of [undefined, ['read'], ['publish', 'read'], []])
      expect(await resigned(narrow, { scopes }).get('/whoami')).toBeProblem(4);
  });
});

describe('an inbox token', () => {
  it('lets a user without a role read, mark and follow what has no visibility', async () => {
    const person = await owner.addPerson();
    const browser = (await (await owner.narrowed('inbox')).browserOf(person)).elsewhere;
    const stream = await Stream.open(browser);
    await owner.publish({ summary: 'For viewers', visibility: ['viewer'] });
    const { id } = await owner.publish({ summary: 'For all' });
    await stream.counts(1);
    expect(await browser.unread()).toEqual(['For all']);
    await browser.must('POST', `${INBOX}/markRead`, { notificationIDs: [id] });
    await stream.counts(0);
    expect(stream.notifications.map(({ summary }) => summary)).toEqual(['For all']);
    stream.close();

    expect(await person.post('/users/me/inboxTokens')).toBeProblem(11);
    expect(await browser.with({ accountID: (await newOwner()).accountID }).get(INBOX)).toBeProblem(
      11,
    );
  });

  it('has no field recipients', async () => {
    const browser = await owner.browserOf(owner);
    for (const query of [
      'include=recipients',
      'include=recipients.userIDs',
      `filter=recipients.userIDs[*] eq ${owner.userID}`,
    ]) {
      expect(await owner.get(`${INBOX}?${query}`)).toHaveStatus(200);
      expect(await browser.get(`${INBOX}?${query}`)).toBeProblem(5);
    }
  });

  it('is made without storing anything, while the account is locked', async () => {
    const person = await owner.addPerson('viewer');
    const before = await dump(owner.accountID);
    await whileLocked(owner.accountID, () =>
      Promise.all([owner.browserOf(person), person.browserOf(person)]),
    );
    expect(await dump(owner.accountID)).toEqual(before);
  });

  it('is made only by who may use that inbox, for an enabled user', async () => {
    const [admin, disabled] = [
      await owner.addPerson('admin'),
      await owner.addPerson(undefined, { isEnabled: false }),
    ];
    expect(await admin.post(`/users/${owner.userID}/inboxTokens`)).toBeProblem(11);
    expect(await admin.post(`/users/${disabled.userID}/inboxTokens`)).toBeProblem(14);
    expect(await admin.post(`/users/${crypto.randomUUID()}/inboxTokens`)).toBeProblem(2);
  });

  it('lasts an hour, or its ttl of up to a day, and then ends its stream', async () => {
    const secondsOf = async (body) =>
      (Date.parse((await owner.must('POST', '/users/me/inboxTokens', body)).expiryTimestamp) -
        Date.now()) /
      1000;
    expect(await secondsOf()).toBeCloseTo(3600, -2);
    expect(await secondsOf({ ttl: 86_400 })).toBeCloseTo(86_400, -2);
    for (const ttl of [0, 86_401, 1.5, '60'])
      expect(await owner.post('/users/me/inboxTokens', { ttl })).toBeProblem(7, 'ttl');

    const replica = await startReplica({}, { hasClock: true });
    const browser = await owner.with({ url: replica.url }).browserOf(owner, { ttl: 600 });
    const stream = await Stream.open(browser);
    await stream.counts(0);
    await replica.advanceClock(602_000);
    await stream.ends();
    expect(await browser.get(INBOX)).toBeProblem(4);
  });

  it('is not said to outlast the token that made it', async () => {
    const expiryTimestamp = new Date(Date.now() + 120_000).toISOString();
    const maker = await owner.actAs(owner.userID, { expiryTimestamp });
    const made = await maker.must('POST', '/users/me/inboxTokens', { ttl: 86_400 });
    expect(Math.abs(Date.parse(made.expiryTimestamp) - Date.parse(expiryTimestamp))).toBeLessThan(
      1000,
    );
  });

  it("doesn't tell which groups exist", async () => {
    const browser = await owner.browserOf(owner);
    const reasonFor = async (id) => (await browser.get(`/groups/${id}${INBOX}`)).body.reason;
    expect(await reasonFor(crypto.randomUUID())).toBe(await reasonFor((await owner.addGroup()).id));
  });

  it('ends with the secret that signed its maker', async () => {
    const JWT_SECRET = 'n'.repeat(32);
    const [during, after] = await Promise.all([
      startReplica({ JWT_SECRET, JWT_SECRET_PREVIOUS: sharedSettings().JWT_SECRET }),
      startReplica({ JWT_SECRET }),
    ]);
    const browser = await owner.with({ url: during.url }).browserOf(owner);
    expect(await browser.get(INBOX)).toHaveStatus(200);
    expect(await browser.with({ url: after.url }).get(INBOX)).toBeProblem(4);
  });

  it.each([
    [
      'its user is disabled',
      14,
      ({ user }) => owner.edit('user', user.userID, { isEnabled: false }),
    ],
    ['its user is deleted', 4, ({ user }) => owner.must('DELETE', `/users/${user.userID}`)],
    [
      'its user comes to outrank its maker',
      4,
      ({ user }) => owner.bind({ userID: user.userID }, 'owner'),
    ],
    [
      'the token that made it is revoked',
      4,
      ({ maker }) => owner.must('DELETE', `/users/${maker.userID}/tokens/${maker.tokenID}`),
    ],
    [
      'its maker is disabled',
      4,
      ({ maker }) => owner.edit('user', maker.userID, { isEnabled: false }),
    ],
    [
      'its maker is no admin any more',
      4,
      ({ maker }) => owner.edit('roleBinding', maker.bindingID, { role: 'member' }),
    ],
  ])('ends for reads, streams and a mark under way when %s', async (_name, problem, change) => {
    const [maker, user] = [await owner.addPerson('admin'), await owner.addPerson()];
    const browser = await maker.browserOf(user);
    await owner.publish();
    const mark = sendHalf(browser, 'POST', `${INBOX}/markRead`, { through: 1000 });
    const stream = await Stream.open(browser);
    await stream.counts(1);

    await change({ maker, user });
    expect(await browser.get(INBOX)).toBeProblem(problem);
    expect(await mark.finish()).toBeProblem(problem);
    await stream.ends();
    expect((await dump(owner.accountID)).read_states).toEqual([]);
  });

  it('that a user made for themselves ends when they lose their role', async () => {
    const [person, team] = [await owner.addPerson(), await owner.addGroup()];
    await owner.bind({ groupID: team.id }, 'viewer');
    await owner.join(team, person);
    const browser = await person.browserOf(person);
    expect(await browser.get(INBOX)).toHaveStatus(200);
    await owner.leave(team, person);
    expect(await browser.get(INBOX)).toBeProblem(4);
  });

  it("holds nothing from which its maker's token could be rebuilt", async () => {
    const { jti } = jwt.decode(atob(owner.token));
    const browser = await owner.browserOf(owner);
    const claims = jwt.decode(atob(browser.token));
    expect(JSON.stringify(claims)).not.toContain(jti);
    expect(await resigned(browser, { jti: claims.maker.hash }).get('/groups')).toBeProblem(4);
  });
});
