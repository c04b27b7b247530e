/**
 * Neither Debian nor conda-forge has Envoy. So this makes the request that the manual's lines have
 * Envoy make, and sends it through an nginx that normalises paths on the way to Rollcall.
 */
import { load } from 'js-yaml';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { send } from '../support/client';
import { ROOT } from '../support/processes';
import { useReplicas } from '../support/replica';
import { newOwner } from '../support/tenant';
import { startGateway } from './support/gateway';

const section = readFileSync(join(ROOT, 'docs/reference/gateway.md'), 'utf8').split(
  '\n## Envoy\n',
)[1];
const manager = load(/```yaml\n(.*?)```/s.exec(section)[1]);
const service = manager.http_filters.find(({ name }) => name.endsWith('.ext_authz')).typed_config
  .http_service;
const UP = '/..'.repeat(8);
const PATHS = [
  '/',
  '/page?a=b',
  '/../viewer',
  `/x${UP}/health/live`,
  `/x${UP.replaceAll('.', '%2e')}/health/live`,
  `/x${UP.replaceAll('/', '%2f')}/health/live`,
];

const startReplica = useReplicas();
let gateway, owner, member, viewer;

beforeAll(async () => {
  const { url } = await startReplica();
  gateway = await startGateway([url, url]);
  owner = await newOwner(url);
  [member, viewer] = [await owner.addPerson('member'), await owner.addPerson('viewer')];
});
afterAll(() => gateway.stop());

async function ask({ path_override, path_prefix }, clientPath, { authorization }, method = 'GET') {
  const question = (path_override ?? path_prefix + clientPath).replace('ACCOUNT', owner.accountID);
  const { status } = await send(method, gateway.tlsUrl, {
    path: new URL(gateway.tlsUrl).pathname + question,
    ca: gateway.ca,
    headers: { authorization },
  });
  return status;
}

it("a plain path_prefix lets the client's path choose a route that says yes to anyone", async () => {
  const path_prefix = '/accounts/ACCOUNT/core/v1/authorize/role/member';
  expect(await ask({ path_prefix }, `/x${UP}/health/live`, {})).toBe(200);
});

describe.each([
  ['the lines', service],
  ['the lines for an older Envoy', load(/`(path_prefix: .*?)`/.exec(section)[1])],
])('with %s', (_which, lines) => {
  it.each(PATHS)('only a member passes, though the client asks for %s', async (path) => {
    const statuses = [{}, viewer, member].map((who) => ask(lines, path, who));
    expect(await Promise.all(statuses)).toEqual([401, 403, 200]);
  });

  it.each(['POST', 'OPTIONS', 'PROPFIND', 'MOVE'])(
    'only a member passes with %s',
    async (method) => {
      const statuses = [{}, viewer, member].map((who) => ask(lines, '/', who, method));
      expect(await Promise.all(statuses)).toEqual([401, 403, 200]);
    },
  );
});

it("the lines drop the user's token", () => {
  expect(manager.route_config.request_headers_to_remove).toEqual(['authorization']);
});
