/** Two replicas get requests that contradict each other, and each order in which they can go is tried. */
import { resource } from '../support/bodies';
import { query, whileLocked } from '../support/database';
import {
  hoursUntil,
  JOBS_AT_ONCE,
  JOBS_OFF,
  membershipHistory,
  ownDatabase,
} from '../support/passing-time';
import { useReplicas } from '../support/replica';
import { INBOX, inHours, newOwner } from '../support/tenant';
import { eventually } from '../support/wait';

/**
 * Starts both while the account is locked, so that each is admitted before either has written.
 * PostgreSQL then gives them the lock in the order in which they came. Returns what they return.
 */
async function race({ accountID }, [first, second], { url, meanwhile } = {}) {
  const started = [];
  await whileLocked(
    accountID,
    async (blocked) => {
      started.push(first());
      const pid = await blocked();
      started.push(second());
      const behind = 'SELECT FROM pg_stat_activity WHERE $1 = ANY (pg_blocking_pids(pid))';
      await eventually(async () => expect(await query(behind, [pid], url)).toHaveLength(1));
      await meanwhile?.();
    },
    url,
  );
  return Promise.all(started);
}

describe('a pending request', () => {
  let owner, group, manager, requester, path;

  beforeEach(async () => {
    owner = await newOwner();
    [group, manager, requester] = await Promise.all([
      owner.addGroup(),
      owner.addPerson('member'),
      owner.addPerson('viewer'),
    ]);
    await Promise.all([
      owner.bind({ groupID: group.id }, 'member'),
      owner.must('PUT', `/groups/${group.id}/managers/${manager.userID}`),
      owner.must('PUT', `/groups/${group.id}/policy`, { isRequestable: 'true' }),
    ]);
    const body = { groupID: group.id, reason: 'For a release', seconds: 8 * 3600 };
    path = `/accessRequests/${(await requester.must('POST', '/accessRequests', body)).id}`;
  });

  // The manager is on one replica, and everybody else on the other.
  const approve = () => manager.post(`${path}/approve`, {});
  const approveBriefly = () => owner.elsewhere.post(`${path}/approve`, { seconds: 3600 });
  const deny = () => owner.elsewhere.post(`${path}/deny`, {});
  const cancel = () => requester.elsewhere.post(`${path}/cancel`);

  const noticesOf = async (person) =>
    (await person.column(INBOX, 'name')).map((name) => name.replace('rollcall.accessrequest.', ''));

  async function outcome() {
    const [{ state, decidedBy }, ends, toRequester, toManager] = await Promise.all([
      owner.read(path),
      owner.column(`/groups/${group.id}/members`, 'expiryTimestamp'),
      noticesOf(requester),
      noticesOf(manager),
    ]);
    return { state, decidedBy, hours: ends.map(hoursUntil), toRequester, toManager };
  }

  const decided = (state, { userID }, hours = []) => ({
    state,
    decidedBy: userID,
    hours,
    toRequester: [state],
    toManager: [],
  });
  const approved = () => decided('approved', manager, [8]);

  it.each([
    ['an approval before another', [approve, approveBriefly], approved],
    ['an approval before a denial', [approve, deny], approved],
    ['an approval before a cancel', [approve, cancel], approved],
    [
      'a short approval before a longer',
      [approveBriefly, approve],
      () => decided('approved', owner, [1]),
    ],
    ['a denial before an approval', [deny, approve], () => decided('denied', owner)],
    [
      'a cancel before an approval',
      [cancel, approve],
      () => ({ state: 'cancelled', hours: [], toRequester: [], toManager: [] }),
    ],
  ])('is settled by %s, which is problem 10', async (_name, racers, expected) => {
    const [first, second] = await race(owner, racers);
    expect(first).toHaveStatus(204);
    expect(second).toBeProblem(10);
    expect(await outcome()).toEqual(expected());
    const filter = "name eq 'rollcall.accessrequest.updated'";
    expect(await owner.items('/events', { filter })).toHaveLength(1);
  });

  describe.each([
    [
      'is demoted below the group',
      () =>
        owner.elsewhere.put(
          `/roleBindings/${manager.bindingID}`,
          resource('roleBinding', { role: 'viewer' }),
        ),
    ],
    [
      'is removed as its manager',
      () => owner.elsewhere.delete(`/groups/${group.id}/managers/${manager.userID}`),
    ],
  ])('whose decider %s', (_name, takeSay) => {
    it('stays approved if the approval came first', async () => {
      for (const response of await race(owner, [approve, takeSay]))
        expect(response).toHaveStatus(204);
      expect(await outcome()).toEqual(approved());
    });

    it('stays pending if the approval was still waiting', async () => {
      const [taking, approval] = await race(owner, [takeSay, approve]);
      expect(taking).toHaveStatus(204);
      expect(approval).toBeProblem(11);
      expect(await outcome()).toMatchObject({ state: 'pending', hours: [], toRequester: [] });
    });
  });

  describe.each([
    ['user', () => owner.elsewhere.delete(`/users/${requester.userID}`)],
    ['group', () => owner.elsewhere.delete(`/groups/${group.id}`)],
  ])('whose %s is deleted', (_name, remove) => {
    async function expectNothingLeft(history) {
      expect(await owner.items('/accessRequests')).toEqual([]);
      expect(await owner.items('/access', { filter: `groupID eq ${group.id}` })).toEqual([]);
      expect(await membershipHistory(owner, requester)).toEqual(history);
      const delivered = 'SELECT event_id FROM deliveries WHERE account_id = $1';
      expect(await query(delivered, [owner.accountID])).toEqual([]);
    }

    it('leaves no membership or notification if the approval came first', async () => {
      for (const response of await race(owner, [approve, remove]))
        expect(response).toHaveStatus(204);
      await expectNothingLeft(['created by request', 'deleted by api']);
    });

    it('is not found by an approval that was still waiting', async () => {
      const [removal, approval] = await race(owner, [remove, approve]);
      expect(removal).toHaveStatus(204);
      expect(approval).toHaveStatus(404);
      await expectNothingLeft([]);
    });
  });
});

