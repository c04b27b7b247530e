import { source as axe } from 'axe-core';
import { createServer } from 'node:http';
import { chromium, firefox } from 'playwright-core';
import { listen, Program, scratchFolder } from '../../support/processes';
import { eventually } from '../../support/wait';
import { scriptIn } from './commands';
import { find } from './programs';

/** For each profile, these load pages of Chromium's own, which cost more than most tests do. */
const COSTLY_FEATURES = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'SpareRendererForSitePerProcess',
];
/** Chromium heeds only the last list, so ours repeats those of Playwright's that a page can notice. */
const FEATURES_PLAYWRIGHT_AVOIDS = [
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'BlockOriginHeaderModificationOnRedirect',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'PaintHolding',
  'ThirdPartyStoragePartitioning',
  'Translate',
];
/** These would look for other machines. */
const NETWORK_FEATURES = [
  'AimEnabled',
  'DialMediaRouteProvider',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
];

const chromiumArgs = (...features) => [
  `--disable-features=${[...COSTLY_FEATURES, ...NETWORK_FEATURES, ...features]}`,
  // A page lives too briefly to repay the last of the optimising compilers.
  '--js-flags=--max-opt=2,--single-threaded-gc,--min-semi-space-size=32',
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  // A page under this name is no secure context, as one on an intranet without TLS is not.
  '--host-resolver-rules=MAP intranet.test 127.0.0.1',
];

export function launchChromium() {
  return chromium.launch({
    executablePath: find('chromium'),
    args: chromiumArgs(...FEATURES_PLAYWRIGHT_AVOIDS),
  });
}

const LAUNCHERS = {
  Chromium: launchChromium,
  // By this channel Playwright speaks WebDriver BiDi to a stock Firefox. From 1.65 on it needs a
  // command that Debian's lacks, which is why package.json holds it back.
  Firefox: () => firefox.launch({ channel: 'moz-firefox', executablePath: find('firefox-esr') }),
};
export const BROWSERS = Object.keys(LAUNCHERS);

/** Playwright's own keeps every page focused and none in the back-forward cache, unlike a user's. */
async function launchPlainChromium() {
  const program = new Program(find('chromium'), [
    ...chromiumArgs(),
    ...['--headless', '--no-sandbox', '--no-first-run', '--remote-debugging-port=0'],
    `--user-data-dir=${scratchFolder()}`,
    'about:blank',
  ]);
  const [address] = await eventually(() => [.../ws:\S+/.exec(program.stderr)], 60);
  const browser = await chromium.connectOverCDP(address, { noDefaults: true });
  const close = () => browser.close().finally(() => program.stop('SIGTERM'));
  return { profile: browser.contexts()[0], close };
}

/** A request that a test has intercepted may be under way, and would fail once its page is gone. */
async function closeProfile(context) {
  await Promise.all(context.pages().map((page) => page.unrouteAll({ behavior: 'ignoreErrors' })));
  await context.close();
}

/** Serves a product's page with the manual's two lines, under a strict policy. Its query fills them in. */
function servePage(request, response) {
  const { url, account, token, lang, dir } = Object.fromEntries(
    new URL(request.url, 'http://page').searchParams,
  );
  const origin = url && new URL(url).origin;
  response.writeHead(200, {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': `default-src 'none'; img-src 'self'; script-src ${origin}; connect-src 'self' ${origin}; require-trusted-types-for 'script'; trusted-types lit-html`,
  });
  const bell = `<script type="module" src="${url}/inbox.js"></script>
    <rollcall-inbox url="${url}" account="${account}" token="${token}"></rollcall-inbox>`;
  response.end(`<!doctype html><html lang="${lang}" dir="${dir}"><title>A product</title>
    <meta name="color-scheme" content="light dark"><meta name="viewport" content="width=device-width">
    <main><h1>A product</h1>${url ? bell : ''}<button>Elsewhere</button></main>`);
}

