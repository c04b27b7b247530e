import { group, notification } from '../support/bodies';
import { send } from '../support/client';
import { freePort } from '../support/processes';
import { sharedUrls } from '../support/replica';
import { Stream } from '../support/stream';
import { INBOX, newOwner } from '../support/tenant';
import { sleep, times } from '../support/wait';
import { launchChromium } from './support/browser';
import { startGateway } from './support/gateway';

let gateway, owner;
beforeAll(async () => {
  gateway = await startGateway(sharedUrls());
});
beforeEach(async () => {
  owner = await newOwner(gateway.url);
});
afterAll(() => gateway.stop());

describe('behind nginx', () => {
  it("Location is the gateway's URL, over TLS and under a prefix too, whatever the client claims", async () => {
    const headers = {
      authorization: owner.authorization,
      'x-forwarded-host': 'other.example',
      'x-forwarded-prefix': '/other',
    };
    for (const url of [gateway.url, gateway.tlsUrl]) {
      const groups = owner.with({ url }).urlOf('/groups');
      const created = await send('POST', groups, { ca: gateway.ca, headers, body: group() });
      expect(created.headers.location).toBe(`${groups}/${created.body.id}`);
    }
  });

  it('a stream is passed on event by event, not when a buffer fills', async () => {
    const stream = await Stream.open(owner);
    await stream.counts(0);
    await owner.publish();
    await stream.counts(1);
    stream.close();
  });

  it('a connection that was idle for ten seconds is reused without a 502', async () => {
    const create = () => Promise.all(times(6, () => owner.post('/groups', group())));
    await create();
    await sleep(10_000);
    expect((await create()).map(({ status }) => status)).toEqual(times(6, () => 201));
  });

  it("the service's limits hold, and the gateway's own errors are problems", async () => {
    expect(await owner.items('/groups', { filter: `name eq '${'漢'.repeat(2048)}'` })).toEqual([]);
    const padded = (bytes) => JSON.stringify(notification()).padEnd(bytes);
    expect(await owner.post('/notifications', padded(16 * 1024 * 1024))).toHaveStatus(201);
    expect(await owner.post('/notifications', padded(16 * 1024 * 1024 + 1))).toBeProblem(85);
    expect(await owner.post('/notifications', padded(24 * 1024 * 1024 + 1))).toBeProblem(
      85,
      /24 MiB/,
    );
    const largest = JSON.stringify({ displayName: 'Large' }).padEnd(24 * 1024 * 1024);
    expect(await owner.post('/scim/v2/Groups', largest)).toHaveStatus(201);
  });

  it("the gateway's own errors have HSTS, and CORS headers for the origins that are allowed", async () => {
    const nowhere = `http://127.0.0.1:${await freePort()}`;
    const alone = await startGateway([nowhere, nowhere], {
      variables: { CORS_ORIGINS: 'https://other.example, https://app.example/' },
    });
    const ask = (method, origin, headers, url = alone.tlsUrl) =>
      send(method, owner.with({ url }).urlOf('/groups'), {
        ca: alone.ca,
        agent: false,
        headers: { origin, ...headers },
      });
    try {
      for (const [problem, headers] of [
        [41, {}],
        [85, { 'content-length': 24 * 1024 * 1024 + 1 }],
      ]) {
        const answer = await ask('POST', 'https://app.example', headers);
        expect(answer).toBeProblem(problem);
        expect(answer.headers).toMatchObject({
          'strict-transport-security': 'max-age=31536000',
          'access-control-allow-origin': 'https://app.example',
          'access-control-expose-headers': expect.stringContaining('Retry-After'),
        });
      }
      const preflight = {
        'access-control-request-method': 'GET',
        'access-control-request-headers': 'authorization',
      };
      expect(await ask('OPTIONS', 'https://other.example', preflight)).toMatchObject({
        status: 204,
        headers: { 'access-control-allow-headers': 'authorization' },
      });
      const stranger = await ask('OPTIONS', 'https://app.exampl', preflight, alone.url);
      expect(stranger).toBeProblem(41);
      expect(
        Object.keys(stranger.headers).filter((name) => /allow-origin|strict/.test(name)),
      ).toEqual([]);
    } finally {
      await alone.stop();
    }
  });
});

