/** A replica of 0.2.0 knows nothing of sessions, links or sites. It ends them, and is opened by none. */
import { CookieBrowser, PASSWORD, signedIn } from '../../support/cookie-browser';
import { INBOX } from '../../support/tenant';
import { Installation } from '../support/upgrade/installation';
import { RELEASES } from '../support/upgrade/release';

describe('beside a replica of 0.2.0', () => {
  let installation, owner, earlier, team, person, site, browser;

  beforeAll(async () => {
    installation = await Installation.onNewDatabase(
      RELEASES.find(({ version }) => version === '0.2.0'),
    );
    const { released, today } = installation;
    await released.serve();
    const account = await released.createAccount('Test', 'owner@example.com');
    await today.serve();
    [owner, earlier] = [today.as(account), released.as(account)];
  });
  afterAll(() => installation?.stop());

  beforeEach(async () => {
    [team, person] = [await owner.addGroup(), await owner.addPerson('viewer')];
    await owner.join(team, person);
    site = await owner.addSite({ groupIDs: [team.id] });
    browser = await signedIn(owner, person);
    expect(await browser.open(`${site.url}/`)).toHaveStatus(200);
  });

  it.each([
    [
      'changes the password',
      () =>
        earlier.signIn({ email: person.email, password: PASSWORD, newPassword: 'a new password' }),
    ],
    ['deletes the user', () => earlier.must('DELETE', `/users/${person.userID}`)],
  ])('a session and a link end when it %s', async (_name, end) => {
    const link = await owner.linkFor(person);
    await end();
    expect([await browser.isSignedIn(), (await browser.check(site)).status]).toEqual([false, 401]);
    expect(await new CookieBrowser(owner).useLink(link)).toHaveStatus(400);
  });

  it('a session stays ended when it disables the user and enables them again', async () => {
    for (const isEnabled of [false, true]) await earlier.edit('user', person.userID, { isEnabled });
    expect([await browser.isSignedIn(), (await browser.check(site)).status]).toEqual([false, 401]);
  });

  it('a group that it deletes drops out of a site', async () => {
    await earlier.must('DELETE', `/groups/${team.id}`);
    expect(await owner.read(`/sites/${site.id}`)).toMatchObject({ groupIDs: [] });
    expect(await browser.check(site)).toHaveStatus(403);
  });

  it("it takes no session's token, nor an inbox token made by one, and gives the scope gateway no further reach", async () => {
    const there = (holder) => installation.released.as(holder);
    const session = await browser.tokenFor(owner);
    for (const holder of [session, await session.browserOf(session)]) {
      expect(await holder.get(INBOX)).toHaveStatus(200);
      expect(await there(holder).get(INBOX)).toBeProblem(4);
    }
    expect([401, 403]).toContain(
      (await there(await owner.narrowed('gateway')).get('/users')).status,
    );
  });

  it('its gate passes nobody', async () => {
    const path = `/accounts/${owner.accountID}/gate/${site.name}/check`;
    const headers = { cookie: browser.cookieHeaderFor(site.url) };
    expect(await installation.released.as(person).get(path, headers)).toHaveStatus(404);
  });
});
