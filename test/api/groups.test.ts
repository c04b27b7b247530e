import { randomUUID } from 'node:crypto';
import { group, resource } from '../support/bodies';
import { newOwner } from '../support/tenant';
import { times } from '../support/wait';

let owner;
beforeEach(async () => {
  owner = await newOwner();
});

describe('a group', () => {
  it('is returned as the protocol spells it, at its Location', async () => {
    const labels = [{ name: 'team', value: 'qa' }];
    const created = await owner.post(
      '/groups',
      group({
        authID: 'CN=QA,DC=example',
        metadata: { labels: [...labels, ...labels], createdBy: 'x' },
      }),
    );

    const timestamp = expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{6}Z$/);
    expect(created.body).toEqual({
      type: 'application/astra-group',
      version: '1.1',
      id: expect.stringMatching(/^[0-9a-f-]{14}4[0-9a-f-]{21}$/),
      name: 'QA',
      authProvider: 'ldap',
      authID: 'CN=QA,DC=example',
      metadata: {
        labels,
        creationTimestamp: timestamp,
        modificationTimestamp: timestamp,
        createdBy: owner.userID,
      },
    });
    expect(created.headers.location).toBe(owner.urlOf(`/groups/${created.body.id}`));
    const fetched = await owner.get(`/groups/${created.body.id.toUpperCase()}`);
    expect([fetched.body, fetched.headers.etag]).toEqual([created.body, created.headers.etag]);
  });

  it.each([
    ['CN=Platform\\, EMEA,OU=Teams,DC=example,DC=com', 'Platform, EMEA'],
    ['OU=Ops+CN=Night shift,DC=example', 'Night shift'],
    ['CN=Z\\C3\\BCrich,DC=example', 'Zürich'],
    ['CN=,CN=Users,DC=example', 'Users'],
    ['OU=CN=x,DC=example', 'OU=CN=x,DC=example'],
    ['OU=Ops,DC=example', 'OU=Ops,DC=example'],
    ['an opaque id', 'an opaque id'],
  ])('with the authID %s is named %s', async (authID, name) => {
    expect(await owner.addGroup({ authID, name: null })).toMatchObject({ authID, name });
  });

  it.each([
    [
      'CN=Platform\\, EMEA,OU=Teams,DC=example,DC=com',
      'cn=platform\\2c emea, ou=teams, dc=Example, dc=com',
    ],
    ['CN=Z\\C3\\BCrich,DC=example', 'CN=ZÜRICH,DC=example'],
    ['opaque', 'OPAQUE'],
  ])('at %s is also the one at %s', async (authID, twin) => {
    const { id } = await owner.addGroup({ authID });
    expect(await owner.post('/groups', group({ authID: twin }))).toBeProblem(10, 'authID');
    expect(await owner.column('/groups', 'id', { filter: `authID eq '${twin}'` })).toEqual([id]);
    expect(await (await newOwner()).post('/groups', group({ authID: twin }))).toHaveStatus(201);
  });

  it('may share its name', async () => {
    await owner.addGroup({ authID: 'CN=dev,OU=a,DC=example' });
    await owner.addGroup({ authID: 'CN=dev,OU=b,DC=example' });
    expect(await owner.column('/groups', 'name')).toEqual(['dev', 'dev']);
  });

  it('is refused with the mend when its DN lacks a backslash', async () => {
    expect(
      await owner.post('/groups', group({ authID: 'CN=Platform, EMEA,DC=example' })),
    ).toBeProblem(7, /authID .*position 12.*comma.*backslash/);
  });

  it('takes 2048 characters of any script, and lists page through them', async () => {
    const cjk = (length, step) =>
      times(length, (index) =>
        String.fromCodePoint(0x20000 + ((index * step * 7919) % 40_000)),
      ).join('');
    const groups = [];
    for (const step of [1, 2, 3])
      groups.push(await owner.addGroup({ name: cjk(2048, step), authID: `CN=${cjk(2045, step)}` }));

    for (const orderBy of ['name', 'authID desc']) {
      const walked = await owner.walk('/groups', { orderBy, limit: 1 });
      expect(new Set(walked)).toEqual(new Set(groups));
    }
    expect(await owner.items('/groups', { filter: `name eq '${groups[1].name}'` })).toEqual([
      groups[1],
    ]);
    expect(await owner.post('/groups', group({ name: cjk(2049, 1) }))).toBeProblem(7, 'name');
    expect(await owner.post('/groups', group({ authID: `CN=${cjk(2046, 1)}` }))).toBeProblem(
      7,
      'authID',
    );
  });

  it('is created once by twenty requests at once', async () => {
    const body = group();
    const responses = await Promise.all(
      times(20, (index) => (index % 2 ? owner : owner.elsewhere).post('/groups', body)),
    );
    expect(responses.map(({ status }) => status).sort()).toEqual([201, ...times(19, () => 409)]);
  });

  it('leaves no role binding and no member to the next group with its DN', async () => {
    const first = await owner.addGroup();
    const person = await owner.addPerson();
    await owner.bind({ groupID: first.id }, 'admin');
    await owner.join(first, person);
    expect(await person.get('/groups')).toHaveStatus(200);

    await owner.must('DELETE', `/groups/${first.id}`);
    const second = await owner.addGroup({ authID: first.authID });

    expect(await owner.column('/roleBindings', 'principalType')).toEqual(['user']);
    expect(await owner.items(`/groups/${second.id}/users`)).toEqual([]);
    expect(await owner.get(`/users/${person.userID}`)).toHaveStatus(200);
    expect(await person.get('/groups')).toBeProblem(11);
  });
});

