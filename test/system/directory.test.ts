import { bindCredential, resource } from '../support/bodies';
import { query } from '../support/database';
import { freePort, ROOT } from '../support/processes';
import { times } from '../support/wait';
import { ActiveDirectory } from './support/directories/active-directory';
import { PASSWORD } from './support/directories/directory';
import { OpenLdap } from './support/directories/open-ldap';
import { commandsIn, paste } from './support/manual';
import { Site } from './support/site';

const [openLdap, activeDirectory] = [new OpenLdap(), new ActiveDirectory()];
const CROWD = 'ou=crowd,dc=example,dc=com';

beforeAll(() => {
  const people = times(
    1200,
    (index) =>
      `dn: uid=u${index},${CROWD}\nobjectClass: inetOrgPerson\ncn: u\nsn: u\nuid: u${index}\nmail: u${index}@example.com\n`,
  );
  const everyone = `dn: cn=all,${CROWD}\nobjectClass: posixGroup\ncn: all\ngidNumber: 1\n${times(1200, (index) => `memberUid: u${index}\n`).join('')}`;
  const referral = `dn: ou=away,${CROWD}\nobjectClass: referral\nobjectClass: extensibleObject\nou: away\nref: ldap://127.0.0.1:1/ou=away\n`;
  return Promise.all([
    openLdap.start(
      [
        `dn: ${CROWD}\nobjectClass: organizationalUnit\nou: crowd\n`,
        referral,
        ...people,
        everyone,
      ].join('\n'),
    ),
    activeDirectory.start(),
  ]);
});
afterAll(() => Promise.all([openLdap.stop(), activeDirectory.stop()]));

