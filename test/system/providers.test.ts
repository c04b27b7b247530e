/** Each row of the manual's table of providers, with a token of that provider's shape. */
import jwt from 'jsonwebtoken';
import { generateKeyPairSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { join } from 'node:path';
import { listen, ROOT, scratchFolder } from '../support/processes';
import { useReplicas } from '../support/replica';
import { newProvider } from '../support/scim';
import { INBOX, newOwner } from '../support/tenant';
import { eventually } from '../support/wait';
import { makeCertificates } from './support/certificates';

const CLIENT = 'the-audience';
const email = 'person@example.com';

/** Each has the claims of a good token, and the changes that make it one with an address nobody verified. */
const SHAPES = {
  Keycloak: [
    {
      aud: 'account',
      azp: CLIENT,
      typ: 'Bearer',
      preferred_username: 'person',
      email,
      email_verified: true,
    },
    { email_verified: false },
  ],
  Okta: [
    { aud: CLIENT, cid: '0oa1', uid: '00u1', scp: ['openid', 'email'], sub: email },
    { email_verified: false },
  ],
  Entra: [
    {
      aud: CLIENT,
      azp: 'a-client',
      tid: 'a-tenant',
      ver: '2.0',
      preferred_username: email,
      upn: email,
    },
    { upn: undefined, email },
  ],
  Auth0: [
    {
      aud: [CLIENT, 'https://DOMAIN/userinfo'],
      azp: 'a-client',
      'https://example.com/email': email,
    },
    { 'https://example.com/email_verified': false },
  ],
  Cognito: [
    { client_id: CLIENT, token_use: 'access', username: 'person', email, email_verified: 'true' },
    { email_verified: 'false' },
  ],
  Google: [
    { aud: CLIENT, azp: CLIENT, hd: 'example.com', email, email_verified: true },
    { email_verified: undefined },
  ],
};

const rows = readFileSync(join(ROOT, 'docs/guides/accept-provider-tokens.md'), 'utf8')
  .split('\n')
  .filter((line) => /^\| \w+ +\| `https/.test(line))
  .map((line) =>
    line
      .split('|')
      .slice(1, 7)
      .map((cell) => cell.trim().replaceAll('`', '')),
  );

const startReplica = useReplicas();
const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
const keys = [{ ...publicKey.export({ format: 'jwk' }), kid: 'key', use: 'sig' }];
const serveKeys = (_request, response) => response.end(JSON.stringify({ keys }));
const keyServer = createServer(serveKeys);
let OIDC_JWKS_URI;
beforeAll(async () => {
  OIDC_JWKS_URI = `http://127.0.0.1:${await listen(keyServer)}/keys`;
});
afterAll(() => keyServer.close().closeAllConnections());

const tokenWith = (claims) =>
  jwt.sign({ sub: 'opaque', ...claims }, privateKey, {
    algorithm: 'RS256',
    keyid: 'key',
    expiresIn: 600,
  });

it('the manual has a row for each of these providers', () => {
  expect(rows.map(([name]) => name)).toEqual(Object.keys(SHAPES));
});

it.each(rows)(
  "%s's token works with the manual's settings",
  async (name, iss, _audience, audienceClaim, emailClaim, userMatch) => {
    const replica = await startReplica({
      OIDC_ISSUER: iss,
      OIDC_AUDIENCE: CLIENT,
      OIDC_AUDIENCE_CLAIM: audienceClaim,
      OIDC_EMAIL_CLAIM: emailClaim,
      OIDC_USER_MATCH: userMatch,
      OIDC_JWKS_URI,
    });
    const owner = await newOwner(replica.url);
    const { userID } = await owner.addPerson('member', { email });
    const [usual, unverified] = SHAPES[name];
    const holderOf = (changes) => owner.with({ token: tokenWith({ iss, ...usual, ...changes }) });

    expect((await holderOf({}).get('/authorize/role/member')).headers['x-rollcall-user']).toBe(
      userID,
    );
    expect(await holderOf(unverified).get('/whoami')).toBeProblem(11, /not verified|no claim/);
    expect(await holderOf({ aud: CLIENT, [audienceClaim]: 'another' }).get('/whoami')).toBeProblem(
      4,
      /audience/,
    );
    await replica.stop();
  },
);

it.each(['https://accounts.google.com', 'accounts.google.com'])(
  "with the issuer %s, Google's tokens work with its scheme and without",
  async (OIDC_ISSUER) => {
    const { url } = await startReplica({ OIDC_ISSUER, OIDC_AUDIENCE: CLIENT, OIDC_JWKS_URI });
    const owner = await newOwner(url);
    await owner.addPerson('viewer', { email });
    const from = (iss) =>
      owner.with({ token: tokenWith({ iss, ...SHAPES.Google[0] }) }).get('/whoami');
    expect(await from('accounts.google.com')).toHaveStatus(200);
    expect(await from('https://accounts.google.com')).toHaveStatus(200);
    expect(await from('http://accounts.google.com')).toBeProblem(4, /issuer/);
  },
);

describe("where one user's address is another's SCIM userName", () => {
  const iss = 'https://login.example.com';
  const work = (value) => [{ value, type: 'work' }];

  async function stage(settings) {
    const { url } = await startReplica({
      OIDC_ISSUER: iss,
      OIDC_AUDIENCE: CLIENT,
      OIDC_JWKS_URI,
      OIDC_EMAIL_CLAIM: 'upn',
      ...settings,
    });
    const [owner, provider] = await newProvider(url);
    const a = await provider.addUser({
      userName: 'js@corp.example',
      emails: work('john@example.com'),
    });
    const b = await provider.addUser({
      userName: 'John@example.com',
      emails: work('b@example.com'),
    });
    for (const { id } of [a, b]) await owner.bind({ userID: id }, 'viewer');
    const as = (upn) => owner.with({ token: tokenWith({ iss, aud: CLIENT, upn }) });
    const whoIs = async (upn) => (await as(upn).get('/whoami')).body.userID;
    return { owner, provider, a, b, as, whoIs };
  }

  it('a named claim that is both admits nobody', async () => {
    const { b, as, whoIs } = await stage({});
    expect(await as('john@example.com').get('/whoami')).toBeProblem(11);
    expect(await as('john@example.com').items('/accounts')).toEqual([]);
    expect(await whoIs('b@example.com')).toBe(b.id);
  });

  it('OIDC_USER_MATCH=userName gives each their own user', async () => {
    const { owner, provider, a, b, as, whoIs } = await stage({ OIDC_USER_MATCH: 'userName' });
    const claims = ['JS@corp.example', 'john@example.com', 'b@example.com', 'owner@example.com'];
    expect(await Promise.all(claims.map(whoIs))).toEqual([a.id, b.id, undefined, owner.userID]);
    expect(await as('js@corp.example').column('/accounts', 'id')).toContain(owner.accountID);

    const browser = await as('js@corp.example').browserOf({ userID: a.id });
    await browser.must('POST', `${INBOX}/markRead`, { through: 1 });
    await provider.patched(a, { op: 'replace', path: 'userName', value: 'renamed@corp.example' });
    expect(await browser.get(INBOX)).toBeProblem(4);
  });

  it("SCIM can't then hand an owner to another sign-in, and can still deactivate them", async () => {
    const { owner, provider, a, whoIs } = await stage({ OIDC_USER_MATCH: 'userName' });
    const [binding] = await owner.column(`/users/${a.id}/roleBindings`, 'id');
    await owner.edit('roleBinding', binding, { role: 'owner' });
    const set = (value) => provider.patch(a, { op: 'replace', value });

    expect(await set({ userName: 'intruder@corp.example' })).toBeScimError('mutability');
    expect(await set({ userName: 'JS@corp.example', title: 'Boss' })).toHaveStatus(200);
    expect(await set({ userName: 'intruder@corp.example', active: false })).toHaveStatus(200);
    expect(await set({ active: true })).toBeScimError('mutability');
    expect(await whoIs('intruder@corp.example')).toBeUndefined();
  });
});

it('the log says why a provider behind a private CA is refused, and its advice works', async () => {
  const folder = scratchFolder();
  await makeCertificates(folder);
  const [key, cert] = ['server.key', 'server.pem'].map((file) => readFileSync(join(folder, file)));
  const server = createTlsServer({ key, cert }, serveKeys);
  const iss = `https://127.0.0.1:${await listen(server)}`;
  const settings = { OIDC_ISSUER: iss, OIDC_AUDIENCE: CLIENT, OIDC_JWKS_URI: `${iss}/keys` };
  const token = tokenWith({ iss, ...SHAPES.Google[0] });
  try {
    const doubting = await startReplica(settings);
    const owner = await newOwner(doubting.url);
    await owner.addPerson('viewer', { email });
    expect(await owner.with({ token }).get('/authorize/role/viewer')).toBeProblem(41);
    await eventually(() =>
      expect(doubting.stdout).toMatch(
        /unable to verify the first certificate.*NODE_EXTRA_CA_CERTS/,
      ),
    );

    const { url } = await startReplica({
      ...settings,
      NODE_EXTRA_CA_CERTS: join(folder, 'ca.pem'),
    });
    expect(await owner.with({ url, token }).get('/authorize/role/viewer')).toHaveStatus(200);
  } finally {
    server.close().closeAllConnections();
  }
});
