/** The files in deploy/protect, run by the manual's commands on real nginx, Caddy and Traefik. */
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { group } from '../support/bodies';
import { send } from '../support/client';
import { freePort, outputOf, Program, ROOT, scratchFolder } from '../support/processes';
import { useReplicas } from '../support/replica';
import { newOwner } from '../support/tenant';
import { eventually } from '../support/wait';

const page = readFileSync(join(ROOT, 'docs/guides/protect-an-application.md'), 'utf8');
const reference = readFileSync(join(ROOT, 'docs/reference/gateway.md'), 'utf8');
const inlineStart = (program) =>
  `exec ${new RegExp(`\`(${program}[^\`]*) & GATEWAY`).exec(page)[1]}`;
const GATEWAYS = {
  nginx: {
    start: /```sh\n(RUN=.*?) & GATEWAY/s.exec(page)[1].replace(/^(?=PATH=)/m, 'exec env '),
    file: 'nginx.conf.template',
    whileDown: 503,
  },
  Caddy: { start: inlineStart('caddy run'), file: 'Caddyfile', whileDown: 502 },
  Traefik: { start: inlineStart('sh deploy'), file: 'traefik-routes.yml', whileDown: 500 },
};

/** Node's own client, which checks the handshake and the frames. It prints each message. */
const WEB_SOCKET_CLIENT = `
  const [url, headers] = process.argv.slice(1);
  const socket = new WebSocket(url, { protocols: ['chat'], headers: JSON.parse(headers) });
  socket.onerror = () => process.exit(1);
  socket.onopen = () => socket.send('Hello');
  socket.onmessage = ({ data }) => {
    console.log(data);
    if (data === 'Hello') process.exit(0);
  };`;
const HANDSHAKE = {
  connection: 'keep-alive, Upgrade',
  upgrade: 'websocket',
  'sec-websocket-key': Buffer.alloc(16).toString('base64'),
  'sec-websocket-version': '13',
};

const FORGED = Object.fromEntries(
  [
    'X-Rollcall-Role',
    'x-rollcall-user',
    'X-ROLLCALL-GROUPS',
    'X_Rollcall_Role',
    'X-Rollcall_Email',
    'X.Rollcall.User',
    'X-Rollcall-Admin',
  ].map((header) => [header, 'forged']),
);

const ORDINARY = {
  depth: '1',
  destination: 'http://example.com/copy',
  if: '(<urn:uuid:1>)',
  'lock-token': '<urn:uuid:1>',
  overwrite: 'F',
  timeout: 'Second-60',
  'cache-control': 'no-cache',
  'content-disposition': 'attachment; filename="a.txt"',
  'content-language': 'de',
  'content-range': 'bytes 0-3/8',
  cookie: 'a=b',
  'git-protocol': 'version=2',
  'idempotency-key': 'once',
  'if-none-match': '"a"',
  'last-event-id': '7',
  prefer: 'return=minimal',
  range: 'bytes=0-1',
  'sec-fetch-site': 'same-origin',
  traceparent: '00-0123456789abcdef0123456789abcdef-0123456789abcdef-01',
  'upload-offset': '0',
  'x-csrf-token': 'secret',
  'x-request-id': 'request',
  'x-requested-with': 'XMLHttpRequest',
};

const startReplica = useReplicas();