describe.each([
  ['OpenLDAP', openLdap],
  ['Active Directory', activeDirectory],
])('with %s', (_vendor, directory) => {
  let site, owner, first, teamDN, team;
  beforeEach(async () => {
    site = await Site.of(directory);
    ({ owner } = site);
    first = await site.addPerson('first', { givenName: 'Given', sn: 'Family' });
    teamDN = await site.addGroup('team', first);
    team = await site.register(teamDN, 'member');
    await site.connect();
  });

  it("a person added to a nested group gets the role and the group's new notifications, and loses both", async () => {
    const [inner, person] = [await site.addGroup('inner'), await site.addPerson('person')];
    await directory.change(teamDN, 'add', 'member', inner);
    await directory.change(inner, 'add', 'member', person);
    await owner.publish({ summary: 'Before', recipients: { groupIDs: [team.id] } });
    expect(await site.trySignIn('person')).toBeProblem(166);
    expect((await site.sync()).added).toEqual({ users: 1, memberships: 1, entries: 2 });

    const signedIn = await site.signIn('person');
    await signedIn.publish({ summary: 'After', recipients: { groupIDs: [team.id] } });
    expect(await signedIn.unread()).toEqual(['After']);

    await directory.change(inner, 'delete', 'member', person);
    expect((await site.sync()).removed.memberships).toBe(1);
    expect(await signedIn.get('/groups')).toBeProblem(11);
    expect(await owner.items(`/users/${signedIn.userID}/unreadNotifications`)).toEqual([]);
  });

  it('lists the entries, and writes no row when nothing has changed', async () => {
    const [entry] = await owner.items('/ldapUsers', { filter: `dn eq '${first.toUpperCase()}'` });
    expect(await owner.read(`/ldapUsers/${entry.id}`)).toMatchObject({
      cn: 'first',
      email: 'first@example.com',
      firstName: 'Given',
      lastName: 'Family',
    });
    expect(
      await owner.read(`/ldapGroups/${await owner.column('/ldapGroups', 'id')}`),
    ).toMatchObject({ cn: 'team' });
    expect(await site.user('first')).toMatchObject({
      authProvider: 'ldap',
      authID: entry.dn,
      firstName: 'Given',
    });

    const tables = [
      'users',
      'groups',
      'memberships',
      'ldap_users',
      'ldap_groups',
      'settings',
      'events',
    ];
    const versions = () =>
      query(
        tables
          .map(
            (table) => `SELECT '${table}' AS name, xmin::text FROM ${table} WHERE account_id = $1`,
          )
          .join(' UNION ALL ') + ' ORDER BY name, xmin',
        [owner.accountID],
      );
    const before = await versions();
    await site.sync();
    expect(await versions()).toEqual(before);
  });

  it('checks a password by a bind, and never an empty one', async () => {
    for (const password of ['wrong', ''])
      expect(await site.trySignIn('first', password)).toBeProblem(166);
    expect(await owner.signIn({ email: '*', password: PASSWORD })).toBeProblem(166);
    expect(
      await owner.signIn({
        email: 'first@example.com',
        password: PASSWORD,
        newPassword: 'a new password',
      }),
    ).toBeProblem(7, 'newPassword');
  });

  it("doesn't sign in whoever has taken over a DN as its former holder", async () => {
    await directory.renameMember(teamDN, first, `cn=moved,${site.base}`);
    await site.addPerson('first', { mail: 'newcomer@example.com' });
    expect(await site.trySignIn('first')).toBeProblem(166);
  });

  it('ends on groups that hold each other, and finds awkward DNs however they are spelled', async () => {
    const awkward = await directory.addPerson(`cn=Müller\\, (Ops) *,${site.base}`, {
      mail: 'awkward@example.com',
    });
    const loop = await site.addGroup(
      'loop',
      teamDN,
      first,
      awkward.replace('cn=Müller\\,', 'CN=müller\\2c').replace(',ou=', ', OU='),
    );
    await directory.change(teamDN, 'add', 'member', loop);
    await site.sync();
    expect(await site.members(team)).toEqual(['awkward', 'first']);
    await site.signIn('awkward');
  });

  it('follows a renamed group, empties and reports a deleted one, and syncs the third', async () => {
    const [renamedDN, deletedDN] = [
      await site.addGroup('old', first),
      await site.addGroup('doomed', first),
    ];
    const [renamed, deleted] = [await site.register(renamedDN), await site.register(deletedDN)];
    await site.sync();
    await directory.admin.modifyDN(renamedDN, `cn=new,${site.base}`);
    await directory.admin.del(deletedDN);
    await directory.change(teamDN, 'add', 'member', await site.addPerson('second'));

    expect((await site.sync()).skipped).toEqual([
      { dn: deletedDN, reason: expect.stringContaining('no such group') },
    ]);
    expect(await owner.read(`/groups/${renamed.id}`)).toMatchObject({
      name: 'old',
      authID: expect.stringMatching(/^cn=new,/i),
    });
    expect(await Promise.all([renamed, deleted, team].map((group) => site.members(group)))).toEqual(
      [['first'], [], ['first', 'second']],
    );
  });

  it('keeps the id of a renamed person, and of two who swap addresses', async () => {
    const second = await site.addPerson('second');
    await directory.change(teamDN, 'add', 'member', second);
    await site.sync();
    const [a, b] = [await site.user('first'), await site.user('second')];

    await directory.change(first, 'replace', 'mail', 'second@example.com');
    await directory.change(second, 'replace', 'mail', 'first@example.com');
    await directory.renameMember(teamDN, first, `cn=renamed,${site.base}`);
    await site.sync();
    expect(await site.user('second')).toMatchObject({
      id: a.id,
      authID: expect.stringMatching(/^cn=renamed,/i),
    });
    expect((await site.user('first')).id).toBe(b.id);
  });

  it('audits what a sync and a disconnection change, with the old and the new values', async () => {
    const { id, email, authID } = await site.user('first');
    await directory.change(first, 'replace', 'mail', 'new@example.com');
    await directory.admin.modifyDN(teamDN, `cn=new,${site.base}`);
    await site.sync();
    await site.desire({ isEnabled: 'false', connectionHost: '' });

    const [user, moved] = [
      { id, email },
      { id, email: 'new@example.com' },
    ];
    const [group, via] = [{ id: team.id, name: 'team' }, 'directory'];
    const sources = ['directory'];
    expect(
      await owner.items('/events', { about: id, include: 'description,details' }),
    ).toMatchObject([
      [
        `The user "${email}" was created. The directory has them in a group.`,
        { user, after: { email, authID, firstName: 'Given', isShutOut: 'false' }, via },
      ],
      [
        expect.stringMatching(/created\. The directory says so\.$/),
        { group, user, after: { sources }, via },
      ],
      [
        'The user "new@example.com" was updated. They follow their directory entry.',
        { user, before: { email }, after: { email: moved.email }, via },
      ],
      [
        expect.stringMatching(/deleted\. The directory says so\.$/),
        { group, user: moved, before: { sources }, via: 'api' },
      ],
      [
        'The user "new@example.com" was updated. They are shut out: the directory was disconnected.',
        {
          before: { isShutOut: 'false' },
          after: { isShutOut: 'true' },
          actor: { id: owner.userID },
        },
      ],
    ]);
    expect(
      await owner.column('/events', 'details', { filter: 'name eq rollcall.group.updated' }),
    ).toEqual([
      {
        group,
        before: { authID: teamDN },
        after: { authID: expect.stringMatching(/^cn=new,/i) },
        via,
      },
    ]);
  });

  it('shuts out a disabled person, tokens too, until they are back; and one who is gone', async () => {
    await site.addPerson('bystander');
    const person = await site.signIn('first');
    for (const isDisabled of [true, false]) {
      await directory.setDisabled(first, isDisabled);
      await site.sync();
      expect(await person.get('/groups')).toHaveStatus(isDisabled ? 403 : 200);
    }
    await directory.admin.del(first);
    await site.sync();
    expect(await person.get('/groups')).toBeProblem(14);
  });

  it('gives a recreated entry its old user only when an owner says so', async () => {
    const { id } = await site.user('first');
    await directory.change(teamDN, 'delete', 'member', first);
    await directory.admin.del(first);
    await directory.change(teamDN, 'add', 'member', await site.addPerson('first'));
    expect((await site.sync()).skippedCount).toBe(1);
    await owner.edit('user', id, { authID: null });
    await site.sync();
    expect((await (await site.signIn('first')).read('/users/me')).id).toBe(id);
  });

  it('links by e-mail and DN, and skips what it would have to merge', async () => {
    const known = await owner.addUser({ email: 'Known@example.com', authProvider: 'ldap' });
    await owner.addUser({
      email: 'elsewhere@example.com',
      authProvider: 'ldap',
      authID: 'cn=somebody else',
    });
    await owner.addUser({ email: 'local@example.com' });
    const people = [
      ...(await Promise.all(
        ['known', 'elsewhere', 'local', 'twin'].map((name) => site.addPerson(name)),
      )),
      await site.addPerson('other twin', { mail: 'TWIN@example.com' }),
      await directory.addPerson(`cn=silent,${site.base}`, {}),
    ];
    await directory.change(teamDN, 'add', 'member', ...people);

    const { skipped } = await site.sync();
    expect(skipped.map(({ dn }) => dn.split(/[=,]/)[1]).sort()).toEqual([
      'elsewhere',
      'local',
      'other twin',
      'silent',
      'twin',
    ]);
    expect(await site.members(team)).toEqual(['first', 'known']);
    expect(await site.user('known')).toMatchObject({
      id: known.id,
      authID: expect.stringMatching(/^cn=known,/i),
    });
    expect(await site.trySignIn('elsewhere')).toBeProblem(166);
  });

  it('leaves memberships of the API alone, and keeps its own from the API', async () => {
    const userID = (await site.user('first')).id;
    expect(await owner.delete(`/groups/${team.id}/members/${userID}`)).toBeProblem(10);
    await owner.join(team, owner);
    await owner.join(team, { userID });
    await directory.change(teamDN, 'delete', 'member', first);
    await site.sync();
    expect(await site.members(team)).toEqual(['first', 'owner']);
    await owner.leave(team, { userID });
  });

  it('uses only groups that the custom filter passes, but nests through all', async () => {
    const hidden = await site.addGroup('hidden', await site.addPerson('deep'));
    await directory.change(
      teamDN,
      'add',
      'member',
      hidden,
      await site.addPerson('jürgen', { mail: 'excluded@example.com' }),
    );
    await site.connect({
      groupSearchCustomFilter: '(cn=team)',
      userSearchFilter: '(&(objectClass=person)(!(cn=j\\c3\\bcrgen)))',
    });
    expect([await owner.column('/ldapGroups', 'cn'), await site.members(team)]).toEqual([
      ['team'],
      ['deep', 'first'],
    ]);
  });

  it('works over StartTLS', () =>
    site.connect({ secureMode: 'StartTLS', port: directory.ports.plain }));

  it('gives each mistake its own reason, and keeps the configuration that works', async () => {
    const wrong = await owner.must(
      'POST',
      '/credentials',
      bindCredential(directory.readerDN, 'wrong'),
    );
    const mistakes = [
      [{ port: await freePort() }, /connect to connectionHost/],
      [{ credentialId: wrong.id }, /password is wrong/],
      [{ userBaseDN: `ou=none,${site.base}` }, /^userBaseDN/],
      [{ groupBaseDN: 'no dn' }, /^groupBaseDN/],
      [{ userSearchFilter: '(&(cn=a)' }, /^userSearchFilter/],
      [{ groupSearchCustomFilter: '(nonsense)' }, /^groupSearchCustomFilter/],
      [{ userSearchFilter: '(cn=nobody)' }, /found no user/],
      [{ connectionHost: 'localhost' }, /certificate is for another name/],
      [{ port: directory.ports.plain }, /secureMode/],
    ];
    for (const [changes, reason] of mistakes) {
      const setting = await site.configure(changes);
      expect(setting).toMatchObject({
        state: 'error',
        stateUnready: [expect.stringMatching(reason)],
        currentConfig: site.config,
      });
    }
    expect(await owner.items('/notifications')).toEqual([]);

    await owner.edit('certificate', site.certificate.id, { trustStateDesired: 'untrusted' });
    for (const changes of [{}, { secureMode: 'StartTLS', port: directory.ports.plain }]) {
      expect((await site.configure(changes)).stateUnready[0]).toMatch(/certificate is not trusted/);
    }
    expect(await site.members(team)).toEqual(['first']);
  });

  it('shuts out its users when switched off, and forgets its entries when disconnected', async () => {
    const person = await site.signIn('first');
    await site.desire({ isEnabled: 'false' });
    expect(await person.get('/groups')).toBeProblem(14);
    expect(await site.members(team)).toEqual(['first']);

    await site.desire({ isEnabled: 'false', connectionHost: '' });
    expect([
      await owner.items('/ldapUsers'),
      await owner.items('/ldapGroups'),
      await site.members(team),
    ]).toEqual([[], [], []]);
    expect(await owner.items(`/groups/${team.id}/roleBindings`)).toHaveLength(1);
    await site.connect();
    expect(await person.get('/groups')).toHaveStatus(200);
  });
});

