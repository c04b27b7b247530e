import { dump, query } from '../support/database';
import { useReplicas } from '../support/replica';
import { Stream } from '../support/stream';
import { FEED, INBOX, newOwner } from '../support/tenant';
import { eventually, times } from '../support/wait';

const startReplica = useReplicas();
let owner;
beforeEach(async () => {
  owner = await newOwner();
});

const states = (person = owner) => person.column(FEED, 'state');
const mute = (...mutedNames) => owner.must('PUT', `${FEED}/preferences`, { mutedNames });
const publishAll = (items) =>
  owner.must('POST', '/notifications', { items: items.map((each) => ({ summary: 'x', ...each })) });
const named = (...names) => publishAll(names.map((name) => ({ name })));

describe('the feed', () => {
  it('has each notification with its payload, key, item id and state, newest first', async () => {
    const first = await owner.publish();
    const second = await owner.publish({ payload: { a: [1] }, collapseKey: 'k' });
    const [older, newer] = await owner.column(INBOX, 'id');
    await owner.must('DELETE', `${INBOX}/${older}`);
    expect(await owner.items(FEED)).toEqual([
      { ...second, unreadNotificationID: newer, state: 'unread' },
      { ...first, unreadNotificationID: older, state: 'read' },
    ]);
    expect(await owner.column(FEED, 'id', { orderBy: 'sequenceCount' })).toEqual([
      first.id,
      second.id,
    ]);
    expect(await owner.walk(FEED, { include: 'state', orderBy: 'state', limit: 1 })).toEqual([
      ['read'],
      ['unread'],
    ]);
  });

  it('lacks what was sent before the user was there', async () => {
    const team = await owner.addGroup();
    await owner.publish();
    const person = await owner.addPerson('viewer');
    await owner.publish({ recipients: { groupIDs: [team.id] } });
    await owner.join(team, person);
    expect([await person.items(FEED), await person.items('/notifications')]).toMatchObject([
      [],
      { length: 2 },
    ]);
  });

  it('keeps recipients from a browser', async () => {
    await owner.publish({ recipients: { userIDs: [owner.userID] } });
    const browser = await owner.browserOf(owner);
    expect(await owner.column(FEED, 'recipients')).toEqual([{ userIDs: [owner.userID] }]);
    for (const search of ['include=recipients', `filter=recipients.userIDs eq ${owner.userID}`])
      expect(await browser.get(`${FEED}?${search}`)).toBeProblem(5);
    expect((await browser.get(FEED)).text).not.toContain('recipients');
  });

  it('finds the few items that are left between wide archived stretches', async () => {
    const team = await owner.addGroup();
    await owner.join(team, owner);
    const audiences = [undefined, { groupIDs: [team.id] }, { userIDs: [owner.userID] }];
    const { items } = await publishAll(times(1000, (n) => ({ recipients: audiences[n % 3] })));
    const left = [999, 700, 699, 350, 0].map((index) => items[index].id);
    await owner.must('POST', `${FEED}/archive`, { through: 1e9 });
    await owner.must('POST', `${FEED}/unarchive`, { notificationIDs: left });
    const bell = { filter: "state ne 'archived'", include: 'id', limit: 2 };
    expect((await owner.walk(FEED, bell)).flat()).toEqual(left);
    expect(await owner.items(FEED, { filter: 'state eq archived' })).toHaveLength(995);
    expect(await owner.items(FEED, { filter: 'state eq read or summary eq x' })).toHaveLength(1000);
  });

  it('is never written to by a read', async () => {
    await mute('ci.*');
    await named('ci.build', 'deploy');
    const before = await dump(owner.accountID);
    for (const path of [FEED, `${FEED}/preferences`, INBOX, `${INBOX}/summary`])
      await owner.read(path);
    expect(await dump(owner.accountID)).toEqual(before);
  });
});

describe('archiving', () => {
  it('is left alone by markRead, and undone by markUnread and by unarchive', async () => {
    const notificationIDs = [(await owner.publish()).id];
    const after = async (path) => {
      await owner.must('POST', path, { notificationIDs });
      return (await states())[0];
    };
    expect(await after(`${FEED}/unarchive`)).toBe('unread');
    expect(await after(`${FEED}/archive`)).toBe('archived');
    expect(await owner.unread()).toEqual([]);
    expect(await after(`${INBOX}/markRead`)).toBe('archived');
    expect(await after(`${INBOX}/markUnread`)).toBe('unread');
    expect(await after(`${INBOX}/markRead`)).toBe('read');
    expect(await after(`${FEED}/archive`)).toBe('archived');
    expect(await after(`${FEED}/unarchive`)).toBe('read');
  });

  it('through any number never covers what is published later', async () => {
    await owner.publish();
    await owner.must('POST', `${FEED}/archive`, { through: 1e15 });
    await owner.publish();
    expect(await states()).toEqual(['unread', 'archived']);
  });

  it('of one item does not archive what a promotion reveals before it', async () => {
    const person = await owner.addPerson('viewer');
    await owner.publish({ visibility: ['admin'] });
    await person.must('POST', `${FEED}/archive`, { notificationIDs: [(await owner.publish()).id] });
    await owner.edit('roleBinding', person.bindingID, { role: 'admin' });
    expect(await states(person)).toEqual(['archived', 'unread']);
  });
});

