import { METHODS, request } from 'node:http';
import { send } from '../support/client';
import { FETCH, textOf } from '../support/cookie-browser';
import { copyRow, newDatabase, query, whileHolding } from '../support/database';
import { useReplicas } from '../support/replica';
import { enteredScene } from '../support/site-scene';
import { newOwner } from '../support/tenant';
import { eventually, times } from '../support/wait';

const startReplica = useReplicas();
let owner, replica;
beforeAll(async () => {
  replica = await startReplica({
    CORS_ORIGINS: '*',
    RATE_LIMIT_PER_MINUTE: '100',
    LOG_LEVEL: 'debug',
  });
});
beforeEach(async () => {
  owner = await newOwner();
});

const constrain = (principal, role, roleConstraints) =>
  owner.bind({ ...principal, roleConstraints }, role);
const ask = (person, question) => person.get(`/authorize/${question}`);
const roleFor = async (person, question) => {
  const { status, headers } = await ask(person, question);
  return status === 200 ? headers['x-rollcall-role'] : status;
};

/** Sends the path as it is, where a URL would resolve its dots. */
function sendRaw(person, method, question, headers = {}) {
  const path = `${new URL(person.urlOf('/authorize')).pathname}/${question}`;
  return send(method, person.url, {
    path,
    headers: { authorization: person.authorization, ...headers },
  });
}

/** Puts the person into that many more groups, which are copies of this one. */
async function joinCopies(person, group, count) {
  await copyRow(owner, 'groups', group.id, count, `'auth_key', sha256(n::text::bytea)`);
  await query(
    `INSERT INTO memberships (account_id, user_id, group_id, is_manual, is_synced, since)
     SELECT account_id, $2, id, TRUE, FALSE, 0 FROM groups WHERE account_id = $1 ON CONFLICT DO NOTHING`,
    [owner.accountID, person.userID],
  );
}

describe('/whoami', () => {
  it('tells a user without a role who they are', async () => {
    const person = await owner.addPerson();
    expect(await person.read('/whoami')).toEqual({
      accountID: owner.accountID,
      userID: person.userID,
      email: person.email,
      grants: [],
      groups: [],
    });
  });

  it('has every binding that reaches the user, their groups, and the role that Rollcall uses', async () => {
    const person = await owner.addPerson();
    const [bound, plain] = [
      await owner.addGroup({ name: 'A "quoted" \\ 名' }),
      await owner.addGroup(),
    ];
    await owner.bind({ groupID: (await owner.addGroup()).id }, 'owner');
    await constrain({ userID: person.userID }, 'viewer', ['*']);
    await constrain({ groupID: bound.id }, 'admin', ['a"b']);
    for (const group of [bound, plain]) await owner.join(group, person);

    const { role, grants, groups } = await person.elsewhere.read('/whoami');
    expect([role, grants]).toEqual([
      'admin',
      [
        { role: 'viewer', roleConstraints: ['*'] },
        { role: 'admin', roleConstraints: ['a"b'], groupID: bound.id },
      ],
    ]);
    expect(new Set(groups)).toEqual(
      new Set([bound, plain].map(({ id, name, authID }) => ({ id, name, authID }))),
    );
  });

  it('has each of many groups and of several huge bindings once', async () => {
    const person = await owner.addPerson();
    const constraints = times(100, (index) => `${index}`.padEnd(1000, 'x'));
    const groups = await Promise.all(times(4, () => owner.addGroup()));
    for (const { id } of groups) await constrain({ groupID: id }, 'viewer', constraints);
    await joinCopies(person, groups[0], 1200);

    const answer = await person.read('/whoami');
    expect(answer.groups.map(({ id }) => id)).toEqual((await owner.column('/groups', 'id')).sort());
    expect(answer.grants.map(({ groupID }) => groupID)).toEqual(groups.map(({ id }) => id).sort());
    expect(answer.grants[3].roleConstraints).toEqual(constraints);
  });
});

it("a question that waits holds up no other account's, and an inbox token's is never asked", async () => {
  // A replica that has seen neither account yet. Their questions wait for a table that no other look-up reads.
  const settings = { DATABASE_URL: await newDatabase() };
  const { url } = await startReplica(settings);
  const [slow, other] = [await newOwner(url, settings), await newOwner(url, settings)];
  const browser = await slow.browserOf(slow);
  const hold = async (blocked) => {
    const pending = slow.get('/whoami');
    await blocked();
    expect(await browser.get('/whoami')).toBeProblem(11);
    const theirs = other.get('/whoami');
    const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
    await eventually(
      async () => expect(await query(waiting, [], settings.DATABASE_URL)).toHaveLength(2),
      3,
    );
    return { answers: Promise.all([pending, theirs]) };
  };
  const { answers } = await whileHolding('LOCK groups', [], hold, settings.DATABASE_URL);
  expect((await answers).map(({ status }) => status)).toEqual([200, 200]);
});

