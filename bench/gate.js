// The gate's `check` with a site's cookie, beside /authorize with a token and beside oauth2-proxy, in turns.
const { hash, randomBytes } = require('node:crypto');
const fs = require('node:fs');
const { join } = require('node:path');
const { find } = require('../test/system/support/programs');
const { load } = require('./load');
const { against, median, printTable, quantile } = require('./report');
const { member } = require('./seed');
const { baseOf, call, freePort, resource, until } = require('./stage');

const [TURNS, WARMING_TURNS] = [36, 12];
const TURN = { connections: 16, seconds: 0.25 };
const PASSWORD = randomBytes(16).toString('hex');

/** Sends a request as a browser would, and returns where it leads and the cookies that it sets. */
async function visit(url, { form, ...headers }) {
  const post = form && { method: 'POST', body: new URLSearchParams(form) };
  const response = await fetch(url, { ...post, headers, redirect: 'manual' });
  const cookies = response.headers.getSetCookie().map((line) => line.split(';')[0]);
  if (!response.headers.has('location')) throw new Error(`${url}: ${await response.text()}`);
  return { location: response.headers.get('location'), cookie: cookies.join('; ') };
}

/** Signs the user in by a password link, and returns the cookie of their session. */
async function signIn(server, account, { userID }) {
  const url = new URL((await call(server, account, 'POST', `/users/${userID}/passwordLinks`)).url);
  const form = { link: url.hash.slice(1), newPassword: PASSWORD };
  return (await visit(url, { form, origin: url.origin })).cookie;
}

/** Takes the steps from a first page load to the site's cookies. */
async function enter({ port }, gate, session) {
  const forward = `http://127.0.0.1:${port}${gate}/forward`;
  // `fetch` overwrites Sec-Fetch-Mode, so it can't pass for a page load. It makes up the flow's cookie instead.
  const [, , accountID, , name] = gate.split('/');
  const secret = randomBytes(32).toString('base64url');
  const flow = `rollcall-flow-${name}-${accountID}=${secret}`;
  const { location } = await visit(
    `http://127.0.0.1:${port}/accounts/${accountID}/sites/${name}/enter?flow=${hash('sha256', secret, 'base64url')}`,
    { cookie: session },
  );
  const { pathname, search } = new URL(location);
  const { cookie } = await visit(forward, { cookie: flow, 'x-forwarded-uri': pathname + search });
  return `${flow}; ${cookie}`;
}

/** Its users come from a file, so it never asks the provider that it must be given. */
async function startOauth2Proxy(stage, count) {
  const program = find('oauth2-proxy');
  if (!program)
    throw new Error('This part needs oauth2-proxy, which conda-forge has, on the PATH.');
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  const names = Array.from({ length: count }, (_, index) => `user${index}@example.com`);
  const file = join(stage.folder, 'htpasswd');
  const digest = hash('sha1', PASSWORD, 'base64');
  fs.writeFileSync(file, names.map((name) => `${name}:{SHA}${digest}\n`).join(''));
  stage.spawn(program, [
    ...['--http-address', `127.0.0.1:${port}`, '--htpasswd-file', file, '--email-domain=*'],
    ...['--htpasswd-user-group=wiki', '--set-xauthrequest', '--cookie-secure=false'],
    ...['--cookie-secret', randomBytes(16).toString('hex'), '--client-id=a', '--client-secret=b'],
    ...['--provider=oidc', '--skip-oidc-discovery', '--oidc-issuer-url', origin],
    ...['--login-url', origin, '--redeem-url', origin, '--oidc-jwks-url', origin],
  ]);
  await until(() => fetch(`${origin}/ping`).catch(() => false));
  const cookies = [];
  for (const username of names) {
    const form = { username, password: PASSWORD };
    cookies.push((await visit(`${origin}/oauth2/sign_in`, { form })).cookie);
  }
  return { port, cookies };
}

module.exports = async function measureGate(stage, { env, main, server: setUp }) {
  const { id: groupID } = await call(
    setUp,
    main,
    'POST',
    '/groups',
    resource('group', { authProvider: 'ldap', authID: 'wiki' }),
  );
  const site = { name: 'wiki', url: 'http://wiki.localhost', groupIDs: [groupID] };
  await call(setUp, main, 'POST', '/sites', site);
  const gate = `/accounts/${main.accountID}/gate/wiki`;
  const users = [];
  for (let number = 0; number < TURN.connections; number++) {
    const user = await member(setUp, main, number);
    await call(setUp, main, 'PUT', `/groups/${groupID}/members/${user.userID}`);
    users.push({ ...user, cookie: await enter(setUp, gate, await signIn(setUp, main, user)) });
  }
  await setUp.stop();
  const [server, peer] = [await stage.rollcall(env), await startOauth2Proxy(stage, users.length)];

  const byToken = (path) => [
    server,
    (at) => ({ path: baseOf(main) + path, token: users[at].token }),
  ];
  const work = {
    'the gate, `check`': [server, (at) => ({ path: `${gate}/check`, cookie: users[at].cookie })],
    '`/authorize/role/member`': byToken('/authorize/role/member'),
    '`/authorize/group/{group_id}`': byToken(`/authorize/group/${groupID}`),
    "oauth2-proxy's `/oauth2/auth`": [
      peer,
      (at) => ({ path: '/oauth2/auth?allowed_groups=wiki', cookie: peer.cookies[at] }),
    ],
  };
  const order = Object.keys(work);
  const turns = Object.fromEntries(order.map((title) => [title, []]));
  for (let round = -WARMING_TURNS; round < TURNS; round++) {
    for (const title of order.reverse()) {
      const [{ port }, next] = work[title];
      const result = await load(port, next, TURN);
      if (round >= 0) turns[title].push(result);
    }
  }

  const [own] = Object.values(turns);
  const rows = Object.entries(turns).map(([title, results]) => {
    const ratio = median(own.map(({ rate }, round) => rate / results[round].rate));
    const latencies = results.flatMap((result) => result.latencies);
    return [
      title,
      Math.round(median(results.map(({ rate }) => rate))),
      quantile(latencies, 0.99).toFixed(1),
      results === own ? '' : against(ratio, { least: work[title][0] === peer ? 1 : 0.9 }),
    ];
  });
  printTable('The gate', ['work', 'requests/s', 'p99 ms', 'the gate ÷ it'], rows);
  await server.stop();
};
