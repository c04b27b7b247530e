import { NIL } from '../support/bodies';
import { ageMembers, newDatabase, query } from '../support/database';
import { useReplicas } from '../support/replica';
import { newProvider } from '../support/scim';
import { Stream } from '../support/stream';
import { INBOX, inHours, newOwner } from '../support/tenant';
import { eventually } from '../support/wait';

const startReplica = useReplicas();
let owner, group, person, membership;

async function setScene(ownerOfAccount) {
  owner = ownerOfAccount;
  [group, person] = [await owner.addGroup({ name: 'Wiki' }), await owner.addPerson('viewer')];
  membership = `/groups/${group.id}/members/${person.userID}`;
}

const members = (more) => owner.items(`/groups/${group.id}/members`, more);
const expiry = async () => (await members())[0]?.expiryTimestamp;
const trail = async () =>
  (
    await owner.items('/events', {
      about: group.id,
      filter: 'name in rollcall.membership. and class eq security',
      include: 'name,details',
    })
  ).map(([name, { before, after, via, actor }]) => ({
    verb: name.split('.')[2],
    ...{ before, after, via, by: actor?.id },
  }));

describe('setting an expiry', () => {
  beforeEach(async () => setScene(await newOwner()));

  it('sets, keeps, moves and lifts it, with an event for each change', async () => {
    const [friday, monday] = [inHours(24), inHours(96)];
    await owner.join(group, person, friday);
    await owner.join(group, person);
    await owner.join(group, person, friday);
    expect(await members()).toEqual([
      {
        ...{ userID: person.userID, email: person.email, firstName: '', lastName: '' },
        ...{ sources: ['api'], expiryTimestamp: friday },
      },
    ]);
    await owner.join(group, person, monday);
    await owner.join(group, person, null);
    expect(await expiry()).toBeUndefined();
    expect(await trail()).toMatchObject([
      { verb: 'created', after: { sources: ['api'], expiryTimestamp: friday } },
      { verb: 'updated', before: { expiryTimestamp: friday }, after: { expiryTimestamp: monday } },
      { verb: 'updated', before: { expiryTimestamp: monday }, after: { expiryTimestamp: null } },
    ]);
  });

  it.each(['2020-01-01T00:00:00Z', 'Friday', '', 3600, '2999-02-30T00:00:00Z', {}])(
    'refuses the expiry %j',
    async (expiryTimestamp) => {
      expect(await owner.put(membership, { expiryTimestamp })).toBeProblem(7, 'expiryTimestamp');
      expect(await members()).toEqual([]);
    },
  );

  it('refuses what looks like an expiry, however it is written', async () => {
    const instant = inHours(1);
    const json = JSON.stringify({ expiryTimestamp: instant });
    for (const body of [
      ...['expiresAt', 'ExpiryTimestamp', 'validUntil', 'TTL', 'seconds'].map((key) => ({
        [key]: instant,
      })),
      { expiryTimestamp: instant, ttl: 5 },
      { data: [{ ttl: 5 }] },
      `[${json}]`,
      json.slice(0, -1),
      JSON.stringify(json),
      `expiryTimestamp=${instant}`,
      `until: ${instant}`,
      `{“expiryTimestamp”: “${instant}”}`,
      `<expiry>${instant}</expiry>`,
      Buffer.from(json, 'utf16le'),
    ])
      expect(await owner.put(membership, body)).toBeProblem(7, /expiryTimestamp/);
    expect(await members()).toEqual([]);
  });

  it('ignores any other body, of any type', async () => {
    const friday = inHours(24);
    await owner.put(membership, { expiryTimestamp: friday, note: 'until Friday' });
    for (const body of ['{}', 'null', '[1]', '{', 'a little text', Buffer.from([0xff, 0]), group])
      expect(await owner.put(membership, body, { 'content-type': 'image/png' })).toHaveStatus(204);
    expect(await expiry()).toBe(friday);
  });

  it('is refused in a group that SCIM made, as are managers and requests', async () => {
    const [owner, provider] = await newProvider();
    const path = `/groups/${(await provider.addGroup()).id}`;
    const expiryTimestamp = inHours(1);
    expect(await owner.put(`${path}/members/me`, { expiryTimestamp })).toBeProblem(10, /SCIM/);
    expect(await owner.put(`${path}/managers/me`)).toBeProblem(10, /SCIM/);
    expect(await owner.put(`${path}/policy`, { isRequestable: 'true' })).toBeProblem(10, /SCIM/);
    expect(await owner.put(`${path}/members/me`, { expiryTimestamp: null })).toHaveStatus(204);
  });

  it('lists members page by page, by any field, and finds one by address', async () => {
    const people = [person];
    for (const hours of [3, 1, 2]) {
      people.push(await owner.addPerson());
      await owner.join(group, people.at(-1), inHours(hours));
    }
    await owner.join(group, person);
    await owner.join(await owner.addGroup(), owner);
    const ids = people.map(({ userID }) => userID);
    const walk = async (more) =>
      (await owner.walk(`/groups/${group.id}/members`, { limit: 1, ...more })).map(
        ({ userID }) => userID,
      );
    expect(await walk()).toEqual(ids.toSorted());
    expect(await walk({ orderBy: 'expiryTimestamp' })).toEqual([2, 3, 1, 0].map((at) => ids[at]));
    expect(await walk({ filter: `email eq ${person.email.toUpperCase()}` })).toEqual([ids[0]]);
    expect(await walk({ filter: 'sources eq directory' })).toEqual([]);
    expect(await owner.get(`/groups/${NIL}/members`)).toBeProblem(2);
  });
});

