/** Every way in which a directory says that an account is disabled, expired or not valid yet. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DISABLING_ATTRIBUTES } from '../../src/directory/ldap/disabled-accounts';
import { ROOT } from '../support/processes';
import { useReplicas } from '../support/replica';
import { times } from '../support/wait';
import { SUFFIX } from './support/directories/directory';
import { OpenLdap } from './support/directories/open-ldap';
import { Site } from './support/site';

const DAY = 86_400_000;
const [YESTERDAY, TOMORROW] = [Date.now() - DAY, Date.now() + DAY];
const generalized = (time) => new Date(time).toISOString().replace(/[-:T]|\.\d+/g, '');
const ticks = (time) => String((BigInt(time) + 11_644_473_600_000n) * 10_000n);
const days = (time) => String(Math.floor(time / DAY));
const seconds = (time) => String(Math.floor(time / 1000));
/** Spells the time as a clock shows it that is this many hours ahead of UTC. */
const inZone = (time, hours, zone) => generalized(time + hours * 3_600_000).replace('Z', zone);
const [AN_HOUR_AGO, IN_AN_HOUR] = [Date.now() - 3_600_000, Date.now() + 3_600_000];

/** Each attribute has the values that shut an account out, and those that don't. */
const DISABLING = {
  userAccountControl: [
    ['514', '66050'],
    ['512', '528', '8389120'],
  ],
  'msDS-UserAccountDisabled': [['TRUE'], ['FALSE']],
  accountExpires: [
    ['132000000000000000', ticks(YESTERDAY)],
    ['0', '9223372036854775807', '-1', ticks(TOMORROW)],
  ],
  pwdAccountLockedTime: [
    ['000001010000Z', '00000101000000Z', '00000101000000.0Z', '19700101000000Z'],
    [generalized(YESTERDAY)],
  ],
  pwdStartTime: [[generalized(TOMORROW)], [generalized(YESTERDAY)]],
  pwdEndTime: [
    [generalized(YESTERDAY), '2020010112Z', inZone(AN_HOUR_AGO, 9, '+0900')],
    [generalized(TOMORROW), inZone(IN_AN_HOUR, -5, '-05')],
  ],
  nsAccountLock: [['TRUE', 'true'], ['FALSE']],
  inetUserStatus: [['Inactive', 'deleted'], ['active']],
  ntUserAcctExpires: [[ticks(YESTERDAY)], ['0', '9223372036854775807']],
  krbPrincipalExpiration: [[generalized(YESTERDAY)], [generalized(TOMORROW), '19700101000000Z']],
  krbTicketFlags: [
    ['64', '192'],
    ['128', '512'],
  ],
  krb5ValidStart: [[generalized(TOMORROW)], [generalized(YESTERDAY)]],
  krb5ValidEnd: [[generalized(YESTERDAY)], [generalized(TOMORROW)]],
  krb5KDCFlags: [['254'], ['126']],
  shadowExpire: [
    ['1', days(Date.now())],
    ['-1', '0', '99999', days(TOMORROW + DAY)],
  ],
  sambaAcctFlags: [['[UD         ]'], ['[U          ]', '[ULX        ]']],
  sambaKickoffTime: [[seconds(YESTERDAY)], ['0', '2147483647', seconds(TOMORROW)]],
};
/** These tell of an expired password, or of a lock-out after wrong ones. */
const NOT_DISABLING = {
  lockoutTime: ticks(YESTERDAY),
  passwordExpirationTime: generalized(YESTERDAY),
  accountUnlockTime: generalized(TOMORROW),
  krbPasswordExpiration: generalized(YESTERDAY),
};
const CASES = [
  ...Object.entries(DISABLING).flatMap(([name, [shutOut, admitted]]) => [
    ...shutOut.map((value) => [name, value, 403]),
    ...admitted.map((value) => [name, value, 200]),
  ]),
  ...Object.entries(NOT_DISABLING).map(([name, value]) => [name, value, 200]),
];

