/** These count work and turns of the event loop, which a test through HTTP could only time. */
import fc from 'fast-check';
import { includes } from '../../src/scim/filter/includes';
import { Edits } from '../../src/scim/patch/edits';
import { GROUP_TYPE } from '../../src/scim/schema/group.schema';
import { USER_TYPE } from '../../src/scim/schema/user.schema';
import { seed } from '../support/seed';
import { times } from '../support/wait';

const emails = times(1000, (index) => ({ value: `${'İ'.repeat(200)}${index}@example.com` }));
const user = { userName: 'u', emails };
const eachEmail = (operationOf) =>
  Edits.ofPatch(USER_TYPE, { Operations: emails.map(operationOf) });
const membersOf = (ids) => ({ displayName: 'G', members: ids.map((value) => ({ value })) });

it.each([
  ['additions', (value) => ({ op: 'add', path: 'emails', value: { ...value, primary: true } })],
  ['removals', (value) => ({ op: 'remove', path: 'emails', value })],
  ['removals by filter', ({ value }) => ({ op: 'remove', path: `emails[value eq "${value}"]` })],
  [
    'changes of all between additions',
    (value, index) =>
      index % 20 === 1
        ? { op: 'replace', path: 'emails[value co "@"].type', value: 'work' }
        : { op: 'add', path: 'emails', value: { ...value, type: index ? 'work' : null } },
  ],
])('1000 %s fold the case of each text only once', async (_which, operationOf) => {
  const edits = await eachEmail(operationOf);
  const { toLowerCase } = String.prototype;
  let folded = 0;
  String.prototype.toLowerCase = function () {
    if (this.includes('İ') && ++folded > 2 * emails.length) throw new Error('Folded too often.');
    return toLowerCase.call(this);
  };
  try {
    await edits.applyTo(user);
  } finally {
    String.prototype.toLowerCase = toLowerCase;
  }
  expect(folded).toBeGreaterThanOrEqual(emails.length);
});

it('the work on a body stops when its client goes, even within one operation', async () => {
  const path = `emails[${times(100, (index) => `value co "x${index}"`).join(' or ')}]`;
  const edits = await Edits.ofPatch(USER_TYPE, { Operations: [{ op: 'remove', path }] });
  const group = membersOf(times(20_000, () => crypto.randomUUID()));
  for (const work of [
    (signal) => edits.applyTo(user, { signal }),
    (signal) => Edits.ofResource(GROUP_TYPE, group, { signal }),
  ]) {
    const client = new AbortController();
    const pending = work(client.signal);
    client.abort(new Error('Gone.'));
    await expect(pending).rejects.toThrow('Gone.');
  }
});

it('a long text is found in another exactly if it is there', () => {
  const text = (minLength, maxLength) =>
    fc.string({ unit: fc.constantFrom('a'.repeat(70), 'ab'.repeat(35)), minLength, maxLength });
  fc.assert(
    fc.property(text(0, 30), text(0, 6), fc.nat(3), (held, whole, start) => {
      const wanted = whole.slice(start);
      expect(includes(wanted)(held)).toBe(held.includes(wanted));
    }),
    { seed, numRuns: 1000 },
  );
});
