// The directory sync against a real slapd, at two sizes.
const { once } = require('node:events');
const { existsSync, writeFileSync } = require('node:fs');
const { connect } = require('node:net');
const { join } = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { meanwhile } = require('./limits');
const { against, printTable } = require('./report');
const requests = require('./requests');
const { seedGroups } = require('./seed');
const { call, freePort, resource, until } = require('./stage');

const BASE = 'ou=crowd,dc=example,dc=com';

/** Every person is in two groups. */
function ldif(users, groups) {
  const members = Array.from({ length: groups }, () => []);
  const people = Array.from({ length: users }, (_, n) => {
    const dn = `uid=u${n},${BASE}`;
    for (const group of [n % groups, (n + 1 + (Math.floor(n / groups) % 7)) % groups])
      members[group].push(`member: ${dn}\n`);
    return `dn: ${dn}\nobjectClass: inetOrgPerson\ncn: User ${n}\ngivenName: User\nsn: ${n}\nmail: u${n}@example.com\n`;
  });
  const teams = members.map(
    (lines, n) => `dn: cn=g${n},dc=example,dc=com\nobjectClass: groupOfNames\n${lines.join('')}`,
  );
  return [`dn: ${BASE}\nobjectClass: organizationalUnit\n`, ...people, ...teams].join('\n');
}

async function syncOnce(stage, users, groups) {
  const [folder, port] = [join(stage.folder, `ldap${users}`), await freePort()];
  writeFileSync(`${folder}.ldif`, ldif(users, groups));
  const slapd = stage.spawn('sh', [
    join(__dirname, '../deploy/ldap/start.sh'),
    folder,
    `ldap://127.0.0.1:${port}`,
    `${folder}.ldif`,
  ]);
  const database = await stage.database(`sync${users}`);
  const owner = await database.createAccount();
  // The hard case: the planner last saw these tables nearly empty.
  await database.sql.query('VACUUM ANALYZE');
  await seedGroups(database.sql, owner, groups);
  const server = await stage.rollcall({
    ...database.env,
    LDAP_ALLOWED_HOSTS: '127.0.0.1',
    LDAP_SYNC_SECONDS: '3600',
  });
  await until(() => once(connect(port, '127.0.0.1').end(), 'connect').catch(() => false));

  const api = (method, path, body) => call(server, owner, method, path, body);
  const keyStore = {
    bindDn: btoa('cn=rollcall,dc=example,dc=com'),
    password: btoa('sample-password'),
  };
  const { id: credentialId } = await api(
    'POST',
    '/credentials',
    resource('credential', { name: 'Reader', keyStore }),
  );
  const path = `/settings/${(await api('GET', '/settings')).items[0].id}`;
  const search = {
    userBaseDN: BASE,
    userSearchFilter: '(objectClass=inetOrgPerson)',
    groupBaseDN: 'dc=example,dc=com',
  };
  const desiredConfig = {
    connectionHost: '127.0.0.1',
    port,
    secureMode: 'LDAP',
    credentialId,
    ...search,
    isEnabled: true,
  };

  const seconds = async (work) => {
    const start = performance.now();
    await work();
    return (performance.now() - start) / 1000;
  };
  const [first, others] = await meanwhile(server, requests.get('/users/me')(owner, owner), () =>
    seconds(async () => {
      await api('PUT', path, resource('setting', { desiredConfig }));
      await until(async () => (await sleep(50, api('GET', path))).state !== 'pending', 400);
    }),
  );
  const {
    rows: [{ count }],
  } = await database.sql.query('SELECT count(*)::int FROM memberships');
  if (count !== users * 2)
    throw new Error(`The sync made ${count} memberships: ${(await api('GET', path)).stateUnready}`);
  const unchanged = await seconds(() => api('POST', `${path}/sync`));
  await Promise.all([server.stop(), slapd.stop()]);
  return { first, unchanged, others };
}

module.exports = async function measureSync(stage) {
  if (!existsSync('/usr/sbin/slapd'))
    return console.log("\nThe directory sync was NOT measured: it needs Debian's package slapd.");
  const [usual, large] = [await syncOnce(stage, 10_000, 500), await syncOnce(stage, 100_000, 5000)];
  printTable(
    'The directory sync, in s',
    ['sync', '10,000 users, 500 groups', 'ten times', 'ratio'],
    [
      [
        'first',
        against(usual.first, { most: 20 }),
        large.first.toFixed(2),
        against(large.first / usual.first, { most: 12 }),
      ],
      [
        'unchanged',
        usual.unchanged.toFixed(2),
        large.unchanged.toFixed(2),
        against(large.unchanged / usual.unchanged, { most: 12 }),
      ],
      ['other requests during the first', usual.others, large.others, ''],
    ],
  );
};
