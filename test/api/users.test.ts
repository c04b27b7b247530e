import { NIL, password, resource, user } from '../support/bodies';
import { dump } from '../support/database';
import { INBOX, newOwner } from '../support/tenant';

const ADDRESS = {
  addressCountry: 'CH',
  addressLocality: 'Bern',
  addressRegion: 'BE',
  postalCode: '3000',
  streetAddress1: 'Platz 1',
};

let owner;
beforeEach(async () => {
  owner = await newOwner();
});

describe('a user', () => {
  it('gets the defaults, and a local one their e-mail as authID', async () => {
    expect(
      await owner.addUser({ email: 'A@example.com', authID: 'ignored', sendWelcomeEmail: true }),
    ).toEqual({
      type: 'application/astra-user',
      version: '1.2',
      id: expect.any(String),
      email: 'A@example.com',
      firstName: '',
      lastName: '',
      authProvider: 'local',
      authID: 'A@example.com',
      state: 'active',
      isEnabled: 'true',
      sendWelcomeEmail: 'false',
      enableTimestamp: expect.any(String),
      metadata: expect.any(Object),
    });
  });

  it('has an e-mail that is unique, and found, ignoring case', async () => {
    const { id } = await owner.addUser({ email: 'Émile@example.com' });
    expect(await owner.post('/users', user({ email: 'éMILE@EXAMPLE.com' }))).toBeProblem(
      10,
      'email',
    );
    expect(await owner.put('/users/me', user({ email: 'émile@example.com' }))).toBeProblem(
      10,
      'email',
    );
    expect(await owner.column('/users', 'id', { filter: 'email eq ÉMILE@example.com' })).toEqual([
      id,
    ]);
  });

  it('of the directory has a unique DN, or none yet', async () => {
    await owner.addUser({ authProvider: 'ldap', authID: 'CN=a,DC=b' });
    expect(
      await owner.post('/users', user({ authProvider: 'ldap', authID: 'cn=A, dc=B' })),
    ).toBeProblem(10, 'authID');
    expect(
      await owner.post('/users', user({ authProvider: 'ldap', authID: 'cn=a, b' })),
    ).toBeProblem(7, 'authID');
    expect(await owner.addUser({ authProvider: 'ldap', state: 'pending' })).not.toHaveProperty(
      'authID',
    );
    expect(await owner.post('/users', user({ state: 'pending' }))).toBeProblem(7, 'state');
  });

  it('takes what the original server would have returned', async () => {
    const blankAddress = Object.fromEntries(Object.keys(ADDRESS).map((key) => [key, '']));
    const created = await owner.addUser({
      phone: '',
      companyName: '',
      postalAddress: blankAddress,
      lastActTimestamp: '',
      isInviteAccepted: 'true',
    });
    expect(
      Object.keys(created).filter((key) => /phone|company|postal|lastAct|Invite/.test(key)),
    ).toEqual([]);
  });

  it('has an address that is replaced whole, and fields that null clears', async () => {
    const { id } = await owner.addUser({
      firstName: 'A',
      phone: '1',
      postalAddress: { ...ADDRESS, streetAddress2: 'Top floor' },
    });
    await owner.edit('user', id, { firstName: null, phone: null, postalAddress: ADDRESS });
    expect(
      await owner.items('/users', {
        filter: 'postalAddress.addressCountry eq CH',
        include: 'firstName,phone,postalAddress',
      }),
    ).toEqual([['', null, ADDRESS]]);
    expect(
      await owner.put(
        `/users/${id}`,
        resource('user', { postalAddress: { addressCountry: 'CH' } }),
      ),
    ).toBeProblem(7, 'postalAddress.postalCode');
  });

  it('keeps their authProvider, and is stamped when enabled again', async () => {
    const { id, enableTimestamp } = await owner.addUser();
    expect(await owner.put(`/users/${id}`, resource('user', { authProvider: 'ldap' }))).toBeProblem(
      10,
      'authProvider',
    );
    await owner.edit('user', id, { isEnabled: false });
    await owner.edit('user', id, { isEnabled: null });
    expect(await owner.read(`/users/${id}`)).toMatchObject({ isEnabled: 'false', enableTimestamp });
    await owner.edit('user', id, { isEnabled: 'true' });
    expect((await owner.read(`/users/${id}`)).enableTimestamp > enableTimestamp).toBe(true);
  });

  it('under a group is its member, and DELETE there deletes them', async () => {
    const path = `/groups/${(await owner.addGroup()).id}/users`;
    const { id } = await owner.must('POST', path, user());
    expect(await owner.column(path, 'id')).toEqual([id]);
    expect(await owner.get(`${path}/me`)).toBeProblem(2);
    await owner.must('DELETE', `${path}/${id}`);
    expect(await owner.get(`/users/${id}`)).toBeProblem(2);
  });

  it('leaves nothing behind but the audit trail', async () => {
    const person = await owner.addPerson('viewer');
    await owner.join(await owner.addGroup(), person);
    await owner.must('POST', '/credentials', password(person.userID, 'long enough'));
    await person.must('POST', `${INBOX}/markRead`, { through: 1 });
    const mentions = async () =>
      Object.entries(await dump(owner.accountID))
        .filter(([, rows]) => rows.join().includes(person.userID))
        .map(([table]) => table);
    expect(await mentions()).toEqual([
      'additional_resources',
      'credentials',
      'events',
      'memberships',
      'read_states',
      'role_bindings',
      'tokens',
      'users',
    ]);

    await owner.must('DELETE', `/users/${person.userID}`);
    expect(await mentions()).toEqual(['additional_resources', 'events']);
    expect(await person.get('/groups')).toBeProblem(4);
  });
});