describe('with Active Directory alone', () => {
  it('counts the primary group, takes userPrincipalName, and knows 66050 for disabled', async () => {
    const site = await Site.of(activeDirectory, { base: 'dc=example,dc=com' });
    const person = await site.addPerson('primary', { userPrincipalName: 'principal@example.com' });
    const domainUsers = await site.register('CN=Domain Users,CN=Users,DC=example,DC=com', 'viewer');
    // From the domain's root, the search also meets referrals to its other partitions.
    await site.connect({ loginAttribute: 'userPrincipalName' });
    expect(await site.members(domainUsers)).toEqual(['principal']);

    const signedIn = await site.signIn('principal');
    await activeDirectory.change(person, 'replace', 'userAccountControl', '66050');
    await site.sync();
    expect(await signedIn.get('/groups')).toBeProblem(14);
  });

  it('shuts out an account that has expired, and takes sAMAccountName at a sign-in', async () => {
    const site = await Site.of(activeDirectory);
    await site.addTeam('bystander');
    const dn = await site.addToTeam('temp', { sAMAccountName: 'temp.worker' });
    await site.connect({ accountNameAttribute: 'sAMAccountName' });
    const credentials = { email: 'Temp.Worker', password: PASSWORD };
    const person = site.owner.with(await site.owner.must('POST', '/signIn', credentials));
    for (const [ticks, status] of [
      ['132000000000000000', 403],
      ['0', 200],
    ]) {
      await activeDirectory.change(dn, 'replace', 'accountExpires', ticks);
      await site.sync();
      expect(await person.get('/groups')).toHaveStatus(status);
    }
  });

  it.each([
    ['userAccountControl', '514', /is disabled/],
    ['accountExpires', '132000000000000000', /account has expired/],
    ['pwdLastSet', '0', /must be changed/],
  ])('names the cause when the reader has %s %s', async (name, value, cause) => {
    const site = await Site.of(activeDirectory);
    const dn = await site.addPerson('reader');
    await activeDirectory.change(dn, 'replace', name, value);
    expect(await site.faultAsReader(dn)).toMatch(cause);
  });

  it('says that it allows no anonymous search', async () => {
    const site = await Site.of(activeDirectory);
    expect(await site.faultWith({ anonymous: 'true' })).toMatch(/no anonymous search/);
  });

  it('says that a bind needs TLS', async () => {
    const site = await Site.of(activeDirectory);
    expect(
      (await site.configure({ secureMode: 'LDAP', port: activeDirectory.ports.plain }))
        .stateUnready[0],
    ).toMatch(/only over TLS/);
  });
});

