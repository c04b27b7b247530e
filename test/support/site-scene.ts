import { signedIn } from './cookie-browser';
import { query } from './database';
import { newOwner } from './tenant';

/** An account with a site that admits a team, and a member without a role who has signed in to Rollcall. */
export async function siteScene(url = undefined, settings = undefined) {
  const owner = await newOwner(url, settings);
  const [team, person] = await Promise.all([owner.addGroup(), owner.addPerson()]);
  const [site, browser] = await Promise.all([
    owner.addSite({ name: 'wiki', title: 'The Wiki', groupIDs: [team.id] }),
    signedIn(owner, person),
    owner.join(team, person),
  ]);
  return { owner, team, person, site, browser };
}

/** The same, once the member has opened the site. */
export async function enteredScene(url = undefined, settings = undefined) {
  const scene = await siteScene(url, settings);
  expect(await scene.browser.open(`${scene.site.url}/`)).toHaveStatus(200);
  return scene;
}

/** Has a signed-in browser begin to open a page of a site, and returns the callback's URL unvisited. */
export async function callbackFor(browser, url) {
  const toEnter = await browser.step('GET', url);
  return (await browser.step('GET', toEnter.location)).location;
}

/** The name and the value of the one cookie of this kind, such as `site`, that a browser has for a URL. */
export function cookieOf(browser, url, kind) {
  const found = [...browser.cookiesAt(url)].filter(([name]) => name.includes(`rollcall-${kind}-`));
  expect(found).toHaveLength(1);
  return found[0];
}

/** Brings the expiry of the account's sessions, links or codes nearer, as if `interval` had passed. */
export function ageRows({ accountID }, table, interval, url = undefined) {
  return query(
    `UPDATE ${table} SET expires_at = expires_at - $2::interval WHERE account_id = $1`,
    [accountID, interval],
    url,
  );
}

export async function countRows({ accountID }, table, url = undefined) {
  return (await query(`SELECT FROM ${table} WHERE account_id = $1`, [accountID], url)).length;
}
