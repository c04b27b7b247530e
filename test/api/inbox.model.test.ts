/** Random histories, against a model that keeps a plain state for each user and notification. */
import fc from 'fast-check';
import { InboxModel, itemID } from '../support/inbox-model';
import { useReplicas } from '../support/replica';
import { seed } from '../support/seed';
import { Stream } from '../support/stream';
import { FEED, INBOX } from '../support/tenant';
import { eventually } from '../support/wait';

const startReplica = useReplicas();

const SEVERITIES = ['cleared', 'indeterminate', 'informational', 'warning', 'critical'];
const FILTERS = Object.entries({
  "state ne 'archived'": ({ state }) => state !== 'archived',
  'state eq unread': ({ state }) => state === 'unread',
  'state eq read': ({ state }) => state === 'read',
  'state eq archived': ({ state }) => state === 'archived',
  'state eq unread or state eq archived': ({ state }) => state !== 'read',
  'isMuted eq false': ({ isMuted }) => !isMuted,
  'state ne archived and isMuted ne true': ({ state, isMuted }) => state !== 'archived' && !isMuted,
  'isMuted eq false or state eq archived': ({ state, isMuted }) => state === 'archived' || !isMuted,
});
const LIMIT = 3;

const [user, group, pick] = [fc.nat(2), fc.nat(1), fc.nat(1000)];
const picks = fc.array(pick, { maxLength: 3 });
const maybe = (arbitrary) => fc.option(arbitrary, { freq: 2, nil: undefined });
const step = (kind, fields, weight = 1) => ({
  weight,
  arbitrary: fc.record({ kind: fc.constant(kind), ...fields }),
});
const item = fc.record({
  audience: maybe(
    fc
      .record({ users: fc.uniqueArray(user, { maxLength: 1 }), groups: fc.subarray([0, 1]) })
      .filter(({ users, groups }) => users.length + groups.length > 0),
  ),
  name: fc.constantFrom('ci.build', 'ci.test', 'cix', 'deploy'),
  severity: fc.constantFrom(...SEVERITIES),
  minRole: fc.constantFrom(0, 0, 0, 1, 2),
  collapseKey: fc.constantFrom(undefined, undefined, undefined, 'a', 'b'),
});
const steps = fc.oneof(
  step(
    'publish',
    { publisher: fc.nat(1), items: fc.array(item, { minLength: 1, maxLength: 3 }) },
    8,
  ),
  step('noise', {}, 2),
  step('retract', { pick }),
  step('expire', { pick }),
  step('join', { user, group }, 3),
  step('leave', { user, group }),
  step('markOne', { user, pick }, 2),
  step('markRead', { user, picks }),
  step('markRead', { user, pick }),
  step('markUnread', { user, picks }, 3),
  step('archive', { user, picks }, 2),
  step('archive', { user, pick }),
  step('unarchive', { user, picks }, 2),
  step('mute', { user, mutedNames: fc.subarray(['ci.*', 'ci.test', 'deploy']) }, 4),
);

const idsOf = (items) => items.map(({ id }) => id);

const countsOf = (items) => ({
  count: items.length,
  bySeverity: Object.fromEntries(
    SEVERITIES.map((name) => [name, items.filter(({ severity }) => severity === name).length]),
  ),
});

async function assertListsAgree(model, user, probe) {
  const [feed, unread] = [model.feedOf(user).reverse(), model.unreadOf(user)];
  const [filter, matches] = FILTERS[probe % FILTERS.length];
  const person = user.person.elsewhere;
  const [whole, filtered, list, summary, limited] = await Promise.all([
    person.items(FEED, { include: 'id,state,isMuted' }),
    person.walk(FEED, { include: 'id', filter, limit: 7 }),
    person.read(INBOX, { count: true, include: 'notificationID' }),
    person.read(`${INBOX}/summary`),
    person.read(`${INBOX}/summary`, { limit: LIMIT }),
  ]);
  expect(whole).toEqual(feed.map(({ id, state, isMuted }) => [id, state, String(isMuted)]));
  expect(filtered.flat()).toEqual(idsOf(feed.filter(matches)));
  expect([list.items.flat(), list.metadata.count]).toEqual([idsOf(unread), unread.length]);
  expect([summary, limited]).toMatchObject([countsOf(unread), countsOf(unread.slice(0, LIMIT))]);
  for (const notification of model.picked(probe)) {
    expect(await person.get(`${INBOX}/${itemID(user, notification)}`)).toHaveStatus(
      idsOf(unread).includes(notification.id) ? 200 : 404,
    );
  }
}

/** The client comes back with an id that it was given a few steps ago. */
async function assertReplayAgrees(model, user, probe) {
  const unread = model.unreadOf(user);
  const lastEventID = user.eventIDs.at(-1 - (probe % 4)) ?? '0';
  const stream = await Stream.open(user.person, { lastEventID });
  await stream.counts(unread.length).finally(() => stream.close());
  expect(stream.summary).toMatchObject(countsOf(unread));
  expect(idsOf(stream.notifications)).toEqual(
    idsOf(unread.filter(({ sequenceCount }) => sequenceCount > lastEventID)),
  );
  user.eventIDs.push(stream.events.at(-1).id);
}

/** This stream stays open. It has been sent whatever was unread when it arrived. */
function assertLiveStreamAgrees(model, user) {
  const unread = model.unreadOf(user);
  user.arrived.push(...idsOf(unread).filter((id) => !user.known.has(id)));
  user.known = new Set(idsOf(model.notifications));
  return eventually(() => {
    expect(idsOf(user.stream.notifications)).toEqual(user.arrived);
    expect(user.stream.summary).toMatchObject(countsOf(unread.slice(0, LIMIT)));
  });
}

/** Whether the model's feed for this user differs from the last time that this was asked. */
function hasChanged(model, user) {
  const before = user.lastFeed;
  user.lastFeed = JSON.stringify(model.feedOf(user));
  return user.lastFeed !== before;
}

it('the list, the feed, the counts and the streams agree with the model after every step', async () => {
  const { url } = await startReplica({}, { intervals: { streamPollMs: 15, foldMs: 50 } });
  await fc.assert(
    fc.asyncProperty(fc.array(steps, { minLength: 35, maxLength: 45 }), async (history) => {
      const model = await InboxModel.create(url);
      for (const user of model.users) {
        const stream = await Stream.open(user.person, { path: `${INBOX}/stream?limit=${LIMIT}` });
        Object.assign(user, { stream, eventIDs: [], arrived: [], known: new Set() });
      }
      try {
        for (const [index, step] of history.entries()) {
          await model[step.kind](step, model.users[step.user]);
          const probe = step.pick ?? step.picks?.[0] ?? index;
          // A wrong change to a bystander's inbox lasts, so the bystanders can take turns.
          const asked = model.users.filter(
            (user, number) =>
              hasChanged(model, user) ||
              [step.user, index % 3].includes(number) ||
              index === history.length - 1,
          );
          await Promise.all([
            ...asked.map((user) => assertListsAgree(model, user, probe)),
            ...asked.map((user) => assertReplayAgrees(model, user, probe)),
            ...model.users.map((user) => assertLiveStreamAgrees(model, user)),
          ]);
        }
      } finally {
        for (const { stream } of model.users) stream.close();
      }
    }),
    { seed, numRuns: 5, endOnFailure: true },
  );
}, 150_000);