it("markRead takes the id that the list shows, but not another user's", async () => {
  const other = await owner.addPerson('viewer');
  await named('a', 'b');
  const [[mine], [, theirs]] = [await owner.column(INBOX, 'id'), await other.column(INBOX, 'id')];
  await owner.must('POST', `${INBOX}/markRead`, { notificationIDs: [mine, theirs] });
  expect([await states(), await states(other)]).toEqual([
    ['unread', 'read'],
    ['unread', 'unread'],
  ]);
});

describe('muting', () => {
  it('takes exact names and prefixes, in which % and _ are letters', async () => {
    await named('ci.build', 'ci', 'cix', 'CI.x', 'a_b', 'axb', '5%', '50%x', 'q\\1', 'x*y', 'xzy');
    await mute('ci.*', 'a_b', '5%*', 'q\\*', 'x*y');
    expect(await owner.column(INBOX, 'name')).toEqual(['ci', 'cix', 'CI.x', 'axb', '50%x', 'xzy']);
  });

  it('spares what is critical, and other users', async () => {
    const other = await owner.addPerson('viewer');
    await mute('*');
    await publishAll([{ severity: 'critical' }, { severity: 'warning' }]);
    expect([await states(), await states(other)]).toEqual([
      ['read', 'unread'],
      ['unread', 'unread'],
    ]);
  });

  it('is not undone by unmuting, however much was sent', async () => {
    await mute('noise');
    for (let batch = 0; batch < 3; batch++)
      await named(...times(800, (index) => (index === 400 ? 'signal' : 'noise')));
    await mute();
    await named('noise');
    expect(await owner.column(INBOX, 'name')).toEqual(['signal', 'signal', 'signal', 'noise']);
  });

  it('becomes read marks in the background, which changes no answer', async () => {
    await mute('noise');
    await named(...times(900, (index) => (index % 300 === 150 ? 'signal' : 'noise')));
    const before = await owner.items(FEED, { include: 'id,state' });
    const folding = await startReplica({}, { intervals: { foldMs: 20 } });
    const ranges = 'SELECT unnest(read) FROM read_states WHERE account_id = $1';
    await eventually(async () => expect(await query(ranges, [owner.accountID])).toHaveLength(4));
    await folding.stop();
    expect(await owner.items(FEED, { include: 'id,state' })).toEqual(before);

    await owner.must('POST', `${INBOX}/markUnread`, { notificationIDs: [before[0][0]] });
    expect(await owner.column(INBOX, 'name')).toEqual(['signal', 'signal', 'signal']);
  });

  it('is undone in one request, with the ids that were unread', async () => {
    const { items } = await named('noise', 'noise');
    await mute('noise');
    await owner.must('PUT', `${FEED}/preferences`, { mutedNames: [], markUnread: [items[1].id] });
    expect(await states()).toEqual(['unread', 'read']);
  });

  it('keeps the names when they are left out, and clears them for null', async () => {
    const after = async (body) => {
      await owner.must('PUT', `${FEED}/preferences`, body);
      return (await owner.read(`${FEED}/preferences`)).mutedNames;
    };
    expect(await after({})).toEqual([]);
    expect(await after({ mutedNames: ['b', '{"a,', 'NULL'] })).toEqual(['b', '{"a,', 'NULL']);
    expect(await after({})).toHaveLength(3);
    expect(await after({ mutedNames: null })).toEqual([]);
  });

  it.each([
    [times(101, String), /0 to 100 items/],
    [['a b'], /white space/],
    [[''], /1 to 128 characters/],
    [['a', 'a'], /repeat/],
    ['ci.*', /array/],
  ])('refuses bad names (%#)', async (mutedNames, reason) => {
    expect(await owner.put(`${FEED}/preferences`, { mutedNames })).toBeProblem(7, reason);
  });
});

