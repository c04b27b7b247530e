import jwt from 'jsonwebtoken';
import { generateKeyPairSync } from 'node:crypto';
import { createServer } from 'node:http';
import { listen } from '../support/processes';
import { useReplicas } from '../support/replica';
import { newOwner } from '../support/tenant';

const ISSUER = 'https://provider.example';
const rsa = () => generateKeyPairSync('rsa', { modulusLength: 2048 });
const ec = (namedCurve) => generateKeyPairSync('ec', { namedCurve });
const [RSA, OTHER, P256, P384, P521] = [rsa(), rsa(), ec('P-256'), ec('P-384'), ec('P-521')];
const jwk = ({ publicKey }, fields) => ({ ...publicKey.export({ format: 'jwk' }), ...fields });

const startReplica = useReplicas();
let served, owner;
const server = createServer((_request, response) => response.end(JSON.stringify(served)));

beforeAll(async () => {
  const OIDC_JWKS_URI = `http://127.0.0.1:${await listen(server)}/keys`;
  const replica = await startReplica(
    { OIDC_ISSUER: ISSUER, OIDC_AUDIENCE: 'rollcall', OIDC_JWKS_URI },
    // Every request fetches the keys anew.
    { intervals: { keyFetchPauseMs: 0, keyMaxAgeMs: -1 } },
  );
  owner = await newOwner(replica.url);
});
afterAll(() => server.close().closeAllConnections());

async function statusOf(keys, { privateKey }, options) {
  served = { keys };
  const claims = { iss: ISSUER, aud: 'rollcall', email: 'owner@example.com', email_verified: true };
  const token = jwt.sign({ ...claims, sub: 'x' }, privateKey, {
    algorithm: 'RS256',
    expiresIn: 600,
    ...options,
  });
  return (await owner.with({ token }).get('/groups')).status;
}

it.each([
  ...['RS256', 'RS384', 'RS512', 'PS256', 'PS384', 'PS512'].map((algorithm) => [algorithm, RSA]),
  ['ES256', P256],
  ['ES384', P384],
  ['ES512', P521],
])('a token without a key id finds the only key for %s', async (algorithm, pair) => {
  const keys = [RSA, P256, P384, P521].map((each) => jwk(each));
  expect(await statusOf(keys, pair, { algorithm })).toBe(200);
});

it('a token needs a key id where two keys would fit', async () => {
  const keys = [jwk(RSA, { kid: 'a' }), jwk(OTHER, { kid: 'b' })];
  expect(await statusOf(keys, RSA)).toBe(401);
  expect(await statusOf(keys, RSA, { keyid: 'a' })).toBe(200);
  expect(await statusOf(keys, RSA, { keyid: 'b' })).toBe(401);
});

it.each([
  ['is for encryption', { use: 'enc' }],
  ['may not verify', { key_ops: ['encrypt'] }],
  ['is for another algorithm', { alg: 'PS256' }],
  ['shows its private part', RSA.privateKey.export({ format: 'jwk' })],
  ['is of an unknown kind', { kty: 'future' }],
  ['is incomplete', { n: undefined }],
])('a key that %s verifies nothing, and spoils no other', async (_, fields) => {
  const good = jwk(OTHER, { kid: 'good', use: 'sig', key_ops: ['verify'], alg: 'RS256' });
  const keys = [jwk(RSA, { kid: 'odd', ...fields }), good];
  expect(await statusOf(keys, RSA, { keyid: 'odd' })).toBe(401);
  expect(await statusOf(keys, OTHER, { keyid: 'good' })).toBe(200);
});

it('an answer that is no key set leaves the known keys in use, and an empty set ends them', async () => {
  expect(await statusOf([jwk(RSA)], RSA)).toBe(200);
  for (const keys of [undefined, 'none', [null]]) expect(await statusOf(keys, RSA)).toBe(200);
  expect(await statusOf([], RSA)).toBe(401);
});