/** Unfolds an operation, executes its example, and returns the body of its successful answer. */
async function tryOut(page, section, operationId, { example, pastedID } = {}) {
  const heading = page.locator(`.opblock-tag[data-tag="${section}"]`);
  if ((await heading.getAttribute('data-is-open')) === 'false')
    await heading.getByRole('button').click();
  const operation = page.locator(`.opblock[id$="-${operationId}"]`);
  await operation.locator('.opblock-summary-control').click();
  await operation.getByRole('button', { name: 'Try it out' }).click();
  if (example) await operation.locator('.examples-select select').selectOption(example);
  if (pastedID) {
    const body = operation.locator('textarea');
    await body.fill((await body.inputValue()).replace(/f{8}-[\w-]+/, pastedID));
  }
  await operation.getByRole('button', { name: 'Execute' }).click();
  const answer = operation.locator('.live-responses-table tbody');
  const text = await answer.locator('.highlight-code pre').innerText();
  expect(`${await answer.locator('.response-col_status').innerText()} ${text}`).toMatch(/^20/);
  return JSON.parse(text);
}

describe('in a browser', () => {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser.close());

  it('eight streams through the TLS gateway leave room for other requests', async () => {
    const page = await browser.newPage({ ignoreHTTPSErrors: true });
    await page.goto(`${gateway.tlsUrl}/health/live`);
    const inbox = owner.with({ url: gateway.tlsUrl }).urlOf(INBOX);
    const statuses = await page.evaluate(
      async ([url, authorization]) => {
        const options = {
          headers: { authorization },
          cache: 'no-store',
          signal: AbortSignal.timeout(30_000),
        };
        const answers = [];
        while (answers.length < 8) answers.push(await fetch(`${url}/stream`, options));
        return [...answers, await fetch(url, options)].map(({ status }) => status);
      },
      [inbox, owner.authorization],
    );
    await page.close();
    expect(statuses).toEqual(times(9, () => 200));
  });

  it('Swagger UI opens from /, remembers the token, and runs the examples, over TLS under a prefix', async () => {
    const base = gateway.tlsUrl;
    const page = await browser.newPage({
      ignoreHTTPSErrors: true,
      viewport: { width: 1280, height: 1400 },
    });
    const [requested, errors] = [[], []];
    page.on('request', (request) => requested.push(request.url()));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));

    await page.goto(`${base}/`);
    expect(page.url()).toBe(`${base}/docs`);
    await page.locator('.auth-wrapper .authorize').click();
    await page.locator('.auth-container input').fill(owner.token);
    await page.locator('.auth-btn-wrapper .authorize').click();
    await page.reload();

    await page.locator('.opblock').first().waitFor();
    expect(
      await page
        .locator('.opblock-tag[data-is-open=true]')
        .evaluateAll((headings) => headings.map(({ dataset }) => dataset.tag)),
    ).toEqual(['Groups', 'Unread notifications']);
    expect(await page.locator('.opblock').count()).toBe(12);
    expect((await page.locator('#swagger-ui').boundingBox()).height).toBeLessThan(2200);
    if (process.env.SCREENSHOT)
      await page.screenshot({ path: process.env.SCREENSHOT, fullPage: true });

    const { id: groupID } = await tryOut(page, 'Groups', 'createGroup');
    await tryOut(page, 'Role bindings', 'createRoleBinding', { pastedID: groupID });
    const { id: userID } = await tryOut(page, 'Users', 'createUser');
    await tryOut(page, 'Credentials', 'createCredential', {
      example: 'password',
      pastedID: userID,
    });
    expect(await tryOut(page, 'Tokens', 'signIn')).toMatchObject({ userID });

    expect(await tryOut(page, 'Gateway', 'whoami')).toMatchObject({ role: 'owner' });
    expect(await tryOut(page, 'Tokens', 'createInboxTokenUnderUser')).toHaveProperty('token');

    expect(await owner.column('/groups', 'name')).toEqual(['Engineering']);
    expect([
      requested.filter((url) => !url.startsWith(base) && !url.startsWith('data:')),
      errors,
    ]).toEqual([[], []]);
  });
});
