/** What each gateway of deploy/protect/sites does with clients that no browser would be. */
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, outputOf, Program, ROOT, scratchFolder } from '../../support/processes';
import { Company } from '../support/sites/company';
import { GATEWAYS } from '../support/sites/example-gateway';
import { Jar, sendTo } from '../support/sites/jar';
import { Rollcall } from '../support/sites/rollcall';

const RATE_LIMIT = 40;
const WHILE_DOWN = { nginx: 503, Caddy: 502, Traefik: 502 };
const FILES = { nginx: 'nginx-gate.conf', Caddy: 'Caddyfile', Traefik: 'traefik-routes.yml' };
const HANDSHAKE = {
  connection: 'Upgrade',
  upgrade: 'websocket',
  'sec-websocket-key': Buffer.alloc(16).toString('base64'),
  'sec-websocket-version': '13',
};
const WEB_SOCKET_CLIENT = `
  const [url, headers] = process.argv.slice(1);
  const { request } = require('node:http');
  request(url, { headers: JSON.parse(headers) })
    .on('upgrade', (_answer, socket, head) => {
      const take = (bytes) => process.stdout.write(bytes, () => bytes.includes('Hello') && process.exit());
      take(head);
      socket.on('data', take).write(Buffer.from([0x81, 0x85, 0, 0, 0, 0, ...Buffer.from('Hello')]));
    })
    .end();`;

let rollcall, alternator, echo, DOCS_UPSTREAM;
beforeAll(async () => {
  const port = await freePort();
  DOCS_UPSTREAM = `127.0.0.1:${port}`;
  echo = new Program(process.execPath, ['deploy/protect/upstream.js', port], { cwd: ROOT });
  rollcall = await Rollcall.start({ settings: { RATE_LIMIT_PER_MINUTE: RATE_LIMIT } });
  ({ alternator } = rollcall);
});
afterAll(() => Promise.all([rollcall.stop(), echo.stop()]));
afterEach(() => (alternator.before = () => undefined));

