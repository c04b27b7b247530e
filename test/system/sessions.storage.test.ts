/** What becomes of the rows of sessions, links and codes. */
import { CookieBrowser, signedIn } from '../support/cookie-browser';
import { newDatabase } from '../support/database';
import { rollcall } from '../support/processes';
import { sharedSettings, useReplicas } from '../support/replica';
import { ageRows, countRows, enteredScene } from '../support/site-scene';
import { eventually } from '../support/wait';

const startReplica = useReplicas();
const TABLES = ['sessions', 'password_links', 'site_codes'];

let settings, url;
beforeAll(async () => {
  settings = { DATABASE_URL: await newDatabase() };
  ({ url } = await startReplica(settings, { intervals: { tokenPurgeMs: 50 } }));
});

it('what has run out or was ended is purged, a session with its event, and the rest stays', async () => {
  const { owner, person, site, browser } = await enteredScene(url, settings);
  const counts = () =>
    Promise.all(TABLES.map((table) => countRows(owner, table, settings.DATABASE_URL)));
  await owner.linkFor(person);
  for (const table of TABLES) await ageRows(owner, table, '72 hours', settings.DATABASE_URL);
  await eventually(async () => expect(await counts()).toEqual([0, 0, 0]));

  await browser.signIn(person);
  await browser.open(`${site.url}/`);
  await ageRows(owner, 'site_codes', '1 minute', settings.DATABASE_URL);
  const disabled = await owner.addPerson();
  await signedIn(owner, disabled);
  await owner.linkFor(person);
  await owner.edit('user', disabled.userID, { isEnabled: false });
  await eventually(async () => expect(await counts()).toEqual([1, 1, 0]));
  expect(await browser.check(site)).toHaveStatus(200);
  expect(
    await owner.column('/events', 'details', { filter: 'name eq rollcall.session.deleted' }),
  ).toMatchObject(
    [person, disabled].map(({ userID }) => ({ user: { id: userID }, via: 'expiry' })),
  );
});

it('`rollcall database copy` keeps sessions, the cookies of sites, and links', async () => {
  const { owner, person, site, browser } = await enteredScene(url, settings);
  // Copying this user's password must not count as changing it.
  const link = await owner.linkFor(person);
  const DATABASE_URL = await newDatabase();
  expect(
    await rollcall(['database', 'copy', '--to', DATABASE_URL], {
      ...sharedSettings(),
      ...settings,
    }),
  ).toMatchObject({ code: 0 });

  browser.url = (await startReplica({ DATABASE_URL })).url;
  expect([await browser.isSignedIn(), (await browser.check(site)).status]).toEqual([true, 200]);
  expect(await new CookieBrowser(browser).useLink(link)).toHaveStatus(200);
  expect(await browser.isSignedIn()).toBe(false);
});
