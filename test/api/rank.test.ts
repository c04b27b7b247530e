import { group, password, resource, user } from '../support/bodies';
import { whileLocked } from '../support/database';
import { newOwner } from '../support/tenant';

let owner;
beforeEach(async () => {
  owner = await newOwner();
});

const binding = (role, fields) =>
  resource('roleBinding', { accountID: owner.accountID, role, ...fields });
const bindingOf = async ({ userID }) =>
  (await owner.column(`/users/${userID}/roleBindings`, 'id'))[0];

describe('an admin cannot become or act as an owner', () => {
  let admin, owners, ownersBinding, heir;
  beforeEach(async () => {
    [admin, owners, heir] = [
      await owner.addPerson('admin'),
      await owner.addGroup(),
      await owner.addPerson('viewer'),
    ];
    ownersBinding = await owner.bind({ groupID: owners.id }, 'owner');
    await owner.join(owners, heir);
  });

  const refused = async (...requests) => {
    for (const [method, path, body] of requests)
      expect(await admin.send(method, path, body)).toBeProblem(11, /owner/);
  };

  it('by a binding', async () =>
    refused(
      ['PUT', `/roleBindings/${admin.bindingID}`, binding('owner')],
      ['POST', '/roleBindings', binding('owner', { userID: (await owner.addUser()).id })],
      ['POST', `/groups/${(await owner.addGroup()).id}/roleBindings`, binding('owner')],
      ['PUT', `/roleBindings/${ownersBinding.id}`, binding('viewer')],
      ['DELETE', `/roleBindings/${ownersBinding.id}`],
      ['DELETE', `/roleBindings/${await bindingOf(owner)}`],
      // It would delete a user who is an owner through a group.
      ['DELETE', `/roleBindings/${heir.bindingID}`],
    ));

  it('by a membership', () =>
    refused(
      ['PUT', `/groups/${owners.id}/members/me`],
      ['POST', `/groups/${owners.id}/users`, user()],
      ['DELETE', `/groups/${owners.id}/members/${heir.userID}`],
      ['POST', `/users/${owner.userID}/groups`, group()],
      ['DELETE', `/users/${heir.userID}/groups/${owners.id}`],
    ));

  it("by a group's authID", () =>
    refused(
      ['PUT', `/groups/${owners.id}`, group()],
      ['PUT', `/users/${heir.userID}/groups/${owners.id}`, group()],
      ['DELETE', `/groups/${owners.id}`],
    ));

  it("by a user's e-mail", async () => {
    const { id } = await owner.addUser({ authProvider: 'ldap' });
    await refused(
      ['PUT', `/users/${owner.userID}`, user()],
      ['PUT', `/groups/${owners.id}/users/${heir.userID}`, user()],
      ['PUT', `/users/${id}`, user()],
      ['PUT', `/users/${id}`, resource('user', { authID: 'CN=boss' })],
      ['DELETE', `/users/${heir.userID}`],
    );
    expect(await admin.put(`/users/${id}`, await admin.read(`/users/${id}`))).toHaveStatus(204);
    expect(await owner.put(`/users/${id}`, user())).toHaveStatus(204);
  });

  it('by a token', () =>
    refused(
      ['POST', `/users/${owner.userID}/tokens`, resource('token', { name: 'Mine now' })],
      ['GET', `/users/${heir.userID}/tokens`],
      ['DELETE', `/groups/${owners.id}/users/${heir.userID}/tokens/${heir.tokenID}`],
    ));

  it('by a password', async () => {
    const { id } = await owner.must(
      'POST',
      '/credentials',
      password(heir.userID, 'their password'),
    );
    await refused(
      ['POST', '/credentials', password(owner.userID, 'my password')],
      ['PUT', `/credentials/${id}`, password(heir.userID, 'my password')],
      ['DELETE', `/credentials/${id}`],
    );
  });

  it('by an inbox', () =>
    refused(
      ['GET', `/users/${owner.userID}/unreadNotifications`],
      ['POST', `/users/${heir.userID}/unreadNotifications/markRead`, { through: 1 }],
    ));
});