describe('a role binding', () => {
  const binding = (fields) =>
    resource('roleBinding', { accountID: owner.accountID, role: 'viewer', ...fields });

  it('names one principal, and the nil UUID for the other', async () => {
    const { id } = await owner.addGroup();
    expect(
      await owner.must('POST', '/roleBindings', binding({ groupID: id, userID: NIL })),
    ).toMatchObject({
      principalType: 'group',
      groupID: id,
      userID: NIL,
      roleConstraints: ['*'],
    });
    expect(await owner.column('/roleBindings', 'groupID', { filter: `userID eq ${NIL}` })).toEqual([
      id,
    ]);
    expect(await owner.column('/roleBindings', 'role', { filter: 'role gt admin' })).toEqual([
      'owner',
    ]);
    expect(await owner.post(`/groups/${id}/roleBindings`, binding())).toBeProblem(10, 'groupID');
  });

  it('is refused without exactly one existing principal of this account', async () => {
    const [{ id: groupID }, { id: userID }, stranger] = [
      await owner.addGroup(),
      await owner.addUser(),
      await newOwner(),
    ];
    expect(await owner.post('/roleBindings', binding())).toBeProblem(7, 'userID');
    expect(await owner.post('/roleBindings', binding({ userID, groupID }))).toBeProblem(
      7,
      'userID',
    );
    expect(await owner.post('/roleBindings', binding({ userID: stranger.userID }))).toBeProblem(
      7,
      'userID',
    );
    expect(
      await owner.post('/roleBindings', binding({ userID, accountID: stranger.accountID })),
    ).toBeProblem(7, 'accountID');
    expect(await owner.post(`/groups/${groupID}/roleBindings`, binding({ userID }))).toBeProblem(
      7,
      'userID',
    );
    expect(
      await owner.post('/roleBindings', binding({ userID, roleConstraints: ['a', 'a'] })),
    ).toBeProblem(7, 'roleConstraints');
  });

  it('belongs to the principal that ends a nested path', async () => {
    const [team, person] = [await owner.addGroup(), await owner.addPerson()];
    const [ofUser, ofGroup] = [
      `/groups/${team.id}/users/${person.userID}/roleBindings`,
      `/users/${person.userID}/groups/${team.id}/roleBindings`,
    ];
    expect(await owner.get(ofUser)).toBeProblem(2);
    await owner.join(team, person);

    const own = await owner.must('POST', ofUser, binding());
    const inherited = await owner.must('POST', ofGroup, binding());
    expect([own.userID, inherited.groupID]).toEqual([person.userID, team.id]);
    expect([await owner.items(ofUser), await owner.items(ofGroup)]).toEqual([[own], [inherited]]);
    expect(await owner.delete(`${ofUser}/${inherited.id}`)).toBeProblem(1);
  });

  it('keeps its principal and an empty scope through a PUT, which needs the role', async () => {
    const { id } = await owner.must(
      'POST',
      '/roleBindings',
      binding({ userID: (await owner.addUser()).id, roleConstraints: [] }),
    );
    await owner.edit('roleBinding', id, { role: 'member' });
    expect(await owner.read(`/roleBindings/${id}`)).toMatchObject({
      role: 'member',
      roleConstraints: [],
    });
    expect(await owner.put(`/roleBindings/${id}`, binding({ userID: owner.userID }))).toBeProblem(
      10,
      'userID',
    );
    expect(await owner.put(`/roleBindings/${id}`, resource('roleBinding'))).toBeProblem(7, 'role');
  });

  it.each([
    ['local', 404],
    ['ldap', 200],
  ])('of a %s user, deleted, leaves them answering %i', async (authProvider, status) => {
    const person = await owner.addPerson('viewer', { authProvider });
    await owner.must('DELETE', `/roleBindings/${person.bindingID}`);
    expect(await owner.get(`/users/${person.userID}`)).toHaveStatus(status);
  });
});

it('a viewer may send their own labels back in any order, but not change them', async () => {
  const labels = ['a', 'b'].map((value) => ({ name: 'team', value }));
  const viewer = await (await newOwner()).addPerson('viewer', { metadata: { labels } });
  const put = (sent) =>
    viewer.put('/users/me', user({ email: viewer.email, metadata: { labels: sent } }));
  expect(await put(labels.toReversed())).toHaveStatus(204);
  expect(await put(labels.slice(1))).toBeProblem(11, /labels/);
});