describe('with no background job running', () => {
  let DATABASE_URL, url;
  beforeAll(async () => {
    DATABASE_URL = await newDatabase();
    ({ url } = await startReplica({ DATABASE_URL }, { intervals: { expiryMs: 3_600_000 } }));
  });
  beforeEach(async () => setScene(await newOwner(url, { DATABASE_URL })));
  const age = (interval) => ageMembers(owner, group, interval, DATABASE_URL);

  it('an expiry holds wherever membership counts', async () => {
    await owner.bind({ groupID: group.id }, 'admin');
    await owner.join(group, person, inHours(1));
    const { id } = await owner.publish({ recipients: { groupIDs: [group.id] } });
    const seen = async () => [
      (await person.get(`/authorize/group/${group.id}`)).status === 200,
      (await person.get('/authorize/role/admin')).status === 200,
      (await person.read('/whoami')).groups.length > 0,
      (await person.get('/settings')).status === 200,
      (await person.unread()).length > 0,
      (await person.get(`/notifications/${id}`)).status === 200,
      (await person.items('/users/me/groups')).length > 0,
      (await owner.get(`/groups/${group.id}/users/${person.userID}`)).status === 200,
      (await members()).length > 0,
      (await owner.items('/access', { filter: 'role eq admin' })).length > 0,
      (await owner.items(`/notifications/${id}/receipts`)).length > 0,
    ];
    expect(await seen()).toEqual(Array(11).fill(true));
    await age('1 hour');
    expect(await seen()).toEqual(Array(11).fill(false));
    const stored = 'SELECT FROM memberships WHERE group_id = $1';
    expect(await query(stored, [group.id], DATABASE_URL)).toHaveLength(1);
  });

  it("an open stream loses the group's items, or ends if its role came from the group", async () => {
    const temporary = await owner.addPerson();
    await owner.bind({ groupID: group.id }, 'viewer');
    for (const each of [person, temporary]) await owner.join(group, each, inHours(1));
    await owner.publish({ recipients: { groupIDs: [group.id] } });
    const [stays, ends] = [await Stream.open(person), await Stream.open(temporary)];
    await Promise.all([stays.counts(1), ends.counts(1)]);
    // Nothing is written when the time is up, so this lets it really pass.
    const soon = `UPDATE memberships SET expires_at = now() + interval '0.7 s' WHERE group_id = $1`;
    await query(soon, [group.id], DATABASE_URL);
    await Promise.all([stays.counts(0), ends.ends()]);
    stays.close();
  });

  it('joining again is a new membership, with no old backlog', async () => {
    await owner.join(group, person, inHours(1));
    await owner.publish({ recipients: { groupIDs: [group.id] } });
    await age('1 hour');
    await owner.join(group, person);
    expect([await person.unread(), await expiry()]).toEqual([[], undefined]);
    expect(await trail()).toMatchObject([
      { verb: 'created', via: 'api' },
      { verb: 'deleted', via: 'expiry', by: undefined },
      { verb: 'created', via: 'api', by: owner.userID },
    ]);
  });

  it.each([
    ['the membership', () => membership],
    ['its user', () => `/users/${person.userID}`],
    ['its group', () => `/groups/${group.id}`],
  ])('deleting %s afterwards still records the expiry', async (_, path) => {
    await owner.join(group, person, inHours(1));
    await age('1 hour');
    await owner.must('DELETE', path());
    expect((await trail()).map(({ via }) => via)).toEqual(['api', 'expiry']);
  });
});

