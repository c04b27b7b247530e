import { NIL, resource } from '../support/bodies';
import { copyRow, dump, query } from '../support/database';
import { inHours, newOwner } from '../support/tenant';

let owner, group, lead, person, path;
beforeEach(async () => {
  owner = await newOwner();
  [group, lead, person] = await Promise.all([
    owner.addGroup({ name: 'Wiki' }),
    owner.addPerson('member'),
    owner.addPerson(),
  ]);
  path = `/groups/${group.id}`;
  await owner.appoint(group, lead);
});

const give = ({ userID }, expiryTimestamp, by = lead) =>
  by.put(`${path}/members/${userID}`, { expiryTimestamp });
const expiryOf = async ({ userID }) =>
  (await owner.column(`${path}/members`, 'expiryTimestamp', { filter: `userID eq ${userID}` }))[0];
const events = (noun) =>
  owner.items('/events', { filter: `name in rollcall.${noun}.`, include: 'name,details' });

describe('a manager', () => {
  it('adds, times and removes members without being one', async () => {
    const [admin, friday] = [await owner.addPerson('admin'), inHours(24)];
    await lead.join(group, person);
    await lead.join(group, admin, friday);
    expect([await expiryOf(person), await expiryOf(admin)]).toEqual([null, friday]);
    await lead.leave(group, person);
    expect(await owner.column(`${path}/members`, 'userID')).toEqual([admin.userID]);
    expect(await give({ userID: NIL })).toBeProblem(1);
  });

  it("gives at most the policy's time, and by default that much", async () => {
    await owner.put(`${path}/policy`, { maxSeconds: 7200 });
    for (const tooLong of [null, inHours(2.1)])
      expect(await give(person, tooLong)).toBeProblem(7, /expiryTimestamp.*maxSeconds/);
    const earliest = inHours(2);
    await lead.join(group, person);
    const given = await expiryOf(person);
    expect([given >= earliest, given <= inHours(2.001)]).toEqual([true, true]);

    // An admin has no limit, and a manager's PUT without an expiry leaves what they gave.
    await owner.join(group, person, null);
    await lead.join(group, person);
    expect(await expiryOf(person)).toBeNull();
  });

  it('never adds or extends themselves, but may shorten their time or leave', async () => {
    expect(await lead.put(`${path}/members/me`)).toBeProblem(11, /themselves/);
    await owner.join(group, lead, inHours(2));
    for (const longer of [inHours(3), null])
      expect(await give(lead, longer)).toBeProblem(11, /themselves/);
    expect(await give(lead, inHours(1))).toHaveStatus(204);
    expect(await lead.delete(`${path}/members/me`)).toHaveStatus(204);
  });

  it("doesn't reach an owner's membership", async () => {
    expect(await give(owner, inHours(1))).toBeProblem(11, /owner/);
    await owner.join(group, owner);
    expect(await lead.delete(`${path}/members/${owner.userID}`)).toBeProblem(11, /owner/);
  });

  it("has a say only with a role that is no lower than the group's", async () => {
    const hasSay = async (who) => [
      (await give(person, inHours(1), who)).status,
      ...(await owner.column(`${path}/managers`, 'hasSay', { filter: `userID eq ${who.userID}` })),
    ];
    await owner.appoint(group, person);
    expect(await hasSay(person)).toEqual([403, 'false']);
    const binding = await owner.bind({ groupID: group.id }, 'admin');
    expect(await hasSay(lead)).toEqual([403, 'false']);
    await owner.edit('roleBinding', binding.id, { role: 'member' });
    expect(await hasSay(lead)).toEqual([204, 'true']);
    await owner.edit('user', lead.userID, { isEnabled: 'false' });
    expect(await hasSay(lead)).toEqual([403, 'false']);
  });

  it('keeps their rights as an admin, and gains none for a narrow token', async () => {
    const admin = await owner.addPerson('admin');
    await owner.appoint(group, admin);
    await owner.put(`${path}/policy`, { maxSeconds: 60 });
    expect(await give(admin, null, admin)).toHaveStatus(204);
    const narrow = await owner.actAs(lead.userID, { scopes: ['read', 'publish', 'inbox'] });
    expect(await give(person, undefined, narrow)).toBeProblem(11, /scopes/);
  });

  it('is refused elsewhere before anything is looked at, as any viewer is', async () => {
    for (const groupID of [NIL, 'none'])
      expect(await lead.put(`/groups/${groupID}/members/me`, { ttl: 1 })).toBeProblem(11);
  });
});