// One server holds them all. Those of other vendors are declared to it as plain text.
const foreign = Object.keys({ ...DISABLING, ...NOT_DISABLING }).filter(
  (name) => !/^(pwd|shadow)/.test(name),
);
const POLICY = `cn=policy,${SUFFIX}`;
const directory = new OpenLdap({
  server: foreign
    .map((name, index) => `attributetype ( 2.25.1.${index} NAME '${name}' SUP description )`)
    .join('\n'),
  database: `overlay ppolicy\nppolicy_default ${POLICY}\nppolicy_use_lockout`,
});
const startReplica = useReplicas();
beforeAll(() =>
  directory.start(
    `dn: ${POLICY}\nobjectClass: device\nobjectClass: pwdPolicy\ncn: policy\npwdAttribute: userPassword\npwdLockout: TRUE\npwdMaxFailure: 3\n`,
  ),
);
afterAll(() => directory.stop());

async function setAttribute(dn, name, value) {
  await directory.change(dn, 'replace', 'objectClass', 'inetOrgPerson', 'extensibleObject');
  await directory.change(dn, 'replace', name, value);
}

async function siteWith(...names) {
  const site = await Site.of(directory);
  const dns = await site.addTeam(...names);
  await site.connect();
  return { site, dns };
}

describe('a token that was made before', () => {
  let site, dns;
  beforeAll(async () => ({ site, dns } = await siteWith(...times(CASES.length, (n) => `p${n}`))));

  it.each(CASES.map((row, index) => [...row, index]))(
    '%s became %s gets %i',
    async (name, value, status, index) => {
      const person = await site.actAs(`p${index}`);
      await setAttribute(dns[index], name, value);
      await site.sync();
      expect(await person.get('/groups')).toHaveStatus(status);
    },
  );
});

it('the code, this table and the manual list the same attributes', () => {
  const manual = readFileSync(join(ROOT, 'docs/reference/directory.md'), 'utf8');
  const [section] = /^## Who loses access.*/ms.exec(manual);
  const listed = [...section.matchAll(/^\| `([\w-]+)`/gm)].map(([, name]) => name);
  expect([Object.keys(DISABLING), listed]).toEqual([DISABLING_ATTRIBUTES, DISABLING_ATTRIBUTES]);
});

it('a date takes effect with the next sync, though the entry has not changed', async () => {
  const replica = await startReplica({}, { hasClock: true });
  const { site, dns } = await siteWith('leaving', 'starting');
  site.owner = site.owner.with({ url: replica.url });
  const people = [await site.actAs('leaving'), await site.actAs('starting')];
  const statuses = async () => {
    await site.sync();
    return Promise.all(people.map(async (person) => (await person.get('/groups')).status));
  };
  await setAttribute(dns[0], 'accountExpires', ticks(TOMORROW));
  await setAttribute(dns[1], 'pwdStartTime', generalized(TOMORROW));
  expect(await statuses()).toEqual([200, 403]);
  await replica.advanceClock(2 * DAY);
  expect(await statuses()).toEqual([403, 200]);
  expect((await site.owner.column('/events', 'description')).join()).toContain('accountExpires');
});

it("wrong passwords lock a person's entry, and don't end their tokens", async () => {
  const { site } = await siteWith('target');
  const person = await site.actAs('target');
  for (const password of ['one', 'two', 'three']) await site.trySignIn('target', password);
  await site.sync();
  expect(await site.trySignIn('target')).toBeProblem(166);
  expect(await person.get('/groups')).toHaveStatus(200);
});

it("a user who is not linked yet can't sign in by an entry that has expired", async () => {
  const { site } = await siteWith('first');
  await setAttribute(await site.addPerson('expired'), 'shadowExpire', '1');
  await site.addPerson('valid');
  await site.sync();
  for (const name of ['expired', 'valid'])
    await site.owner.addUser({ email: `${name}@example.com`, authProvider: 'ldap' });
  expect(await site.trySignIn('expired')).toBeProblem(166);
  expect(await site.trySignIn('valid')).toHaveStatus(200);
});

it('says that the reader is locked out, which OpenLDAP tells only in a control', async () => {
  const { site, dns } = await siteWith('reader');
  await directory.setDisabled(dns[0], true);
  expect(await site.faultAsReader(dns[0])).toMatch(/bind user is locked out/);
});
