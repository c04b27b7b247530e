/** A replica of 0.2.0 knows nothing of expiries, managers, requests or search, and breaks none of them. */
import { dump, whileLocked } from '../../support/database';
import { hoursUntil, JOBS_AT_ONCE, membershipHistory, passTime } from '../../support/passing-time';
import { Replica } from '../../support/replica';
import { INBOX, inHours } from '../../support/tenant';
import { eventually } from '../../support/wait';
import { Installation } from '../support/upgrade/installation';
import { RELEASES } from '../support/upgrade/release';

describe('beside a replica of 0.2.0', () => {
  let installation, url, owner, earlier;

  beforeAll(async () => {
    const release = RELEASES.find(({ version }) => version === '0.2.0');
    installation = await Installation.onNewDatabase(release);
    url = installation.settings.DATABASE_URL;
    const { released, today } = installation;
    await released.serve();
    const account = await released.createAccount('Test', 'owner@example.com');
    today.replicas.push(await Replica.start(installation.settings, { intervals: JOBS_AT_ONCE }));
    [owner, earlier] = [today.as(account), released.as(account)];
  });
  afterAll(() => installation?.stop());

  const giveFor = (hours, group, { userID }, by = owner) =>
    by.must('PUT', `/groups/${group.id}/members/${userID}`, { expiryTimestamp: inHours(hours) });
  const hoursIn = async (group) =>
    (await owner.column(`/groups/${group.id}/members`, 'expiryTimestamp')).map(hoursUntil);

  it("an expiry holds there only once today's build has cleared the membership", async () => {
    const [group, member] = [await owner.addGroup(), await owner.addPerson()];
    await giveFor(1, group, member);
    const gates = () =>
      Promise.all(
        [member, installation.released.as(member)].map(
          async (person) => (await person.get(`/authorize/group/${group.id}`)).status,
        ),
      );
    // The lock keeps the job away.
    await whileLocked(
      owner.accountID,
      async () => {
        await installation.query('UPDATE memberships SET expires_at = $2 WHERE group_id = $1', [
          group.id,
          inHours(-1),
        ]);
        expect(await gates()).toEqual([403, 200]);
      },
      url,
    );
    await eventually(async () => expect(await gates()).toEqual([403, 403]));
    expect(await membershipHistory(owner, member)).toEqual(['created by api', 'deleted by expiry']);
  });

  it('an expiry that is sent there is ignored: a new member is permanent, and an old one keeps theirs', async () => {
    const [group, member] = [await owner.addGroup(), await owner.addPerson()];
    await giveFor(1, group, member, earlier);
    expect(await hoursIn(group)).toEqual([Infinity]);
    await giveFor(8, group, member);
    await giveFor(1, group, member, earlier);
    expect(await hoursIn(group)).toEqual([8]);
  });

  describe('nothing is left about', () => {
    const scenes = {};

    /** The user manages the group, was denied it, was given it for a while, and is asking again. */
    async function setScene() {
      const group = await owner.addGroup();
      const [user, manager] = [await owner.addPerson('viewer'), await owner.addPerson('viewer')];
      await owner.must('PUT', `/groups/${group.id}/policy`, { isRequestable: 'true' });
      for (const { userID } of [user, manager])
        await owner.must('PUT', `/groups/${group.id}/managers/${userID}`);
      const ask = () => user.must('POST', '/accessRequests', { groupID: group.id, reason: 'Work' });
      await manager.must('POST', `/accessRequests/${(await ask()).id}/deny`, {});
      await giveFor(72, group, user);
      await ask();
      return { group, user, manager };
    }

    beforeAll(async () => {
      Object.assign(scenes, { user: await setScene(), group: await setScene() });
      await passTime(owner, '60 hours', url);
    });

    /** Has 0.2.0 delete one of the scene's two, and checks the rows and the inboxes of both builds. */
    async function expectNoTraceOf(kind, id, { user, manager }) {
      const noticeIDs = await eventually(async () => {
        const notices = [user, manager].map((person) =>
          person.items(INBOX, { include: 'name,notificationID' }),
        );
        const unread = (await Promise.all(notices)).flat();
        expect(unread.map(([name]) => name)).toEqual([
          'rollcall.accessrequest.denied',
          'rollcall.membership.expiring',
          'rollcall.accessrequest.pending',
        ]);
        return unread.map(([, noticeID]) => noticeID);
      });

      await earlier.must('DELETE', `/${kind}s/${id}`);
      const tables = await dump(owner.accountID, url);
      for (const table of ['group_managers', 'group_policies', 'access_requests', 'memberships'])
        expect([table, tables[table].filter((row) => row.includes(id))]).toEqual([table, []]);
      for (const noticeID of noticeIDs) expect(tables.deliveries.join()).not.toContain(noticeID);
      for (const person of kind === 'user' ? [manager] : [manager, user])
        for (const client of [person, installation.released.as(person)]) {
          expect(await client.items('/notifications')).toEqual([]);
          expect(await client.read(`${INBOX}/summary`)).toMatchObject({ count: 0 });
        }
      expect(await manager.items('/accessRequests')).toEqual([]);
    }

    it('a user whom it deletes', async () => {
      const { group, user, manager } = scenes.user;
      await expectNoTraceOf('user', user.userID, scenes.user);
      expect(await owner.column(`/groups/${group.id}/managers`, 'userID')).toEqual([
        manager.userID,
      ]);
    });

    it('a group that it deletes', async () => {
      const { group, user } = scenes.group;
      const requestable = () => user.column('/users/me/requestableGroups', 'id');
      expect(await requestable()).toContain(group.id);
      await expectNoTraceOf('group', group.id, scenes.group);
      expect(await requestable()).not.toContain(group.id);
    });
  });

  it('a search finds the users and groups that it creates, by the names that it gave them last', async () => {
    const group = await earlier.addGroup({ name: 'Équipe' });
    const user = await earlier.addUser({
      email: 'Zoë@example.com',
      firstName: 'Given',
      lastName: 'Übrig',
    });
    await earlier.join(group, { userID: user.id });
    /** Returns the terms that find something, each of which must find just the one. */
    async function finding(path, field, id, terms) {
      const found = await Promise.all(terms.map((search) => owner.column(path, field, { search })));
      for (const ids of found) expect([[], [id]]).toContainEqual(ids);
      return terms.filter((_, index) => found[index].length > 0);
    }
    async function expectFoundBy(ofUser, ofGroup) {
      const terms = ['ZOË', 'giv', 'übr', 'MOVED', 'other', 'ändert'];
      expect(await finding('/users', 'id', user.id, terms)).toEqual(ofUser);
      expect(await finding(`/groups/${group.id}/members`, 'userID', user.id, terms)).toEqual(
        ofUser,
      );
      expect(await finding('/groups', 'id', group.id, ['équ', 'ÜBER'])).toEqual(ofGroup);
    }
    await expectFoundBy(['ZOË', 'giv', 'übr'], ['équ']);

    await earlier.edit('group', group.id, { name: 'Übersetzung' });
    await earlier.edit('user', user.id, {
      email: 'moved@example.com',
      firstName: 'Other',
      lastName: 'Ändert',
    });
    await expectFoundBy(['MOVED', 'other', 'ändert'], ['ÜBER']);
  });
});