describe('a PUT', () => {
  it('keeps what it omits, and the name when the authID changes', async () => {
    const labels = [{ name: 'a', value: '' }];
    const { id } = await owner.addGroup({ authID: 'CN=old', metadata: { labels } });
    await owner.edit('group', id, { authID: 'CN=new' });
    expect(await owner.read(`/groups/${id}`)).toMatchObject({
      name: 'old',
      authID: 'CN=new',
      metadata: { labels, modifiedBy: owner.userID },
    });

    await owner.edit('group', id, { name: null, metadata: { labels: [] } });
    expect(await owner.read(`/groups/${id}`)).toMatchObject({
      name: 'new',
      metadata: { labels: [] },
    });
  });

  it('refuses another id, and null for a required field', async () => {
    const { id } = await owner.addGroup();
    expect(await owner.put(`/groups/${id}`, resource('group', { id: randomUUID() }))).toBeProblem(
      10,
      'id',
    );
    expect(await owner.put(`/groups/${id}`, resource('group', { authID: null }))).toBeProblem(
      7,
      'authID',
    );
  });
});

describe('under a user', () => {
  it('POST makes them a member, and the rest see only their groups', async () => {
    const other = await owner.addGroup();
    const mine = await owner.post('/users/me/groups', group());

    expect(mine.headers.location).toBe(
      owner.urlOf(`/users/${owner.userID}/groups/${mine.body.id}`),
    );
    expect(await owner.items('/users/me/groups')).toEqual([mine.body]);
    for (const method of ['GET', 'PUT', 'DELETE']) {
      expect(
        await owner.send(method, `/users/me/groups/${other.id}`, resource('group')),
      ).toBeProblem(1);
    }
  });

  it('DELETE deletes the group itself', async () => {
    const { id } = await owner.must('POST', '/users/me/groups', group());
    await owner.must('DELETE', `/users/me/groups/${id}`);
    expect(await owner.items('/groups')).toEqual([]);
  });

  it('POST creates nothing for a disabled user', async () => {
    const { id } = await owner.addUser({ isEnabled: false });
    expect(await owner.post(`/users/${id}/groups`, group())).toBeProblem(14);
    expect(await owner.items('/groups')).toEqual([]);
  });
});

describe('members', () => {
  it('are added and removed idempotently', async () => {
    const team = await owner.addGroup();
    await owner.join(team, owner);
    await owner.join(team, { userID: 'me' });
    expect(await owner.column(`/groups/${team.id}/users`, 'id')).toEqual([owner.userID]);
    await owner.leave(team, owner);
    await owner.leave(team, owner);
    expect(await owner.items(`/groups/${team.id}/users`)).toEqual([]);
  });

  it.each(['PUT', 'DELETE'])('%s needs a user and a group of this account', async (method) => {
    const [team, stranger] = [await owner.addGroup(), await newOwner()];
    expect(await owner.send(method, `/groups/${team.id}/members/${stranger.userID}`)).toBeProblem(
      1,
    );
    expect(await stranger.send(method, `/groups/${team.id}/members/me`)).toBeProblem(1);
  });
});