describe('/authorize', () => {
  it('passes with five headers in ASCII, no body and nothing to cache', async () => {
    const person = await owner.addPerson('admin', { email: 'zoë%+😀@example.com' });
    const { status, text, headers } = await ask(person, 'role/member');
    expect([status, text, headers.etag]).toEqual([200, '', undefined]);
    expect(headers).toMatchObject({
      'cache-control': 'no-store',
      'x-rollcall-account': owner.accountID,
      'x-rollcall-user': person.userID,
      'x-rollcall-email': 'zo%C3%AB%25+%F0%9F%98%80@example.com',
      'x-rollcall-role': 'admin',
      'x-rollcall-groups': 'none',
    });
    expect((await ask(person, 'role/owner')).headers['cache-control']).toBe('no-store');
  });

  it('counts a binding only where its constraints hold', async () => {
    const person = await owner.addPerson();
    const id = crypto.randomUUID().toUpperCase();
    const [team, idle] = [await owner.addGroup(), await owner.addGroup()];
    await constrain({ userID: person.userID }, 'viewer', ['*']);
    await constrain({ groupID: team.id }, 'member', ["namespaces:id='a/b'.*", id, '100%']);
    await constrain({ groupID: idle.id }, 'owner', []);
    for (const group of [team, idle]) await owner.join(group, person);

    const scoped = (constraint, role) => `scope/${encodeURIComponent(constraint)}/${role}`;
    const expected = {
      'role/viewer': 'viewer',
      'role/member': 403,
      [`group/${team.id.toUpperCase()}`]: 'viewer',
      [scoped("namespaces:id='a/b'.*", 'viewer')]: 'member',
      [scoped("namespaces:id='a/b'.*", 'admin')]: 403,
      [scoped("namespaces:id='a/b'.x", 'member')]: 403,
      [scoped(id, 'member')]: 'member',
      [scoped(id.toLowerCase(), 'member')]: 403,
      [scoped('100%', 'member')]: 'member',
      [scoped('*', 'member')]: 403,
      [scoped('\0', 'viewer')]: 'viewer',
    };
    const questions = Object.keys(expected);
    // They go at once, so that they share a look-up.
    const roles = await Promise.all(questions.map((question) => roleFor(person, question)));
    expect(
      Object.fromEntries(questions.map((question, index) => [question, roles[index]])),
    ).toEqual(expected);
  });

  it('passes a member without a role, until the moment they are removed or disabled', async () => {
    const [person, team] = [await owner.addPerson(), await owner.addGroup()];
    await owner.join(team, person);
    expect((await ask(person.elsewhere, `group/${team.id}`)).headers).toMatchObject({
      'x-rollcall-role': 'none',
      'x-rollcall-groups': team.id,
    });
    await owner.leave(team, person);
    expect(await ask(person.elsewhere, `group/${team.id}`)).toBeProblem(11);
    await owner.join(team, person);
    await owner.edit('user', person.userID, { isEnabled: false });
    expect(await ask(person.elsewhere, `group/${team.id}`)).toBeProblem(14);
  });

  it('lists 50 groups, says overflow above that, and still knows each', async () => {
    const person = await owner.addPerson();
    await joinCopies(person, await owner.addGroup(), 49);
    const ids = (await owner.column('/groups', 'id')).sort();
    const groupsFor = async (id) => (await ask(person, `group/${id}`)).headers['x-rollcall-groups'];
    expect(await groupsFor(ids[0])).toBe(ids.join());
    await owner.join(await owner.addGroup(), person);
    for (const id of [ids[0], ids.at(-1)]) expect(await groupsFor(id)).toBe('overflow');
  });

  it('refuses whatever it does not know with 403', async () => {
    const foreign = await newOwner();
    const theirs = await foreign.addGroup();
    await foreign.join(theirs, foreign);
    for (const question of [
      'role/root',
      'role/OWNER',
      'role/',
      'role/constructor',
      'group/x',
      `group/${theirs.id}`,
      'scope/a',
      'what',
      '',
    ])
      expect(await sendRaw(owner, 'GET', question)).toBeProblem(11);
    for (const accountID of ['nonsense', foreign.accountID, crypto.randomUUID()])
      expect(await ask(owner.with({ accountID }), 'role/viewer')).toBeProblem(11);
  });

  it('answers alike for every method, even a CORS preflight', async () => {
    const [member, nobody] = [owner, owner.with({ token: undefined })].map((person) =>
      person.with({ url: replica.url }),
    );
    const preflight = { origin: 'https://app.example.com', 'access-control-request-method': 'PUT' };
    for (const method of METHODS.filter((name) => name !== 'CONNECT')) {
      const answers = [
        await sendRaw(member, method, 'role/owner', preflight),
        await sendRaw(nobody, method, 'role/owner', preflight),
      ];
      expect([method, answers.map(({ status }) => status)]).toEqual([method, [200, 401]]);
    }
  });

  it('is swayed by nothing that the client chose', async () => {
    const person = await owner.addPerson();
    await constrain({ userID: person.userID }, 'member', ['a/b']);
    const headers = {
      accept: 'image/png',
      'content-type': 'no such;;',
      'if-none-match': '*',
      'if-match': '"x"',
      'if-unmodified-since': 'never',
      'x-forwarded-uri': '/authorize/role/viewer',
      connection: 'upgrade',
      upgrade: 'websocket',
    };
    for (const rest of [
      '',
      '/',
      '?limit=x&%zz',
      '/../member',
      '/../../../../whoami',
      '//%2e%2e/%zz/%00;a',
      '/a#b',
    ])
      for (const [role, status] of [
        ['member', 200],
        ['admin', 403],
      ])
        expect([
          rest,
          (await sendRaw(person, 'POST', `scope/a%2Fb/${role}${rest}`, headers)).status,
        ]).toEqual([rest, status]);
  });

  it('does not wait for a body that is announced and never sent', async () => {
    const headers = { authorization: owner.authorization, 'content-length': 1e9 };
    const outgoing = request(owner.urlOf('/authorize/role/owner'), {
      method: 'PUT',
      headers,
      agent: false,
    });
    outgoing.on('error', () => undefined).flushHeaders();
    const response = await new Promise((resolve) => outgoing.on('response', resolve));
    outgoing.destroy();
    expect(response.statusCode).toBe(200);
  });

  it('says 503 with Retry-After at the rate limit, where other routes say 429', async () => {
    const person = owner.with({ url: replica.url });
    await Promise.all(times(100, () => ask(person, 'role/owner')));
    const refusal = await ask(person, 'role/owner');
    expect(refusal).toBeProblem(41, /100 requests a minute/);
    expect(Number(refusal.headers['retry-after'])).toBeGreaterThan(0);
    expect(await person.get('/whoami')).toHaveStatus(429);
  });
});

