/** Random histories of memberships, managers and requests, against a model that knows no rows or jobs. */
import fc from 'fast-check';
import { AccessModel, BY_OWNER, ROLES, secondsOf } from '../support/access-model';
import { query } from '../support/database';
import { hoursUntil, JOBS_AT_ONCE, JOBS_OFF, ownDatabase } from '../support/passing-time';
import { Replica, sharedSettings } from '../support/replica';
import { seed } from '../support/seed';
import { INBOX, newOwner } from '../support/tenant';
import { eventually } from '../support/wait';

/** A history goes on past its least length until it has come to each of these so many times. */
const CASES = {
  'an approval': 5,
  'a denial': 1,
  "a manager's decision": 2,
  'a membership that a manager gave': 3,
  'joining again after an expiry, with a backlog': 2,
  'a reminder that is due': 1,
  'an expired request': 1,
  'the deletion of a user who has asked': 1,
  'the deletion of a group that was asked for': 1,
  'problem 7': 1,
  'problem 10': 1,
  'problem 11': 5,
};
const [LEAST_STEPS, MOST_STEPS] = [100, 1000];

const { constantFrom: oneOf } = fc;
const [user, group, pick] = [fc.nat(3), fc.nat(1), fc.nat(1000)];
const mostly = oneOf(true, true, true, false);
const by = (...callers) => ({ by: oneOf(...callers), callerPick: pick });
const byDecider = by('owner', 'admin', 'appointee', 'appointee', 'manager', 'anyone');
const byAdmin = by('owner', 'admin', 'admin', 'manager', 'anyone');
const joining = { ...byDecider, user, group, hours: oneOf(undefined, Infinity, 2, 2, 45, 60, 90) };
const step = (kind, fields, weight = 1) => ({
  weight,
  arbitrary: fc.record({ kind: fc.constant(kind), ...fields }),
});
const steps = fc.oneof(
  step('join', joining, 6),
  step('rejoin', { ...joining, pick }, 3),
  step('leave', { ...byDecider, user, group }, 2),
  step('pass', { hours: oneOf(4, 40, 40, 70, 70, 168) }, 5),
  step('setManager', { ...byAdmin, user, group, isManager: mostly }, 2),
  step('setPolicy', { ...byAdmin, group, isRequestable: mostly, hours: oneOf(5, 80, Infinity) }, 2),
  step('ask', { user, group, pick, isFit: mostly, hours: oneOf(undefined, 3, 60, 100) }, 6),
  step(
    'decide',
    { ...byDecider, pick, isApproval: mostly, hours: oneOf(undefined, undefined, 1, 60) },
    6,
  ),
  step('cancel', { user, pick, isOwn: mostly }),
  step('setUserRole', { user, rank: oneOf(0, 1, 1, 2, 2, 3, 4) }, 2),
  step('setGroupRole', { group, rank: oneOf(0, 0, 1, 1, 2, 3, 4) }, 2),
  step('disable', { user }),
  step('enableAll', {}, 2),
  step('publish', { group }, 5),
  step('replaceUser', { user, rank: fc.nat(3) }),
  step('replaceGroup', { group, rank: fc.nat(2) }),
);

/** Order is not the model's business. */
const sorted = (rows) => rows.map((row) => JSON.stringify(row)).sort();
const expectRows = (what, actual, expected) =>
  expect({ [what]: sorted(actual) }).toEqual({ [what]: sorted(expected) });

/** The group and the role of each binding that reaches the user, and the hours that it has left. */
function grantsOf(model, user) {
  const own = { group: { rank: user.rank }, end: Infinity };
  return [own, ...model.membershipsOf(user)]
    .filter(({ group }) => group.rank > 0)
    .map(({ group, end }) => [group.id, ROLES[group.rank], end - model.now]);
}

async function assertCallerAgrees(model, user, probe) {
  const { person, isEnabled } = user;
  const rank = model.rankOf(user);
  // Every other time it is the least role that they lack.
  const asked = Math.min(Math.max(rank + (probe % 2), 1), 4);
  const [whoami, ...gates] = await Promise.all([
    person.get('/whoami'),
    person.get(`/authorize/role/${ROLES[asked]}`),
    ...model.groups.map(({ id }) => person.get(`/authorize/group/${id}`)),
  ]);
  const passes = [rank >= asked, ...model.groups.map((each) => model.membershipOf(user, each))];
  expect(gates.map(({ status, headers }) => [status, headers['x-rollcall-role']])).toEqual(
    passes.map((it) => (it && isEnabled ? [200, ROLES[rank] ?? 'none'] : [403, undefined])),
  );
  if (!isEnabled) return expect(whoami).toBeProblem(14);

  expect(whoami.body.role).toBe(ROLES[rank]);
  expectRows(
    'groups',
    whoami.body.groups.map(({ id }) => id),
    model.membershipsOf(user).map(({ group }) => group.id),
  );
  expectRows(
    'grants',
    whoami.body.grants.map(({ groupID, role }) => [groupID, role]),
    grantsOf(model, user).map(([groupID, role]) => [groupID, role]),
  );
}

async function assertRequestsAgree(model, user) {
  if (!user.isEnabled) return;
  expectRows(
    'requests',
    await user.person.items('/accessRequests', { include: 'id,state,seconds,decidedBy' }),
    model.requests
      .filter((request) => request.user === user || model.decidesFor(user, request.group))
      .map(({ id, state, hours, decidedBy }) => [id, state, secondsOf(hours), decidedBy]),
  );
}

