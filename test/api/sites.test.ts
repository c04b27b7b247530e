import { randomUUID } from 'node:crypto';
import { copyRow } from '../support/database';
import { newOwner } from '../support/tenant';
import { times } from '../support/wait';

let owner;
beforeEach(async () => {
  owner = await newOwner();
});

const create = (fields) =>
  owner.post('/sites', { name: 'wiki', url: 'https://wiki.example.com', ...fields });

describe('a site', () => {
  it('keeps what a PUT leaves out, and drops what it sets to null', async () => {
    const groupIDs = [(await owner.addGroup()).id];
    const { body } = await create({ title: 'Wiki', groupIDs, role: 'admin' });
    const path = `/sites/${body.id}`;
    await owner.must('PUT', path, { title: 'Ours' });
    expect(await owner.read(path)).toMatchObject({ title: 'Ours', groupIDs, role: 'admin' });

    await owner.must('PUT', path, { title: null, groupIDs: null, role: null });
    const { title, role, ...rest } = await owner.read(path);
    expect([title, role]).toEqual([undefined, undefined]);
    expect(rest).toMatchObject({ name: 'wiki', url: 'https://wiki.example.com', groupIDs: [] });
  });

  it('has a name of 1 to 63 small letters, digits and hyphens', async () => {
    for (const name of [
      '',
      'Wiki',
      'a b',
      'a.b',
      'a_b',
      'a/b',
      'é',
      'a\n',
      'a'.repeat(64),
      1,
      null,
    ])
      expect(await create({ name })).toBeProblem(7, 'name');
    for (const name of ['0', 'a-b', 'a'.repeat(63)])
      expect(await owner.addSite({ name })).toMatchObject({ name });
  });

  it('has a name that is fixed, and unique in its account alone', async () => {
    const { body } = await create();
    expect(await create({ url: 'https://other.example.com' })).toBeProblem(10, 'name');
    expect(await owner.put(`/sites/${body.id}`, { name: 'other' })).toBeProblem(10, 'name');
    owner = await newOwner();
    expect(await create()).toHaveStatus(201);
  });

  it('takes only a known role, and up to 100 groups of its own account', async () => {
    const foreign = await (await newOwner()).addGroup();
    const group = await owner.addGroup();
    await copyRow(owner, 'groups', group.id, 100, `'auth_key', sha256(n::text::bytea)`);
    const all = await owner.column('/groups', 'id');
    for (const groupIDs of [[foreign.id], [randomUUID()], [owner.userID], ['x'], group.id, all])
      expect(await create({ groupIDs })).toBeProblem(7, 'groupIDs');
    for (const role of ['root', 'none', 'OWNER'])
      expect(await create({ role })).toBeProblem(7, 'role');
    expect((await create({ groupIDs: all.slice(1) })).body.groupIDs).toEqual(all.slice(1));
  });

  it('loses a group that is deleted, and still takes back what was read before', async () => {
    const [gone, kept] = [await owner.addGroup(), await owner.addGroup()];
    const site = await owner.addSite({ groupIDs: [gone.id, kept.id] });
    await owner.must('DELETE', `/groups/${gone.id}`);
    expect(await owner.column('/sites', 'groupIDs')).toEqual([[kept.id]]);
    expect(await owner.items('/sites', { filter: `groupIDs[*] eq ${gone.id}` })).toEqual([]);
    await owner.must('PUT', `/sites/${site.id}`, site);
    expect(await owner.column('/sites', 'groupIDs')).toEqual([[kept.id]]);
  });

  it('is one of at most 1000 in its account', async () => {
    const { id } = await owner.addSite();
    await copyRow(owner, 'sites', id, 998, `'name', n, 'host', n`);
    const answers = await Promise.all(
      times(3, (n) => create({ name: `last-${n}`, url: `https://last-${n}.example` })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409, 409]);
  });
});