// Any shared replica may take the job, and would queue it behind its own write without asking the
// database. So here one replica has the job, and another the extension.
describe('a member who is extended while the expiry job comes for them keeps the extension', () => {
  const startReplica = useReplicas();
  let settings, url, withoutJobs, owner, group, member;

  beforeAll(async () => {
    settings = await ownDatabase();
    url = settings.DATABASE_URL;
    [withoutJobs] = await Promise.all(
      [JOBS_OFF, JOBS_AT_ONCE].map((intervals) => startReplica(settings, { intervals })),
    );
  });

  const giveFor = (hours) =>
    owner.must('PUT', `/groups/${group.id}/members/${member.userID}`, {
      expiryTimestamp: inHours(hours),
    });
  const extend = () => giveFor(8);
  const inAccount = (text, ...values) => query(text, [owner.accountID, ...values], url);
  const moveEnd = (hours) =>
    inAccount('UPDATE memberships SET expires_at = $2 WHERE account_id = $1', inHours(hours));
  const startJob = () => moveEnd(-1);

  beforeEach(async () => {
    owner = await newOwner(withoutJobs.url, settings);
    [group, member] = await Promise.all([owner.addGroup(), owner.addPerson('viewer')]);
    await giveFor(1);
    await owner.publish({ summary: 'Backlog', recipients: { groupIDs: [group.id] } });
  });

  async function expectExtended(history, unread) {
    const job = "SELECT FROM jobs WHERE account_id = $1 AND name = 'expire_memberships'";
    await eventually(async () => expect(await inAccount(job)).toEqual([]));
    const ends = await owner.column(`/groups/${group.id}/members`, 'expiryTimestamp');
    expect(ends.map(hoursUntil)).toEqual([8]);
    expect(await member.get(`/authorize/group/${group.id}`)).toHaveStatus(200);
    expect(await membershipHistory(owner, member)).toEqual(['created by api', ...history]);
    expect(await member.unread()).toEqual(unread);
  }

  it.each([
    ['the job', [startJob, extend]],
    ['the extension', [extend, startJob]],
  ])('as a new membership if the time was up, and %s goes first', async (_name, racers) => {
    await race(owner, racers, { url });
    await expectExtended(['deleted by expiry', 'created by api'], []);
  });

  it('as the same membership if the extension was just in time', async () => {
    // The job has seen an end that has passed, and the extension sees one that has not.
    await race(owner, [extend, startJob], { url, meanwhile: () => moveEnd(1) });
    await expectExtended(['updated by api'], ['Backlog']);
  });
});