/** Gives a file's tests a browser and a product's site. A test fails if a page has had an error. */
export function useBrowser(name = 'Chromium') {
  /** A test can give the site further paths. Each function returns a status and a body for JSON. */
  const routes = {};
  const site = createServer(async (request, response) => {
    if (!routes[request.url]) return servePage(request, response);
    const [status, body] = await routes[request.url]();
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
  const [contexts, errors] = [[], []];
  let browser, port;
  beforeAll(async () => {
    [browser, port] = await Promise.all([LAUNCHERS[name](), listen(site)]);
  });
  afterAll(async () => {
    await browser.close();
    site.close();
  });
  afterEach(async () => {
    await Promise.all(contexts.splice(0).map((context) => context.close()));
    expect(errors.splice(0)).toEqual([]);
  });

  async function newProfile(options = {}) {
    const context = await browser.newContext(options);
    contexts.push({ close: () => closeProfile(context) });
    context.setDefaultTimeout(20_000);
    context.on('weberror', (error) => {
      // Firefox reports a failed request to another origin as an error, though it is caught.
      const { message } = error.error();
      if (!message.includes('Same Origin Policy')) errors.push(message);
    });
    context.on('console', (message) => {
      if (/Content Security Policy|Trusted/.test(message.text())) errors.push(message.text());
    });
    return context;
  }

  async function newPlainProfile() {
    const plain = await launchPlainChromium();
    contexts.push(plain);
    return plain.profile;
  }

  /** Opens a tab with the bell of `person`, whose token it uses. */
  async function openTab({ url, accountID, token = '' }, options = {}) {
    const { profile, host = '127.0.0.1', lang = 'en', dir = 'ltr', prepare, ...device } = options;
    const page = await (profile ?? (await newProfile(device))).newPage();
    await prepare?.(page);
    const query = new URLSearchParams({ url, account: accountID, token, lang, dir });
    await page.goto(`http://${host}:${port}/?${query}`);
    return new Tab(page);
  }
  return {
    newProfile,
    newPlainProfile,
    openTab,
    routes,
    siteUrl: () => `http://127.0.0.1:${port}`,
  };
}

/** A page with a bell, which tests find their way in by roles and names, as a screen reader does. */
export class Tab {
  constructor(page) {
    this.page = page;
    this.element = page.locator('rollcall-inbox');
    this.bell = page.locator('[part=bell]');
    this.panel = page.getByRole('dialog');
  }

  async open() {
    await this.bell.click();
    await this.panel.waitFor();
    return this;
  }

  view(name) {
    return this.panel.getByRole('tab', { name }).click();
  }

  row(text) {
    return this.panel.getByRole('listitem').filter({ hasText: text });
  }

  act(text, name) {
    return this.row(text).getByRole('button', { name, exact: true }).click();
  }

  /** Sets a property of the element. */
  set(name, value) {
    return this.element.evaluate((inbox, [key, to]) => void (inbox[key] = to), [name, value]);
  }

  button(name) {
    return this.panel.getByRole('button', { name, exact: true });
  }

  /** Runs the one script of docs/guides/add-the-bell.md that has this text, as a page would. */
  pasteFromManual(text) {
    return this.page.evaluate(`(() => { ${scriptIn('docs/guides/add-the-bell.md', text)} })()`);
  }

  /** Waits until the closed bell shows that it doesn't know the count, and says this for a reason. */
  doubts(reason) {
    return eventually(async () => {
      expect(await this.bell.innerText()).toBe('?');
      expect(await this.bell.getAttribute('aria-label')).toMatch(reason);
    }, 60);
  }

  counts(count) {
    return eventually(
      async () =>
        expect(await this.bell.getAttribute('aria-label')).toBe(`Notifications, ${count} unread`),
      40,
    );
  }

  summaries() {
    return this.panel.locator('[part=summary]').allInnerTexts();
  }

  lists(...summaries) {
    return eventually(async () => expect(await this.summaries()).toEqual(summaries), 40);
  }

  says(text) {
    return this.element.getByText(text).waitFor();
  }

  focusIsOn(pattern) {
    const focused = (inbox) => {
      const active = inbox.shadowRoot.activeElement;
      return active?.ariaLabel ?? active?.innerText ?? '';
    };
    return eventually(async () => expect(await this.element.evaluate(focused)).toMatch(pattern));
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Lists what axe finds on the whole page. */
  async violations() {
    await this.page.evaluate(axe);
    const { violations } = await this.page.evaluate('axe.run({ preload: false })');
    return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  }
}