describe("a site's url", () => {
  it('is stored as a browser spells the origin', async () => {
    const { body } = await create();
    for (const [url, origin] of Object.entries({
      'HTTPS://Wiki.Example.COM:443/': 'https://wiki.example.com',
      'https://wiki.example.com:8443': 'https://wiki.example.com:8443',
      'https://bücher.example': 'https://xn--bcher-kva.example',
      'https://192.0.2.1': 'https://192.0.2.1',
      'http://localhost:80': 'http://localhost',
      'http://a.b.localhost:8081/': 'http://a.b.localhost:8081',
      'http://127.0.0.2:81': 'http://127.0.0.2:81',
      'http://[0:0::1]:81': 'http://[::1]:81',
    })) {
      await owner.must('PUT', `/sites/${body.id}`, { url });
      expect(await owner.column('/sites', 'url')).toEqual([origin]);
    }
  });

  it('is nothing but an origin, and is plain http only on this machine', async () => {
    for (const url of [
      '',
      'wiki.example.com',
      '//wiki.example.com',
      'https://',
      'https://*.example.com',
      'https://wiki.example.com/docs',
      'https://wiki.example.com/?a',
      'https://wiki.example.com/#a',
      'https://user:secret@wiki.example.com',
      'https://wiki.example.com\\@other.example',
      'https://wiki.exa\nmple.com',
      'https://wiki"onload=.example.com',
      'https://wiki.example.com:65536',
      'javascript:alert(1)',
      'ftp://wiki.example.com',
      'http://wiki.example.com',
      'http://localhost.example.com',
      'http://notlocalhost',
      'http://127.0.0.1.example.com',
      'http://10.0.0.1',
      null,
    ])
      expect([url, (await create({ url })).body.invalidFields?.[0].name]).toEqual([url, 'url']);
  });

  it("is not on Rollcall's own host, however that is spelled", async () => {
    const { id } = await owner.addSite();
    for (const url of [owner.url, 'https://127.0.0.1:1', 'http://127.1', 'http://0x7f000001:81']) {
      expect(await create({ url })).toBeProblem(7, /Rollcall's own host/);
      expect(await owner.put(`/sites/${id}`, { url })).toBeProblem(7, /Rollcall's own host/);
    }
  });

  it("is not on another site's host, whatever its port or scheme", async () => {
    await create({ name: 'first', url: 'https://a.localhost' });
    const { id } = await owner.addSite();
    for (const url of ['https://A.localhost:8443', 'http://a.localhost', 'https://a.localhost.']) {
      expect(await create({ url })).toBeProblem(10, 'url');
      expect(await owner.put(`/sites/${id}`, { url })).toBeProblem(10, 'url');
    }
    expect(await create({ url: 'https://b.a.localhost' })).toHaveStatus(201);
  });

  it('is changed only by an owner, while an admin changes whom the site admits', async () => {
    const [admin, team] = [await owner.addPerson('admin'), await owner.addGroup()];
    const path = `/sites/${(await create()).body.id}`;
    for (const url of ['https://other.example.com', 'https://wiki.example.com:8443'])
      expect(await admin.put(path, { url })).toBeProblem(11, /owner/);
    const admits = { groupIDs: [team.id], role: 'viewer' };
    await admin.must('PUT', path, { url: 'https://WIKI.example.com/', ...admits });
    expect(await owner.read(path)).toMatchObject({ url: 'https://wiki.example.com', ...admits });
  });
});

describe('/users/me/sites', () => {
  it('lists the sites that admit the caller now, by group or by role', async () => {
    const [person, team, other] = [
      await owner.addPerson(),
      await owner.addGroup(),
      await owner.addGroup(),
    ];
    await owner.addSite({ name: 'team', groupIDs: [other.id, team.id] });
    await owner.addSite({ name: 'other', groupIDs: [other.id] });
    await owner.addSite({ name: 'members', role: 'member' });
    await owner.addSite({ name: 'admins', role: 'admin' });
    await owner.addSite({ name: 'nobody' });
    const namesOf = (who) => who.column('/users/me/sites', 'name', { orderBy: 'name' });

    await owner.bind({ userID: person.userID, roleConstraints: ['staging'] }, 'admin');
    expect(await namesOf(person)).toEqual([]);
    await owner.join(team, person);
    expect(await namesOf(person)).toEqual(['team']);
    await owner.bind({ groupID: team.id }, 'member');
    expect(await namesOf(person)).toEqual(['members', 'team']);
    expect(await namesOf(owner)).toEqual(['admins', 'members']);
  });

  it("doesn't tell whom else a site admits, and is for nobody but oneself", async () => {
    const [person, team] = [await owner.addPerson(), await owner.addGroup()];
    await owner.join(team, person);
    const { type, version, id, name, url } = await owner.addSite({
      groupIDs: [team.id],
      role: 'admin',
    });
    expect(await person.items('/users/me/sites')).toEqual([{ type, version, id, name, url }]);
    for (const query of ['include=groupIDs', 'filter=role eq admin'])
      expect(await person.get(`/users/me/sites?${query}`)).toBeProblem(5);
    expect(await owner.get(`/users/${person.userID}/sites`)).toBeProblem(11);
  });
});