describe('the background jobs', () => {
  let url;
  beforeAll(async () => ({ url } = await startReplica({}, { intervals: { expiryMs: 50 } })));
  beforeEach(async () => setScene(await newOwner(url)));
  const settled = () =>
    eventually(async () => {
      const due =
        'SELECT FROM memberships WHERE group_id = $1 AND least(expires_at, reminds_at) < now()';
      expect(await query(due, [group.id])).toEqual([]);
    });

  it('delete what has expired, and say so once', async () => {
    await owner.join(group, person, inHours(1));
    await ageMembers(owner, group, '1 hour');
    await settled();
    expect(await trail()).toMatchObject([
      { verb: 'created' },
      { verb: 'deleted', via: 'expiry', by: undefined, before: { sources: ['api'] } },
    ]);
  });

  it('remind a day ahead whoever got more than two days, until it is extended', async () => {
    const brief = await owner.addPerson('viewer');
    await owner.join(group, person, inHours(49));
    await owner.join(group, brief, inHours(47));
    await ageMembers(owner, group, '24 hours');
    await settled();
    expect(await person.unread()).toEqual([]);

    await ageMembers(owner, group, '2 hours');
    await settled();
    const include = 'name,summary,payload,metadata.createdBy';
    expect(await person.items(INBOX, { include })).toEqual([
      [
        'rollcall.membership.expiring',
        expect.stringMatching(/^Your membership of "Wiki" ends on \S+ at \d\d:\d\d UTC$/),
        expect.objectContaining({ userID: person.userID, groupID: group.id }),
        NIL,
      ],
    ]);
    expect(await brief.unread()).toEqual([]);
    await owner.join(group, person, inHours(100));
    expect(await person.unread()).toEqual([]);
  });

  it('remind a member whose long access was cut, if a day is left', async () => {
    const [permanent, cutShort] = [
      await owner.addPerson('viewer'),
      await owner.addPerson('viewer'),
    ];
    for (const [each, first, then] of [
      [person, inHours(700), inHours(40)],
      [permanent, null, inHours(40)],
      [cutShort, null, inHours(23)],
    ])
      for (const expiry of [first, then]) await owner.join(group, each, expiry);
    await ageMembers(owner, group, '17 hours');
    await settled();
    const inboxes = await Promise.all([person, permanent, cutShort].map((each) => each.unread()));
    expect(inboxes.map(({ length }) => length)).toEqual([1, 1, 0]);
  });

  it('a reminder goes with its group', async () => {
    await owner.join(group, person, inHours(49));
    await ageMembers(owner, group, '26 hours');
    const stream = await Stream.open(person);
    await stream.counts(1);
    await owner.must('DELETE', `/groups/${group.id}`);
    await stream.counts(0);
    stream.close();
  });
});
