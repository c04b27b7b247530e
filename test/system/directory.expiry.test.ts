/** An expiry ends only what the API gave, whatever the directory says before or after it. */
import { query } from '../support/database';
import {
  hoursUntil,
  JOBS_AT_ONCE,
  JOBS_OFF,
  membershipHistory,
  ownDatabase,
  passTime,
} from '../support/passing-time';
import { useReplicas } from '../support/replica';
import { INBOX, inHours, newOwner } from '../support/tenant';
import { eventually } from '../support/wait';
import { OpenLdap } from './support/directories/open-ldap';
import { Site } from './support/site';

const directory = new OpenLdap();
beforeAll(() => directory.start());
afterAll(() => directory.stop());

let site, owner, url, listed, unlisted;

/** Each test gets a team that lists one of two users, on a database with one such replica. */
function useTeam(intervals) {
  const startReplica = useReplicas();
  let settings, replica;
  beforeAll(async () => {
    settings = await ownDatabase();
    url = settings.DATABASE_URL;
    replica = await startReplica(settings, { intervals });
  });
  beforeEach(async () => {
    owner = await newOwner(replica.url, settings);
    site = await Site.of(directory, { owner });
    const dns = [...(await site.addTeam('listed')), await site.addPerson('unlisted')];
    await site.register(await site.addGroup('staff', ...dns), 'viewer');
    await site.connect();
    listed = Object.assign(await site.actAs('listed'), { dn: dns[0] });
    unlisted = Object.assign(await site.actAs('unlisted'), { dn: dns[1] });
    for (const person of [listed, unlisted])
      person.eventsBefore = (await membershipHistory(owner, person)).length;
  });
}

const giveFor = (hours, { userID }) =>
  owner.must('PUT', `/groups/${site.team.id}/members/${userID}`, {
    expiryTimestamp: inHours(hours),
  });
const publish = (summary) => owner.publish({ summary, recipients: { groupIDs: [site.team.id] } });
const historyOf = async (person) =>
  (await membershipHistory(owner, person)).slice(person.eventsBefore);

/** What the team's members, `/access` and the gate say of a user, with the hours that are left. */
async function standingOf(person) {
  const filter = `userID eq ${person.userID}`;
  const [members, grants, gate] = await Promise.all([
    owner.items(`/groups/${site.team.id}/members`, { filter }),
    owner.items('/access', { filter: `${filter} and groupID eq ${site.team.id}` }),
    person.get('/authorize/role/member'),
  ]);
  return {
    member: members.flatMap((row) => [...row.sources, hoursUntil(row.expiryTimestamp)]),
    access: grants.flatMap((row) => [row.role, hoursUntil(row.expiryTimestamp)]),
    gate: gate.status,
  };
}
const BY_DIRECTORY = { member: ['directory', Infinity], access: ['member', Infinity], gate: 200 };
const NO_MEMBER = { member: [], access: [], gate: 403 };

describe('while the jobs run', () => {
  useTeam(JOBS_AT_ONCE);

  it('a member whom the directory lists stays past their expiry, and is not warned of it', async () => {
    for (const person of [listed, unlisted]) await giveFor(72, person);
    await publish('Backlog');
    expect(await standingOf(listed)).toEqual({ ...BY_DIRECTORY, member: ['api', 'directory', 72] });

    // One step of the job takes both reminders, so the other user's shows that it has run.
    await passTime(owner, '60 hours', url);
    await eventually(async () =>
      expect(await unlisted.column(INBOX, 'name')).toContain('rollcall.membership.expiring'),
    );
    expect(await listed.unread()).toEqual(['Backlog']);

    await passTime(owner, '13 hours', url);
    await eventually(async () =>
      expect(await historyOf(unlisted)).toEqual(['created by api', 'deleted by expiry']),
    );
    expect(await historyOf(listed)).toEqual(['updated by api', 'updated by expiry']);
    expect(
      (await owner.column('/events', 'details', { about: listed.userID })).at(-1),
    ).toMatchObject({
      before: { sources: ['api', 'directory'] },
      after: { sources: ['directory'], expiryTimestamp: null },
    });
    expect([await standingOf(listed), await standingOf(unlisted)]).toEqual([
      BY_DIRECTORY,
      NO_MEMBER,
    ]);
    expect(await listed.unread()).toEqual(['Backlog']);
  });

  it("a member whom the directory lists can't ask for more, and once dropped has the API's time", async () => {
    await owner.must('PUT', `/groups/${site.team.id}/policy`, { isRequestable: 'true' });
    const ask = () => listed.post('/accessRequests', { groupID: site.team.id, reason: 'To stay' });
    expect(await ask()).toBeProblem(10, /permanent/);
    await giveFor(8, listed);
    expect(await ask()).toBeProblem(10, /permanent/);

    await directory.change(site.teamDN, 'replace', 'member', unlisted.dn);
    await site.sync();
    expect(await standingOf(listed)).toEqual({
      member: ['api', 8],
      access: ['member', 8],
      gate: 200,
    });
    expect(await ask()).toHaveStatus(201);
  });

  it('/access shows a user whom the directory shuts out as not enabled', async () => {
    const enabledIn = ({ userID }) =>
      owner.column('/access', 'isEnabled', { filter: `userID eq ${userID}` });
    await giveFor(8, listed);
    await directory.setDisabled(listed.dn, true);
    await site.sync();
    expect(await listed.get('/whoami')).toBeProblem(14);
    expect([await enabledIn(listed), await enabledIn(unlisted)]).toEqual([
      ['false', 'false'],
      ['true'],
    ]);
  });
});

describe('before any job has cleared an expired membership', () => {
  useTeam({ expiryMs: JOBS_OFF.expiryMs });

  async function expire(person) {
    await giveFor(1, person);
    await publish('Backlog');
    expect(await person.unread()).toEqual(['Backlog']);
    await passTime(owner, '2 hours', url);
  }

  async function syncAfter(operation, { dn }) {
    const expired = 'SELECT FROM memberships WHERE account_id = $1 AND expires_at <= now()';
    expect(await query(expired, [owner.accountID], url)).toHaveLength(1);
    await directory.change(site.teamDN, operation, 'member', dn);
    return site.sync();
  }

  it('a user whom the directory adds is a new member, with no old backlog', async () => {
    await expire(unlisted);
    await publish('Meanwhile');
    expect(await standingOf(unlisted)).toEqual(NO_MEMBER);

    expect((await syncAfter('add', unlisted)).added.memberships).toBe(1);
    await publish('Afterwards');
    expect(await standingOf(unlisted)).toEqual(BY_DIRECTORY);
    expect(await unlisted.unread()).toEqual(['Afterwards']);
    expect(await historyOf(unlisted)).toEqual([
      'created by api',
      'deleted by expiry',
      'created by directory',
    ]);
  });

  it('a member stays by the directory alone, and is gone when it drops them', async () => {
    await expire(listed);
    expect(await standingOf(listed)).toEqual(BY_DIRECTORY);
    expect(await listed.unread()).toEqual(['Backlog']);

    expect((await syncAfter('delete', listed)).removed.memberships).toBe(1);
    expect(await standingOf(listed)).toEqual(NO_MEMBER);
    expect(await listed.unread()).toEqual([]);
    expect(await historyOf(listed)).toEqual([
      'updated by api',
      'updated by expiry',
      'deleted by directory',
    ]);
  });
});