describe('the feed without what is muted', () => {
  const shown = async (filter = 'isMuted eq false') =>
    (await owner.items(FEED, { filter, include: 'name' })).flat();
  const noise = (count) => times(count, () => 'noise');
  const stretchesAre = (count) =>
    eventually(async () =>
      expect(
        await query(
          `SELECT unnest(muted_stretches) FROM read_states
           WHERE account_id = $1 AND stretches_names = muted_names
             AND stretches_through > (SELECT max(sequence) - 21 FROM events WHERE account_id = $1)`,
          [owner.accountID],
        ),
      ).toHaveLength(count),
    );
  beforeAll(() => startReplica({}, { intervals: { foldMs: 100 } }));

  it('leaves out read ones too, keeps what is critical, and adds no field unasked', async () => {
    await named('noise', 'signal');
    await owner.must('POST', `${INBOX}/markRead`, { through: 1e9 });
    await mute('noise');
    await publishAll([{ name: 'noise' }, { name: 'noise', severity: 'critical' }]);
    expect(await shown()).toEqual(['noise', 'signal']);
    expect(await shown('isMuted eq true')).toEqual(['noise', 'noise']);
    expect((await owner.items(FEED))[1]).not.toHaveProperty('isMuted');
  });

  it('has one stretch to jump over for each long run, however that has arrived', async () => {
    await named(...noise(300), 'read', ...noise(5), 'read');
    await owner.must('POST', `${INBOX}/markRead`, { through: 1e9 });
    await mute('noise');
    const recipients = { userIDs: [(await owner.addUser()).id] };
    for (let round = 0; round < 3; round++) {
      await named(...noise(50));
      await stretchesAre(2);
      await publishAll(times(50, () => ({ recipients })));
      await stretchesAre(2);
    }
    await named('unread', ...noise(999));
    for (let batch = 0; batch < 2; batch++) await named(...noise(1000));
    await stretchesAre(3);
    expect(await shown()).toEqual(['unread', 'read', 'read']);

    await mute('noise', 'read');
    await stretchesAre(2);
    expect(await shown()).toEqual(['unread']);
  });

  it('has what is unmuted at once, even if whoever unmuted it knows of no stretches', async () => {
    await mute('noise', 'other');
    await named(...noise(150), 'other', ...noise(150));
    await stretchesAre(1);
    await query(`UPDATE read_states SET muted_names = '{noise}' WHERE account_id = $1`, [
      owner.accountID,
    ]);
    expect(await shown()).toEqual(['other']);
  });

  it('has what a promotion reveals inside a long run', async () => {
    const person = await owner.addPerson('viewer');
    await person.must('PUT', `${FEED}/preferences`, { mutedNames: ['noise'] });
    const run = noise(300).map((name) => ({ name }));
    await publishAll([...run, { name: 'secret', visibility: ['admin'] }, ...run]);
    await stretchesAre(2);
    await owner.edit('roleBinding', person.bindingID, { role: 'admin' });
    expect(await person.items(FEED, { filter: 'isMuted eq false', include: 'name' })).toEqual([
      ['secret'],
    ]);
  });
});

describe('a limit on counting', () => {
  it('stops the summary there', async () => {
    await named('a', 'b', 'c');
    const counts = [1, 3, 1e30].map((limit) => `${INBOX}/summary?limit=${BigInt(limit)}`);
    expect(await Promise.all(counts.map((path) => owner.read(path)))).toMatchObject(
      [1, 3, 3].map((count) => ({ count, bySeverity: { informational: count } })),
    );
  });

  it.each(['summary', 'stream'])('of the %s must be a whole number', async (route) => {
    for (const limit of ['0', 'x', '1&limit=2'])
      expect(await owner.get(`${INBOX}/${route}?limit=${limit}`)).toBeProblem(5, 'limit');
  });
});

describe('a stream', () => {
  const opened = [];
  afterEach(() => opened.splice(0).forEach((stream) => stream.close()));
  async function open(person, options) {
    const stream = await Stream.open(person, options);
    opened.push(stream);
    await eventually(() => expect(stream.summary).toBeDefined());
    return stream;
  }

  it("resumes from a summary's id without a gap, and carries the payload", async () => {
    const first = await open(owner);
    first.close();
    await owner.publish({ payload: { order: 7 } });
    const second = await open(owner, { lastEventID: first.events[0].id });
    expect(second.notifications).toMatchObject([{ payload: { order: 7 } }]);
  });

  it('gets a summary for an archiving, a muting and a retraction, though the counts stay', async () => {
    const { id } = await owner.publish();
    await owner.must('POST', `${INBOX}/markRead`, { through: 1e9 });
    const stream = await open(owner);
    const changes = [
      () => owner.must('POST', `${FEED}/archive`, { notificationIDs: [id] }),
      () => mute('other'),
      () => owner.must('DELETE', `/notifications/${id}`),
    ];
    for (const [index, change] of changes.entries()) {
      await change();
      await eventually(() => expect(stream.events).toHaveLength(index + 2));
    }
    expect(stream.events.map(({ data }) => data.count)).toEqual([0, 0, 0, 0]);
  });

  it("hears nothing of the retraction of others' notifications", async () => {
    const person = await owner.addPerson('viewer');
    const hidden = [{ recipients: { userIDs: [owner.userID] } }, { visibility: ['admin'] }];
    const { items } = await publishAll(hidden);
    const [theirs, ours] = [await open(person), await open(owner)];
    for (const { id } of items) await owner.must('DELETE', `/notifications/${id}`);
    await ours.counts(0);
    await owner.publish();
    await theirs.counts(1);
    expect(theirs.events.map(({ event }) => event)).toEqual(['summary', 'notification', 'summary']);
  });
});