describe('a role', () => {
  it("is the highest of one's own and one's groups'", async () => {
    const [team, person] = [await owner.addGroup(), await owner.addPerson('viewer')];
    await owner.bind({ groupID: team.id }, 'admin');
    await owner.join(team, person);
    expect(await person.elsewhere.post('/groups', group())).toHaveStatus(201);
    await owner.leave(team, person);
    expect(await person.elsewhere.post('/groups', group())).toBeProblem(11);
  });

  it('that is lowered holds on the next request to another replica', async () => {
    const person = await owner.addPerson('admin');
    expect(await person.elsewhere.get('/settings')).toHaveStatus(200);
    await owner.edit('roleBinding', person.bindingID, { role: 'member' });
    expect(await person.elsewhere.get('/settings')).toBeProblem(11);
  });

  it('that is lowered while a change waits for its turn stops that change', async () => {
    const person = await owner.addPerson('admin');
    const [pending] = await whileLocked(owner.accountID, async (blocked, client) => {
      const request = person.post('/groups', group());
      await blocked();
      await client.query('UPDATE role_bindings SET rank = 1 WHERE id = $1', [person.bindingID]);
      await client.query('COMMIT');
      return [request];
    });
    expect(await pending).toBeProblem(11);
  });

  it('below admin edits its own profile, and nothing else of its user', async () => {
    const viewer = await owner.addPerson('viewer');
    expect(
      await viewer.put('/users/me', {
        ...(await viewer.read('/users/me')),
        firstName: 'New',
        phone: '1',
      }),
    ).toHaveStatus(204);
    for (const fields of [
      { email: 'new@example.com' },
      { isEnabled: 'false' },
      { state: 'suspended' },
      { metadata: { labels: [{ name: 'a', value: 'b' }] } },
    ]) {
      expect(await viewer.put('/users/me', resource('user', fields))).toBeProblem(11);
    }
  });
});

describe('the last owner', () => {
  const REMOVALS = {
    'deleting the user': (by, whom) => by.delete(`/users/${whom.userID}`),
    'deleting the binding': (by, whom) => by.delete(`/roleBindings/${whom.bindingID}`),
    'lowering the binding': (by, whom) =>
      by.put(`/roleBindings/${whom.bindingID}`, binding('admin')),
    disabling: (by, whom) =>
      by.put(`/users/${whom.userID}`, resource('user', { isEnabled: 'false' })),
    suspending: (by, whom) =>
      by.put(`/users/${whom.userID}`, resource('user', { state: 'suspended' })),
  };

  describe.each(Object.entries(REMOVALS))('is not lost by %s', (_name, remove) => {
    it('whatever other kinds of owner there are', async () => {
      const team = await owner.addGroup();
      await owner.bind({ groupID: team.id }, 'owner');
      await owner.join(team, await owner.addPerson());
      await owner.addPerson('owner', { authProvider: 'ldap' });
      await owner.addPerson('owner', { isEnabled: 'false' });
      expect(await remove(owner, { ...owner, bindingID: await bindingOf(owner) })).toBeProblem(10);
      expect(await owner.get('/settings')).toHaveStatus(200);
    });

    it.each(['each other', 'themselves'])('when two remove %s at once', async (whom) => {
      for (let round = 0; round < 5; round++) {
        owner = await newOwner();
        const pair = [
          Object.assign(owner, { bindingID: await bindingOf(owner) }),
          await owner.addPerson('owner'),
        ];
        const targets = whom === 'themselves' ? pair : pair.toReversed();
        const responses = await Promise.all([
          remove(pair[0], targets[0]),
          remove(pair[1].elsewhere, targets[1]),
        ]);

        expect(responses.filter(({ status }) => status === 204)).toHaveLength(1);
        const survivor = targets[responses.findIndex(({ status }) => status !== 204)];
        expect(await survivor.column(`/users/me/roleBindings`, 'role')).toEqual(['owner']);
      }
    });
  });
});