describe('appointing managers', () => {
  it('follows the rank rule, for the group and for the user', async () => {
    const admin = await owner.addPerson('admin');
    expect(await admin.put(`${path}/managers/${owner.userID}`)).toBeProblem(11, /user/);
    await owner.bind({ groupID: group.id }, 'owner');
    expect(await admin.put(`${path}/managers/me`)).toBeProblem(11, /group/);
    expect(await admin.delete(`${path}/managers/${lead.userID}`)).toBeProblem(11, /group/);
    expect(await admin.put(`${path}/policy`, {})).toBeProblem(11);
    expect(await owner.put(`${path}/managers/${NIL}`)).toBeProblem(1);
  });

  it.each([
    ['the post', () => `${path}/managers/${lead.userID}`],
    ['the user', () => `/users/${lead.userID}`],
    ['the group', () => path],
  ])('is recorded once, and so is its end when %s is deleted', async (_, doomed) => {
    await owner.appoint(group, lead);
    await owner.must('DELETE', doomed());
    const about = { group: { id: group.id, name: 'Wiki' }, user: { email: lead.email } };
    expect(await events('manager')).toMatchObject([
      ['rollcall.manager.created', about],
      ['rollcall.manager.deleted', about],
    ]);
    expect((await dump(owner.accountID)).group_managers).toEqual([]);
  });

  it('stops at 1000 for a group, which can still be deleted', async () => {
    await copyRow(owner, 'users', person.userID, 999, `'email', n, 'email_key', n`);
    await query(
      `INSERT INTO group_managers SELECT account_id, $2, id FROM users WHERE account_id = $1 AND email !~ '@'`,
      [owner.accountID, group.id],
    );
    expect(await owner.put(`${path}/managers/me`)).toBeProblem(10, /1000/);
    await owner.must('DELETE', path);
    const filter = 'name eq rollcall.manager.deleted';
    expect((await owner.read('/events', { filter, count: true, limit: 1 })).metadata.count).toBe(
      1000,
    );
  });
});

describe('a policy', () => {
  const terms = async () => {
    const { isRequestable, maxSeconds } = await owner.read(`${path}/policy`);
    return [isRequestable, maxSeconds];
  };

  it('keeps what a PUT leaves out, and resets what it sends as null', async () => {
    expect(await terms()).toEqual(['false', undefined]);
    await owner.must('PUT', `${path}/policy`, resource('policy', { maxSeconds: 60 }));
    await owner.must('PUT', `${path}/policy`, { isRequestable: 'true' });
    expect(await terms()).toEqual(['true', 60]);
    await owner.must('PUT', `${path}/policy`, { isRequestable: null, maxSeconds: null });
    expect(await terms()).toEqual(['false', undefined]);
    expect((await events('policy'))[0]).toMatchObject([
      'rollcall.policy.updated',
      { group: { id: group.id }, before: { maxSeconds: null }, after: { maxSeconds: 60 } },
    ]);
    for (const maxSeconds of [0, 1.5, '60', 2 ** 31])
      expect(await owner.put(`${path}/policy`, { maxSeconds })).toBeProblem(7, 'maxSeconds');
  });

  it('takes back what was read, under its ETag, also the first time', async () => {
    const { body, headers } = await owner.get(`${path}/policy`);
    const put = () =>
      owner.put(`${path}/policy`, { ...body, maxSeconds: 60 }, { 'if-match': headers.etag });
    expect(await put()).toHaveStatus(204);
    expect(await put()).toBeProblem(38);
    await owner.must('DELETE', path);
    expect((await dump(owner.accountID)).group_policies).toEqual([]);
  });
});