/** The owner looks, since the user may be unable to. Only a job's notification may come late. */
function assertInboxAgrees(model, user, mayLag) {
  const path = INBOX.replace('me', user.id);
  const check = async () =>
    expectRows(
      'inbox',
      await model.owner.person.items(path, { include: 'name,resourceID' }),
      model.inboxOf(user),
    );
  return mayLag ? eventually(check) : check();
}

async function assertGroupAgrees(model, group) {
  const [members, managers] = await Promise.all(
    ['members', 'managers'].map((list) => model.owner.person.items(`/groups/${group.id}/${list}`)),
  );
  expectRows(
    'members',
    members.map((row) => [row.userID, row.sources, hoursUntil(row.expiryTimestamp)]),
    model.memberships
      .filter((membership) => membership.group === group)
      .map(({ user, end }) => [user.id, ['api'], end - model.now]),
  );
  expectRows(
    'managers',
    managers.map(({ userID, hasSay }) => [userID, hasSay]),
    [...group.managers].map((user) => [user.id, String(model.hasSay(user, group))]),
  );
}

async function assertAccessAgrees(model) {
  const include = 'userID,isEnabled,groupID,role,expiryTimestamp';
  const rows = await model.owner.person.items('/access', { include });
  expectRows(
    'access',
    rows.map((row) => [...row.slice(0, -1), hoursUntil(row.at(-1))]),
    [model.owner, ...model.users].flatMap((user) =>
      grantsOf(model, user).map((grant) => [user.id, String(user.isEnabled), ...grant]),
    ),
  );
}

function assertAllAgrees(model, probe, mayLag) {
  return Promise.all([
    assertAccessAgrees(model),
    ...model.groups.map((group) => assertGroupAgrees(model, group)),
    ...model.users.flatMap((user) => [
      assertCallerAgrees(model, user, probe),
      assertInboxAgrees(model, user, mayLag),
    ]),
    assertRequestsAgree(model, model.users[probe % model.users.length]),
  ]);
}

/** No event names an actor, also where somebody's write came upon the expired row. */
async function assertEachExpiryIsRecordedOnce({ owner, expired }) {
  const filter = "name eq 'rollcall.membership.deleted'";
  const events = (await owner.person.walk('/events', { filter, include: 'details' })).flat();
  expectRows(
    'expiries',
    events
      .filter(({ via }) => via === 'expiry')
      .map(({ user, group, actor }) => [user.id, group.id, actor]),
    expired.map(({ user, group }) => [user.id, group.id, undefined]),
  );
}

describe('every answer, role, list and inbox agrees with the model after every step', () => {
  let settings, replica;
  beforeAll(async () => (settings = await ownDatabase()));
  afterEach(() => replica.stop());

  async function play({ hasJobs, seed }) {
    const intervals = hasJobs ? JOBS_AT_ONCE : JOBS_OFF;
    replica = await Replica.start({ ...sharedSettings(), ...settings }, { intervals });
    const owner = await newOwner(replica.url, settings);
    const model = await AccessModel.create(owner, { databaseUrl: settings.DATABASE_URL, hasJobs });
    const missed = () =>
      Object.keys(CASES).filter((name) => (model.reached[name] ?? 0) < CASES[name]);
    const history = fc.sample(steps, { seed, numRuns: MOST_STEPS, unbiased: true });
    for (const [index, step] of history.entries()) {
      if (index >= LEAST_STEPS && missed().length === 0) break;
      try {
        await model.take(step);
        await assertAllAgrees(model, index, hasJobs && step.kind === 'pass');
      } catch (cause) {
        const last = history.slice(0, index + 1).slice(-10);
        const lines = last.map((each) => fc.stringify({ ...each })).join('\n');
        throw new Error(`Step ${index} went wrong. The last steps were:\n${lines}`, { cause });
      }
    }
    expect(missed()).toEqual([]);

    // Whatever the history was, it ends with a membership that has just expired.
    await model.take({ kind: 'join', ...BY_OWNER, user: 0, group: 0, hours: 2 });
    await model.take({ kind: 'pass', hours: 4 });
    await assertAllAgrees(model, 0, hasJobs);
    return model;
  }

  const expiredRows = ({ owner }) =>
    query(
      'SELECT user_id, group_id FROM memberships WHERE account_id = $1 AND expires_at <= now()',
      [owner.person.accountID],
      settings.DATABASE_URL,
    );

  it('while the jobs run, which record each expiry once', async () => {
    const model = await play({ hasJobs: true, seed });
    await eventually(async () => expect(await expiredRows(model)).toEqual([]));
    await assertEachExpiryIsRecordedOnce(model);
  }, 150_000);

  it('while no job runs, and the next write records each expiry once', async () => {
    const model = await play({ hasJobs: false, seed: seed + 1 });
    const rows = await expiredRows(model);
    expect(rows).toContainEqual({ user_id: model.users[0].id, group_id: model.groups[0].id });
    for (const row of rows)
      await model.owner.person.leave({ id: row.group_id }, { userID: row.user_id });
    await assertEachExpiryIsRecordedOnce(model);
  }, 150_000);
});