it.each(
  [
    '/whoami',
    '/authorize/role/owner',
    '/authorize/scope/a/owner',
    `/authorize/group/${crypto.randomUUID()}`,
  ].map((path) => [path.slice(0, 17), path]),
)('%s takes one statement', async (_name, path) => {
  const correlationID = crypto.randomUUID();
  await owner.with({ url: replica.url }).get(path, { 'x-correlation-id': correlationID });
  const lines = () => replica.log.filter((line) => line.correlationID === correlationID);
  await eventually(() => expect(lines().map(({ msg }) => msg)).toEqual(['statement', 'request']));
});

describe("a site's gate", () => {
  it('takes one statement to pass or refuse a cookie or a token, and none without either', async () => {
    const { owner, team, person, site, browser } = await enteredScene(replica.url);
    const statementsOf = async (route, headers = {}) => {
      const answer = await browser.step('GET', `${site.url}/`, {
        route,
        headers: { ...FETCH, ...headers },
      });
      const lines = () =>
        replica.log.filter((line) => line.correlationID === answer.headers['x-correlation-id']);
      await eventually(() => expect(lines().at(-1).msg).toBe('request'));
      return [answer.status, lines().filter(({ sql }) => sql).length];
    };
    const byToken = { cookie: undefined, authorization: person.authorization };
    for (const status of [200, 403]) {
      for (const route of ['check', 'forward'])
        for (const headers of [{}, byToken])
          expect(await statementsOf(route, headers)).toEqual([status, 1]);
      await owner.leave(team, person);
    }
    expect(await statementsOf('check', { cookie: undefined })).toEqual([401, 0]);
  });

  it('says 503 with Retry-After at the rate limit, on a page where a person waits', async () => {
    const { site, browser } = await enteredScene(replica.url);
    await Promise.all(times(100, () => browser.check(site)));
    expect(await browser.check(site)).toBeProblem(41, /100 requests a minute/);
    const page = await browser.step('GET', `${site.url}/`);
    expect([page.status, textOf(page)]).toEqual([503, expect.stringContaining('reload this page')]);
    expect(Number(page.headers['retry-after'])).toBeGreaterThan(0);
  });
});
