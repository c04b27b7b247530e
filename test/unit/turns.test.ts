import fc from 'fast-check';
import { setImmediate as settle } from 'node:timers/promises';
import { Turns } from '../../src/platform/runtime/turns';
import { seed } from '../support/seed';
import { times } from '../support/wait';

it('serves the keys in rotation, however much each has queued', async () => {
  const turns = new Turns({ total: 1 });
  const order = [];
  await Promise.all([...'aaaaabbc'].map((key) => turns.run(key, {}, async () => order.push(key))));
  expect(order.join('')).toBe('aabcabaa');
});

it("puts an urgent turn first in its own key's queue, and in no other", async () => {
  const turns = new Turns({ total: 1 });
  const order = [];
  const run = (key, name, isUrgent = false) =>
    turns.run(key, { isUrgent }, async () => order.push(name));
  await Promise.all([run('a', 'a1'), run('b', 'b1'), run('a', 'a2'), run('a', 'urgent', true)]);
  expect(order).toEqual(['a1', 'b1', 'urgent', 'a2']);
});

it('keeps the last place for the key that it names', async () => {
  const turns = new Turns({ total: 3, reserved: 2, lastIsFor: (key) => key === 'callers' });
  const started = [];
  for (const key of ['a', 'b', 'c', 'callers']) void turns.take(key).then(() => started.push(key));
  await settle();
  expect(started).toEqual(['a', 'b', 'callers']);
});

it('keeps its limits, leaves no place idle that could be used, and loses no turn', async () => {
  const step = fc.tuple(fc.constantFrom('take', 'take', 'release', 'abort'), fc.nat(50));
  const property = fc.asyncProperty(
    fc.array(step, { maxLength: 60, size: 'max' }),
    async (steps) => {
      const turns = new Turns({ total: 5, reserved: 2, each: () => 2 });
      const all = [];
      const inState = (state, key = undefined) =>
        all.filter((turn) => turn.state === state && (key ?? turn.key) === turn.key);
      const release = (turn) =>
        turn && (Object.assign(turn, { state: 'done' }).release(), turn.release());

      for (const [action, number] of steps) {
        if (action === 'take') {
          const turn = { key: `${number % 6}`, state: 'waiting', client: new AbortController() };
          all.push(turn);
          turns.take(turn.key, { signal: turn.client.signal }).then(
            (given) => Object.assign(turn, { state: 'held', release: given }),
            () => (turn.state = 'done'),
          );
        } else if (action === 'abort') all[number % all.length]?.client.abort();
        else release(inState('held')[number % inState('held').length]);
        await settle();

        const held = inState('held').length;
        expect(held).toBeLessThanOrEqual(5);
        expect(
          Math.max(...times(6, (key) => inState('held', `${key}`).length)),
        ).toBeLessThanOrEqual(2);
        const couldStart = ({ key }) => held < [5, 3, 0][inState('held', key).length];
        expect(inState('waiting').filter(couldStart)).toEqual([]);
        expect(turns.waiting).toBe(inState('waiting').length);
      }
      for (; inState('held').length > 0; await settle()) inState('held').forEach(release);
      expect(inState('waiting')).toEqual([]);
    },
  );
  await fc.assert(property, { seed, numRuns: 50 });
});
