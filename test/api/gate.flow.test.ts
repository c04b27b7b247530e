/** How a browser gets from a site's page, by way of Rollcall, back to that page. */
import fc from 'fast-check';
import { CookieBrowser, linkOn, PASSWORD, textOf } from '../support/cookie-browser';
import { dump } from '../support/database';
import { sharedUrls } from '../support/replica';
import { seed } from '../support/seed';
import { ageRows, callbackFor, countRows, siteScene } from '../support/site-scene';
import { times } from '../support/wait';

let owner, team, person, site, browser, wanted;
beforeAll(async () => {
  ({ owner, team, person, site, browser } = await siteScene());
  wanted = `${site.url}/a%2Fb/caf%C3%A9?q=a+b%26c&q=%25&next=https://other.example/`;
});
beforeEach(() => browser.cookiesAt(site.url).clear());

const credentials = () => ({ email: person.email, password: PASSWORD });
const isIn = async (who) => (await who.check(site)).status === 200;

describe('a member', () => {
  it('signs in and lands on the very page that they asked for, and a second site asks nothing', async () => {
    const fresh = new CookieBrowser(owner);
    const page = await fresh.open(wanted);
    expect(textOf(page)).toContain(`Continue to The Wiki at ${new URL(site.url).host}.`);
    const retry = await fresh.submit(page, { ...credentials(), password: 'a slip' });
    expect(await fresh.submit(retry, credentials())).toMatchObject({ status: 200, url: wanted });

    const second = await owner.addSite({ groupIDs: [team.id] });
    const { trail, headers } = await fresh.open(`${second.url}/x`);
    expect(trail.map(({ status }) => status)).toEqual([302, 302, 302, 200]);
    expect(headers['x-rollcall-user']).toBe(person.userID);
    for (const step of trail) expect(step.headers['cache-control']).toBe('no-store');
  });

  it('can take each step on another replica', async () => {
    const fresh = new CookieBrowser(owner);
    let count = 0;
    const step = (method, url, options) => {
      const last = fresh.url;
      fresh.url = sharedUrls()[++count % 2];
      return fresh.step(method, url.replace(last, fresh.url), options);
    };
    const follow = async (answer) =>
      answer.location ? follow(await step('GET', answer.location)) : answer;
    const page = await follow(await step('GET', wanted));
    const landed = await follow(await step('POST', page.url, { form: credentials() }));
    expect(landed).toMatchObject({ status: 200, url: wanted });
  });

  it('signs out from /_rollcall/signOut only by a click, and can then sign in to the site again', async () => {
    const fresh = new CookieBrowser(owner);
    await fresh.submit(await fresh.open(wanted), credentials());
    const question = await fresh.open(`${site.url}/_rollcall/signOut`);
    const stayed = await fresh.open(linkOn(question, 'Stay signed in'));
    expect(stayed).toMatchObject({ status: 200, url: `${site.url}/` });

    const page = await fresh.submit(question);
    expect([textOf(page), await isIn(fresh)]).toEqual([
      expect.stringContaining('You have signed out.'),
      false,
    ]);
    expect(await fresh.submit(page, credentials())).toMatchObject({
      status: 200,
      url: `${site.url}/`,
    });
  });

  it('whose browser takes no cookie from the site is told so, and goes round in no loop', async () => {
    const callback = await callbackFor(browser, wanted);
    browser.cookiesAt(site.url).clear();
    const page = await browser.open(callback);
    expect([page.status, page.trail.length]).toEqual([401, 1]);
    expect(textOf(page)).toContain('allow cookies');
  });
});

describe('the return path', () => {
  /** Where the flow ends for a gateway that says this was asked for. Every step is on the way there. */
  async function returnFor(uri) {
    browser.cookiesAt(site.url).clear();
    const start = await browser.step('GET', `${site.url}/`, {
      headers: { 'x-forwarded-uri': uri },
    });
    const callback = (await browser.step('GET', start.location)).location;
    return (await browser.step('GET', callback)).location;
  }

  it('comes back exactly or as "/", and never leads to another host', async () => {
    const awkward = fc.constantFrom(
      ...'/ // \\ /\\ @ : . .. ? # & = + ; % %2F %0D%0A %zz " < \' {'.split(' '),
      'other.example',
      'https://',
    );
    const piece = fc.oneof(awkward, fc.stringMatching(/^[!-~]{1,8}$/));
    const uris = fc
      .tuple(fc.constantFrom('/', '/', ''), fc.array(piece, { maxLength: 8 }))
      .map(([start, pieces]) => start + pieces.join(''));
    const comesBack = async (uri) => {
      const location = await returnFor(uri);
      expect(location).toBe(site.url + (uri.startsWith('/') ? uri : '/'));
      expect(new URL(location).origin).toBe(site.url);
    };
    const examples = [
      '//other.example',
      '/\\other.example',
      '@other.example',
      '.other.example',
      ':1',
    ].map((uri) => [uri]);
    await fc.assert(fc.asyncProperty(uris, comesBack), { seed, numRuns: 60, examples });
  });

  it("has the bytes escaped that a URL can't hold", async () => {
    const uri = Buffer.from('/\t/a b/é').toString('latin1');
    expect(await returnFor(uri)).toBe(`${site.url}/%09/a%20b/%C3%A9`);
  });

  it('may have 16,000 characters, also through the sign-in page, and is "/" beyond that', async () => {
    const longest = '/?q='.padEnd(16_000, '%41');
    const fresh = new CookieBrowser(owner);
    const landed = await fresh.submit(await fresh.open(site.url + longest), credentials());
    expect([landed.status, landed.url]).toEqual([200, site.url + longest]);
    expect(await returnFor(`${longest}a`)).toBe(`${site.url}/`);
  });

  it('stays on the site when a link to Rollcall was tampered with', async () => {
    const enter = new URL((await browser.step('GET', wanted)).location);
    for (const path of [
      '@other.example',
      '.other.example',
      'https://other.example',
      '/_rollcall/signOut',
    ])
      for (const flow of [enter.searchParams.get('flow'), '']) {
        const query = new URLSearchParams({ flow, path: Buffer.from(path).toString('base64url') });
        expect((await browser.open(`sites/wiki/enter?${query}`)).url).toBe(`${site.url}/`);
      }
  });
});