describe.each(Object.entries(GATEWAYS))('behind %s', (name, { start, file, whileDown }) => {
  const programs = [];
  let replica, owner, team, upstreamPort, ports;

  beforeAll(async () => {
    replica = await startReplica({ RATE_LIMIT_PER_MINUTE: '100' });
    owner = await newOwner(replica.url);
    team = await owner.addGroup();
    upstreamPort = await freePort();
    programs.push(
      new Program(process.execPath, ['deploy/protect/upstream.js', upstreamPort], { cwd: ROOT }),
    );
    ports = await startIn(ROOT);
  });
  afterAll(() => Promise.all(programs.map((program) => program.stop('SIGTERM'))));

  /** Starts the gateway with the deploy/protect of that folder, and returns its ports. */
  async function startIn(cwd) {
    const [role, group, HOME] = [await freePort(), await freePort(), scratchFolder()];
    const env = {
      HOME,
      TMPDIR: HOME,
      ACCOUNT: owner.accountID,
      GROUP: team.id,
      ROLLCALL: new URL(replica.url).host,
      UPSTREAM: `127.0.0.1:${upstreamPort}`,
      ROLE_PORT: role,
      GROUP_PORT: group,
    };
    const gateway = new Program('bash', ['-ec', start], { cwd, env });
    programs.push(gateway);
    await eventually(async () => {
      const answer = await visit('role', owner, { port: role }).catch(() =>
        Promise.reject(new Error(gateway.stdout + gateway.stderr)),
      );
      expect(answer).toHaveStatus(200);
    });
    expect(gateway.stderr).not.toContain('[warn]');
    return { role, group };
  }

  /** The service's greeting, which says what it was sent, and its echo. */
  async function chat(door, { authorization }, headers) {
    const output = await outputOf(process.execPath, [
      '--experimental-websocket',
      '--eval',
      WEB_SOCKET_CLIENT,
      `ws://127.0.0.1:${ports[door]}/chat`,
      JSON.stringify({ authorization, ...headers }),
    ]);
    const [greeting, echo] = output.split('\n');
    return { ...JSON.parse(greeting), echo };
  }

  function expectOnlyTrueIdentity(headers, person) {
    const seen = Object.entries(headers);
    expect(
      Object.fromEntries(seen.filter(([header, value]) => /rollcall|forged/i.test(header + value))),
    ).toEqual({
      'x-rollcall-account': owner.accountID,
      'x-rollcall-user': person.userID,
      'x-rollcall-email': person.email,
      'x-rollcall-role': 'member',
      'x-rollcall-groups': 'none',
    });
  }

  function visit(
    door,
    { authorization },
    { method = 'GET', path = '/page?a=b', headers, body, port = ports[door] } = {},
  ) {
    return send(method, `http://127.0.0.1:${port}`, {
      path,
      body,
      agent: false,
      headers: { authorization, ...headers },
    });
  }

  it('nobody passes without a good token', async () => {
    for (const door of ['role', 'group'])
      for (const authorization of [undefined, 'Bearer wrong']) {
        const { status, headers } = await visit(door, { authorization });
        expect([status, headers['www-authenticate']]).toEqual([
          401,
          expect.stringMatching(/^Bearer/),
        ]);
      }
  });

  it('the right role passes and is named to the service; a lower one or a narrow token does not', async () => {
    const [viewer, admin] = [await owner.addPerson('viewer'), await owner.addPerson('admin')];
    for (const path of ['/', '/../viewer', '/_authorize/../x?role=viewer'])
      expect([400, 403]).toContain((await visit('role', viewer, { path })).status);
    expect(await visit('role', await admin.narrowed('read'))).toHaveStatus(403);
    expect((await visit('role', admin)).body).toMatchObject({
      url: '/page?a=b',
      headers: {
        'x-rollcall-user': admin.userID,
        'x-rollcall-role': 'admin',
        'x-rollcall-groups': 'none',
      },
    });
  });

  it('a member passes, until a moment after they are removed', async () => {
    const person = await owner.addPerson();
    expect(await visit('group', person)).toHaveStatus(403);
    await owner.join(team, person);
    expect(await visit('group', person)).toHaveStatus(200);
    expect(await visit('role', person)).toHaveStatus(403);
    await owner.leave(team, person);
    expect(await visit('group', person)).toHaveStatus(403);
  });

  it('the longest address passes beside 50 groups', async () => {
    const email = `${'😀'.repeat(250)}@a.b`;
    const person = await owner.addPerson('member', { email });
    const admin = await owner.addPerson('admin');
    for (let count = 0; count < 50; count++)
      await admin.must('POST', `/users/${person.userID}/groups`, group());
    const { headers } = (await visit('role', person)).body;
    expect(decodeURIComponent(headers['x-rollcall-email'])).toBe(email);
    expect(headers['x-rollcall-groups'].split(',')).toHaveLength(50);
  });

  it.each([
    ['with a length', {}],
    ['in chunks', { 'transfer-encoding': 'chunked' }],
  ])('an upload %s arrives whole, and only from who may pass', async (_how, framing) => {
    const upload = (bytes) => ({
      method: 'PUT',
      headers: { 'content-type': 'image/png', ...framing },
      body: Buffer.alloc(bytes),
    });
    expect((await visit('role', owner, upload(20_000_000))).body).toMatchObject({
      method: 'PUT',
      bytes: 20_000_000,
      headers: { 'content-type': 'image/png' },
    });
    expect(await visit('group', owner, upload(1000))).toHaveStatus(403);
  });

  it("a client's own X-Rollcall headers never reach the service, in any spelling", async () => {
    const person = await owner.addPerson('member');
    const headers = {
      ...FORGED,
      'X-Rollcall-Account': ['forged', 'forged'],
      connection: 'close, X-Rollcall-Role',
    };
    expectOnlyTrueIdentity((await visit('role', person, { headers })).body.headers, person);
    expectOnlyTrueIdentity((await chat('role', person, FORGED)).headers, person);
  });

  it("the service is not given the user's token, and looks them up with its own", async () => {
    const person = await owner.addPerson('member');
    await owner.join(team, person);
    for (const door of ['role', 'group'])
      for (const { headers } of [(await visit(door, person)).body, await chat(door, person)])
        expect(JSON.stringify(headers)).not.toContain(person.token);

    const userID = (await visit('group', person)).body.headers['x-rollcall-user'];
    const service = await (await owner.addPerson('viewer')).narrowed('read');
    expect(await service.column(`/users/${userID}/groups`, 'name')).toEqual([team.name]);
    expect(await service.column(`/users/${userID}/roleBindings`, 'role')).toEqual(['member']);
    expect(await service.get(`/groups/${team.id}/roleBindings`)).toHaveStatus(200);
  });

  it("the service is given the token after the manual's edit", async () => {
    const row = new RegExp(`^\\| ${name} +\\|(.*)`, 'm').exec(reference)[1];
    const [line, replacement = ''] = [...row.matchAll(/`(.*?)`/g)].map(([, code]) => code);
    const folder = scratchFolder();
    cpSync(join(ROOT, 'deploy/protect'), join(folder, 'deploy/protect'), { recursive: true });
    const path = join(folder, 'deploy/protect', file);
    writeFileSync(
      path,
      readFileSync(path, 'utf8').replaceAll(line, () => replacement),
    );
    const { role: port } = await startIn(folder);
    expect((await visit('role', owner, { port })).body.headers.authorization).toBe(
      owner.authorization,
    );
  });

  it('a WebSocket opens with a right token, and carries messages both ways', async () => {
    expect(await chat('role', owner)).toMatchObject({
      url: '/chat',
      headers: { 'x-rollcall-user': owner.userID, 'sec-websocket-protocol': 'chat' },
      echo: 'Hello',
    });
  });

  it('a WebSocket is refused without a right token', async () => {
    const viewer = await owner.addPerson('viewer');
    for (const [who, status] of [
      [{}, 401],
      [{ authorization: 'Bearer wrong' }, 401],
      [viewer, 403],
    ]) {
      await expect(chat('role', who)).rejects.toThrow('ended with 1');
      expect(await visit('role', who, { headers: HANDSHAKE })).toHaveStatus(status);
    }
  });

  it('an offer of HTTP/2, whose later requests nobody would check, is not passed on', async () => {
    const headers = { connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', 'http2-settings': '' };
    for (const connection of [headers.connection, 'Upgrade']) {
      const response = await visit('role', owner, { headers: { ...headers, connection } });
      expect(response).toHaveStatus(200);
      expect(response.body.headers).not.toHaveProperty('upgrade');
    }
  });

  it.each(['PROPFIND', 'MOVE', 'POST'])(
    "a %s arrives with WebDAV's and other ordinary headers, and only from who may pass",
    async (method) => {
      const request = { method, headers: ORDINARY, body: '<a/>' };
      expect((await visit('role', owner, request)).body).toMatchObject({
        method,
        headers: ORDINARY,
        bytes: 4,
      });
      expect(await visit('group', owner, request)).toHaveStatus(403);
    },
  );

  it('a user over the rate limit is told to try again', async () => {
    const person = await owner.addPerson('member');
    for (let count = 0; count < 100; count++) await person.read('/whoami');
    const { status, headers } = await visit('role', person);
    expect([status, headers['retry-after']]).toEqual([503, expect.stringMatching(/^\d+$/)]);
  });

  it('nothing passes while Rollcall is down', async () => {
    await owner.join(team, owner);
    await replica.stop('SIGKILL');
    for (const door of ['role', 'group']) expect(await visit(door, owner)).toHaveStatus(whileDown);
  });
});