describe('with OpenLDAP alone', () => {
  it('pages through 1,200 people of a posixGroup, past a limit of 1,000 and a referral', async () => {
    const site = await Site.of(openLdap, { base: CROWD });
    const everyone = await site.register(`cn=all,${CROWD}`);
    await site.connect();
    expect(await site.members(everyone)).toHaveLength(1200);
  });

  it('finds the members of a groupOfUniqueNames, and cuts what is too long', async () => {
    const site = await Site.of(openLdap);
    const mail = `${'m'.repeat(60)}@example.com`;
    const person = await site.addPerson('long', { givenName: 'g'.repeat(100), mail });
    await openLdap.admin.add(`cn=unique,${site.base}`, {
      objectClass: 'groupOfUniqueNames',
      uniqueMember: `${person}#'01'B`,
    });
    const group = await site.register(`cn=unique,${site.base}`);
    await site.connect();
    expect(await site.owner.column(`/groups/${group.id}/users`, 'email')).toEqual([mail]);
    expect(await site.owner.items('/ldapUsers', { include: 'firstName,email' })).toEqual([
      ['g'.repeat(63), null],
    ]);
  });

  it("signs nobody in as a user who merely has their linked entry's address", async () => {
    const site = await Site.of(openLdap);
    const person = await site.addPerson('person');
    await site.register(await site.addGroup('team', person), 'viewer');
    await site.connect();
    await site.owner.addUser({ email: 'boss@example.com', authProvider: 'ldap' });
    await openLdap.change(person, 'replace', 'mail', 'boss@example.com');
    await site.sync();
    expect(await site.trySignIn('boss')).toBeProblem(166);
  });

  it('never uses a credential that is invalid', async () => {
    const site = await Site.of(openLdap);
    await site.owner.must(
      'PUT',
      `/credentials/${site.config.credentialId}`,
      resource('credential', { valid: 'false' }),
    );
    expect((await site.configure()).stateUnready[0]).toMatch(/credential is marked invalid/);
  });

  it('the manual leads from an empty account to a signed-in directory user', async () => {
    const { owner } = await Site.of(openLdap);
    const helpers = commandsIn('docs/guides/first-steps.md').match(/^\w+\(\) .*\n/gm);
    const steps = ['Connect', 'Register a group', 'Sign in', 'If the directory is rebuilt'].map(
      (heading) => commandsIn('docs/guides/connect-a-directory.md', heading),
    );
    const commands = [...helpers, ...steps].join('');
    const env = {
      API: owner.urlOf(''),
      ACCOUNT: owner.accountID,
      TOKEN: owner.token,
      LDAP_HOST: '127.0.0.1',
      LDAP_PORT: openLdap.ports.plain,
    };
    expect(await paste(commands, { cwd: ROOT, env })).toMatch(
      /"email":"sre2@example.com".*"dryRun":"true".*"dryRun":"false"/s,
    );
  });
});
