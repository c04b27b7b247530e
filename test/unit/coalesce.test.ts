import { setImmediate as settle } from 'node:timers/promises';
import { coalesce } from '../../src/platform/runtime/coalesce';
import { eventually, times } from '../support/wait';

it('serves the calls of one key together, in batches, and never makes another key wait', async () => {
  const batches = [];
  let finishSlow;
  const slow = new Promise((resolve) => (finishSlow = resolve));
  const double = coalesce(async (key, numbers) => {
    batches.push([key, numbers.length]);
    if (key === 'slow') await slow;
    return numbers.map((number) => 2 * number);
  });
  const many = times(300, (number) => double('slow', number));
  expect(await double('quick', 21)).toBe(42);
  finishSlow();
  expect(await Promise.all(many)).toEqual(times(300, (number) => 2 * number));
  expect(batches).toEqual([
    ['slow', 256],
    ['quick', 1],
    ['slow', 44],
  ]);
});

it('drops a call whose client has gone, and goes on after a failure', async () => {
  const seen = [];
  const echo = coalesce(async (_key, inputs) => {
    seen.push(...inputs);
    if (inputs.includes('bad')) throw new Error('failed');
    return inputs;
  });
  await expect(echo('key', 'gone', AbortSignal.abort(new Error('gone')))).rejects.toThrow('gone');
  await expect(echo('key', 'bad')).rejects.toThrow('failed');
  await settle();
  expect([await echo('key', 'good'), seen]).toEqual(['good', ['bad', 'good']]);
});

it("with `overlaps`, a key's batches run side by side", async () => {
  const finishers = [];
  const echo = coalesce(
    (_key, inputs) => new Promise((resolve) => finishers.push(() => resolve(inputs))),
    { most: 2, overlaps: true },
  );
  const [first, , third] = times(3, (number) => echo('key', number));
  await eventually(() => expect(finishers).toHaveLength(2));
  finishers[1]();
  expect(await third).toBe(2);
  finishers[0]();
  expect(await first).toBe(0);
});