describe.each(GATEWAYS)('behind %s', (name) => {
  const jar = new Jar();
  let company, wiki, person;

  beforeAll(async () => {
    company = await Company.start(rollcall, name, { DOCS_UPSTREAM });
    ({ wiki } = company);
    person = await company.addMember();
    await jar.signIn(wiki, person);
  });
  afterAll(() => company.stop());
  beforeEach(() => (company.received.length = 0));

  it("the application is told who is there, and gets no X-Rollcall-* or Authorization of the client's", async () => {
    const spellings = [
      'X-Rollcall-User',
      'X_Rollcall_Role',
      'X.Rollcall.Email',
      'X-Rollcall-Refused',
    ];
    const headers = {
      ...Object.fromEntries(spellings.map((header) => [header, 'forged'])),
      authorization: 'Bearer forged',
      connection: 'close, X-Rollcall-Role',
    };
    expect(await jar.send('POST', `${wiki}/page`, { headers, body: 'text' })).toHaveStatus(200);
    const [seen] = company.received;
    expect(JSON.stringify(seen)).not.toContain('forged');
    expect(seen).toMatchObject({
      method: 'POST',
      bytes: 4,
      headers: {
        'x-rollcall-account': company.owner.accountID,
        'x-rollcall-user': person.userID,
        'x-rollcall-email': person.email,
        'x-rollcall-role': 'none',
        'x-rollcall-groups': company.team.id,
      },
    });
  });

  it('forged headers let no stranger in, and change no redirect', async () => {
    const headers = {
      'x-forwarded-host': 'other.localhost',
      'x-forwarded-proto': 'https',
      'x-forwarded-prefix': '/other',
      'x-forwarded-uri': '/_rollcall/signOut',
      'x-forwarded-method': 'OPTIONS',
      'x-rollcall-user': person.userID,
    };
    expect(await sendTo('GET', `${wiki}/page`, { headers })).toHaveStatus(401);
    const landed = await new Jar().signIn(`${wiki}//other.localhost/../x`, person, { headers });
    expect([landed.status, new URL(landed.url).origin]).toEqual([200, wiki]);
    expect((await new Jar().signIn(`${wiki}/a?b`, person, { headers })).url).toBe(`${wiki}/a?b`);
    expect(company.received).toHaveLength(2);
  });

  it("a site's cookie opens no other host, however the request names it", async () => {
    const [cookie, host] = [jar.cookieFor(wiki), new URL(company.docs).host];
    expect(await sendTo('GET', company.docs, { headers: { cookie } })).toHaveStatus(401);
    await sendTo('GET', wiki, { path: `${wiki}/`, headers: { cookie, host } });
    expect(company.received.map(({ headers }) => headers.host)).toEqual([new URL(wiki).host]);
  });

  it('a program passes with a token, and gets a problem without one', async () => {
    const { authorization } = await company.owner.actAs(person.userID, { scopes: ['gateway'] });
    expect(await sendTo('PROPFIND', wiki, { headers: { authorization } })).toHaveStatus(200);
    expect(company.received[0].headers).not.toHaveProperty('authorization');
    const { status, headers, body } = await sendTo('PROPFIND', wiki, { body: '<a/>' });
    expect([status, body.status]).toEqual([401, '401']);
    expect(headers['www-authenticate'].match(/Bearer/g)).toHaveLength(1);
  });

  it('a form without a session is not redirected, and its sender is told that it did not arrive', async () => {
    const answer = await new Jar().submit(`${wiki}/page`, { text: 'A draft' });
    expect(answer).toHaveStatus(401);
    expect(answer.text).toContain('has not received your form');
    expect(company.received).toEqual([]);
  });

  it('a WebSocket opens by the cookie alone, and an offer of HTTP/2 is not passed on', async () => {
    expect(await sendTo('GET', company.docs, { headers: HANDSHAKE })).toHaveStatus(401);
    await jar.open(company.docs);
    const { host, port } = new URL(company.docs);
    const headers = JSON.stringify({ ...HANDSHAKE, host, cookie: jar.cookieFor(company.docs) });
    const args = ['--eval', WEB_SOCKET_CLIENT, `http://127.0.0.1:${port}`, headers];
    expect(await outputOf(process.execPath, args)).toMatch(
      new RegExp(`${person.userID}.*Hello`, 's'),
    );

    const offer = { connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', 'http2-settings': '' };
    expect(await jar.send('GET', wiki, { headers: offer })).toHaveStatus(200);
    expect(company.received[0].headers).not.toHaveProperty('upgrade');
  });

  it('both replicas are asked, either is enough, and nothing passes without one', async () => {
    const visitFourTimes = async () => {
      for (let count = 0; count < 4; count++) expect(await jar.open(wiki)).toHaveStatus(200);
    };
    alternator.seen = [];
    await visitFourTimes();
    expect(new Set(alternator.seen.map(({ port }) => port))).toEqual(new Set(alternator.ports));
    await alternator.whileDown(1, visitFourTimes);
    await alternator.whileDown(2, async () =>
      expect(await jar.open(wiki)).toHaveStatus(WHILE_DOWN[name]),
    );
    expect(company.received).toHaveLength(8);
  });

  it("someone over the rate limit gets Rollcall's own page, as in an outage", async () => {
    const [hasty, own] = [await company.addMember(), new Jar()];
    let answer = await own.signIn(wiki, hasty);
    for (let count = 0; count < 2 * RATE_LIMIT && answer.status === 200; count++)
      answer = await own.open(wiki);
    expect([answer.status, answer.headers['retry-after']]).toEqual([503, expect.any(String)]);
    expect(answer.text).toMatch(/<h1>.*reload this page/s);
  });

  it("with one replica and the manual's edit, the application gets its own Authorization", async () => {
    const reference = readFileSync(join(ROOT, 'docs/reference/gateway.md'), 'utf8');
    const row = new RegExp(`^\\| ${name} +\\|(.*)`, 'm').exec(reference)[1];
    const [line, replacement = ''] = [...row.matchAll(/`(.*?)`/g)].map(([, code]) => code);
    const cwd = scratchFolder();
    cpSync(join(ROOT, 'deploy/protect'), join(cwd, 'deploy/protect'), { recursive: true });
    const path = join(cwd, 'deploy/protect/sites', FILES[name]);
    writeFileSync(
      path,
      readFileSync(path, 'utf8').replaceAll(line, () => replacement),
    );

    const edited = await Company.start(rollcall, name, { cwd, ROLLCALL_2: '' });
    try {
      const headers = { authorization: 'Bearer of the application' };
      await new Jar().signIn(edited.wiki, await edited.addMember(), { headers });
      expect(edited.received).toMatchObject([{ headers }]);
    } finally {
      await edited.stop();
    }
  });

  if (name === 'nginx')
    it('a form of someone who is admitted just after their refusal does not seem to have arrived', async () => {
      await company.owner.leave(company.team, person);
      alternator.before = (path) =>
        path.endsWith('/forward') && company.owner.join(company.team, person);
      expect(await jar.submit(wiki, { text: 'A draft' })).toHaveStatus(503);
      expect(company.received).toEqual([]);
      expect(await jar.submit(wiki, { text: 'A draft' })).toHaveStatus(200);
    });
});