describe('a code', () => {
  async function expectRefused(who, callback) {
    const answer = await who.step('GET', callback);
    expect([answer.headers['set-cookie'], await isIn(who)]).toEqual([undefined, false]);
    return answer;
  }

  it('works once, however many ask at the same moment', async () => {
    const callback = await callbackFor(browser, wanted);
    const [copies, late] = [times(6, () => browser.copy()), browser.copy()];
    const answers = await Promise.all(
      copies.map((copy, n) =>
        Object.assign(copy, { url: sharedUrls()[n % 2] }).step('GET', callback),
      ),
    );
    expect(answers.filter(({ headers }) => headers['set-cookie'])).toHaveLength(1);
    expect(await expectRefused(late, callback)).toHaveStatus(401);
  });

  it('that the Back button brings up again leads on to the page', async () => {
    const callback = await callbackFor(browser, wanted);
    await browser.open(callback);
    expect(await browser.open(callback)).toMatchObject({ status: 200, url: wanted });
  });

  it('works for a minute, and then offers to try again', async () => {
    const inTime = await callbackFor(browser, wanted);
    await ageRows(owner, 'site_codes', '45 seconds');
    expect(await browser.copy().open(inTime)).toMatchObject({ status: 200, url: wanted });

    const late = await callbackFor(browser, wanted);
    await ageRows(owner, 'site_codes', '60 seconds');
    const page = await expectRefused(browser, late);
    expect(await browser.open(linkOn(page, 'Try again'))).toMatchObject({
      status: 200,
      url: wanted,
    });
  });

  it('is no use in another browser, whether or not that has begun a flow, and is then spent', async () => {
    const [idle, begun] = times(2, () => new CookieBrowser(owner));
    await begun.step('GET', wanted);
    for (const other of [idle, begun]) {
      const callback = await callbackFor(browser, wanted);
      await expectRefused(other, callback);
      await expectRefused(browser, callback);
    }
  });

  it('is no use once its session has ended', async () => {
    const fresh = new CookieBrowser(owner);
    await fresh.signIn(person);
    const callback = await callbackFor(fresh, wanted);
    await fresh.post('signOut');
    expect(await expectRefused(fresh, callback)).toHaveStatus(401);
  });

  it('is stored only as a hash, and a garbled one is refused', async () => {
    const callback = await callbackFor(browser, wanted);
    const code = new URL(callback).searchParams.get('code');
    const stored = JSON.stringify(await dump(owner.accountID));
    for (const text of [
      code,
      Buffer.from(code).toString('hex'),
      Buffer.from(code, 'base64url').toString('hex'),
    ])
      expect(stored).not.toContain(text);
    for (const garbled of ['', '%00', '%ff', code.slice(1), 'a'.repeat(10_000)])
      expect(await expectRefused(browser, callback.replace(code, garbled))).toHaveStatus(401);
  });
});

describe('several tabs', () => {
  const pagesOf = (count) => times(count, (n) => `${site.url}/tab/${n}`);

  it('that race for the first cookie all land on their own pages, and leave two cookies', async () => {
    const pages = pagesOf(8);
    const landed = await Promise.all(pages.map((page) => browser.open(page)));
    expect(landed.map(({ status, url }) => [status, url])).toEqual(pages.map((url) => [200, url]));
    expect(browser.cookiesAt(site.url).size).toBe(2);
  });

  it("that wait at the sign-in page each go on, and none ends another's sign-in", async () => {
    const [fresh, pages] = [new CookieBrowser(owner), pagesOf(3)];
    const [first, second, third] = await Promise.all(pages.map((page) => fresh.open(page)));
    const landed = await Promise.all(
      [second, first].map((tab) => fresh.submit(tab, credentials())),
    );
    landed.reverse().push(await fresh.open(third.url));
    expect(landed.map(({ status, url }) => [status, url])).toEqual(pages.map((url) => [200, url]));
    expect([...fresh.jar.values()].map(({ size }) => size)).toEqual([2, 2]);

    await fresh.post('signOut');
    expect(await isIn(fresh)).toBe(false);
  });
});

it('a stranger who begins flows stores nothing, and a session keeps only its newest 100 codes', async () => {
  const scene = await siteScene();
  const page = `${scene.site.url}/`;
  const before = await dump(scene.owner.accountID);
  await new CookieBrowser(scene.owner).open(page);
  expect(await dump(scene.owner.accountID)).toEqual(before);

  const { location } = await scene.browser.step('GET', page);
  let callback;
  for (let count = 0; count < 102; count++)
    callback = (await scene.browser.step('GET', location)).location;
  expect(await countRows(scene.owner, 'site_codes')).toBe(100);
  expect(await scene.browser.open(callback)).toHaveStatus(200);
});
