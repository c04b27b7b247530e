/** People in Chromium, through each gateway of deploy/protect/sites, with two replicas taking turns. */
import { useBrowser } from '../support/browser';
import { PASSWORD } from '../support/directories/directory';
import { OpenLdap } from '../support/directories/open-ldap';
import { Site as Branch } from '../support/site';
import { Company } from '../support/sites/company';
import { sendTo } from '../support/sites/jar';
import { PersonTab } from '../support/sites/person-tab';
import { Provider, verified } from '../support/sites/provider';
import { Rollcall } from '../support/sites/rollcall';

/** The longest path that is kept, with all that a careless decoding or encoding would change. */
const PATH = '/a%2Fb/%C3%A4%20c;d/%2541?q=x%26y%3Dz+w&next=//other.localhost/%3F&q=&long='.padEnd(
  16_000,
  '%7e-',
);

const browser = useBrowser();
const directory = new OpenLdap();
const rollcalls = {};
let provider;

beforeAll(async () => {
  provider = await Provider.reserve();
  const settings = { ...provider.settings, DIRECTORY_SIGN_IN_ACCOUNTS: '*' };
  const start = async (front) =>
    (rollcalls[front] = await Rollcall.start({ settings, count: 2, front }));
  await Promise.all([start('http'), start('https'), directory.start()]);
  await provider.start(rollcalls.http.url, rollcalls.https.url);
});
afterAll(() =>
  Promise.all([provider, directory, ...Object.values(rollcalls)].map((part) => part.stop())),
);

/** Each of these adds a member of the team, who knows how to sign in. */
const WAYS = {
  'a local password': async (company) => {
    const person = await company.addMember();
    return { ...person, signIn: (tab) => tab.signIn(person) };
  },
  "a directory's password": async (company) => {
    const branch = await Branch.of(directory, { owner: company.owner });
    await branch.addTeam('member');
    await branch.connect();
    const { id: userID, email } = await branch.user('member');
    await company.owner.join(company.team, { userID });
    return { userID, email, signIn: (tab) => tab.signIn({ email, password: PASSWORD }) };
  },
  'a provider': async (company) => {
    const person = await company.addNewcomer();
    return { ...person, signIn: (tab) => tab.signInAtProvider(verified(person.email)) };
  },
};

describe.each([
  ['nginx', 'http', 'a local password'],
  ['Caddy', 'http', "a directory's password"],
  ['Traefik', 'http', 'a provider'],
  ['nginx', 'https', 'a provider'],
])('behind %s over %s, with %s', (gateway, scheme, way) => {
  let company, owner, person, profile, wiki;

  beforeAll(async () => {
    company = await Company.start(rollcalls[scheme], gateway);
    ({ owner } = company);
    person = await WAYS[way](company);
  });
  afterAll(() => company.stop());

  async function arrive(path) {
    profile = await browser.newProfile({ ignoreHTTPSErrors: true });
    wiki = await PersonTab.open(profile, company.wiki + path);
    await wiki.says('Continue to The wiki');
    await person.signIn(wiki);
    await wiki.greets(person);
  }

  it('a member lands on the very address, enters a second site unasked, and signs out of both at once', async () => {
    await arrive(PATH);
    expect(wiki.page.url()).toBe(company.wiki + PATH);
    expect(company.received.map(({ url }) => url)).toEqual([PATH]);

    const docs = await PersonTab.open(profile, `${company.docs}/start?a=%2F`);
    await docs.greets(person);
    expect(docs.page.url()).toBe(`${company.docs}/start?a=%2F`);

    const cookies = (await profile.cookies()).filter(({ name }) => name.includes('rollcall'));
    expect(cookies).toHaveLength(6);
    const secure = scheme === 'https';
    for (const cookie of cookies) {
      expect(cookie).toMatchObject({ httpOnly: true, sameSite: 'Lax', path: '/', secure });
      expect(cookie.name).toMatch(secure ? /^__Host-rollcall-/ : /^rollcall-/);
      expect(cookie.domain).toMatch(/^(rollcall|wiki|docs)\./);
    }

    await docs.page.goto(`${company.docs}/_rollcall/signOut`);
    await docs.click('Sign out');
    await docs.says('You have signed out.');
    await wiki.reload();
    await wiki.shows('Sign in');
  });

  it('someone who is removed is refused at once and asks for access; someone who is disabled is signed out', async () => {
    await arrive('/page');
    await owner.leave(company.team, person);
    expect(await wiki.reload()).toBe(403);
    await wiki.says(`You are signed in as ${person.email}, and The wiki does not admit you.`);

    await wiki.click('Ask for access');
    await wiki.fill('Reason', 'I write the release notes.');
    await wiki.click('Send request');
    await wiki.shows('Your request is waiting');
    const [request] = await owner.items('/accessRequests');
    expect(request).toMatchObject({ userID: person.userID, reason: 'I write the release notes.' });
    await owner.must('POST', `/accessRequests/${request.id}/approve`, {});
    await wiki.reload();
    await wiki.click('Open it');
    await wiki.greets(person);

    await expectNothingElseOpens();

    await owner.edit('user', person.userID, { isEnabled: 'false' });
    await wiki.reload();
    await wiki.shows('Sign in');
  });

  /** Replays all that the wiki has received, while the person's session holds. */
  async function expectNothingElseOpens() {
    const { accountID } = owner;
    const [replica] = rollcalls[scheme].replicas;
    const received = company.received.filter(({ headers }) => headers.host.startsWith('wiki.'));
    expect(JSON.stringify(received)).not.toMatch(/_rollcall\/callback|code=/);

    const last = { ...received.at(-1).headers };
    delete last.host;
    const replay = (url, headers, method = 'GET') =>
      sendTo(method, url, { headers, ca: company.gateway.ca });
    expect(await replay(company.wiki, last)).toHaveStatus(200);

    // Any long word may be a secret. Each is tried as a token, and under the name of every cookie.
    const words = new Set(JSON.stringify(received).match(/(?<![\w.-])[\w.-]{30,1000}(?![\w.-])/g));
    expect(words).toContain(/site-wiki-[^=]+=([^;]+)/.exec(last.cookie)[1]);
    const names = [`session-${accountID}`, `site-docs-${accountID}`].map(
      (name) => `${scheme === 'https' ? '__Host-' : ''}rollcall-${name}`,
    );
    const guesses = [...words].map((word) => ({
      authorization: `Bearer ${word}`,
      cookie: names.map((name) => `${name}=${word}`).join('; '),
    }));
    const base = `${replica.url}/accounts/${accountID}`;
    const origin = new URL(rollcalls[scheme].url).origin;
    for (const [index, headers] of [last, ...guesses].entries()) {
      const guesser = { ...headers, origin, 'x-forwarded-for': `10.0.0.${index}` };
      expect(await replay(`${base}/core/v1/whoami`, guesser)).toHaveStatus(401);
      expect(await replay(`${base}/scim/v2/Users`, guesser)).toHaveStatus(401);
      expect(await replay(`${base}/session/token`, guesser, 'POST')).toHaveStatus(401);
      expect(await replay(`${base}/gate/docs/check`, guesser)).toHaveStatus(401);
    }
    expect((await replay(company.docs, last)).status).toBe(302);
  }
});

it.each(['Caddy', 'Traefik'])('%s also serves its sites over TLS', async (gateway) => {
  const company = await Company.start(rollcalls.https, gateway);
  try {
    const person = await company.addMember();
    const profile = await browser.newProfile({ ignoreHTTPSErrors: true });
    const tab = await PersonTab.open(profile, company.wiki + PATH);
    await tab.signIn(person);
    await tab.greets(person);
    expect(tab.page.url()).toBe(company.wiki + PATH);
  } finally {
    await company.stop();
  }
});
