import { html } from '../../pages/html';
import type { PageRequest } from '../../pages/page-request';
import { goodNews, named } from '../../pages/parts';
import type { BrowserAnswer } from '../../platform/http/representation';
import type { Visitor } from '../../sessions/visitors.service';
import { type Site, titleOf } from '../../sites/site.entity';

export function homePage(
  page: PageRequest,
  { email }: Visitor,
  sites: Pick<Site, 'name' | 'title' | 'url'>[],
): BrowserAnswer {
  const items = sites.map(
    (site) =>
      html`<li>
        <a href="${site.url}/"><bdi>${titleOf(site)}</bdi></a>
        <small>${new URL(site.url).host}</small>
      </li>`,
  );
  const content = html`<p class="faint">You are signed in as ${named(email)}.</p>
    ${page.query.has('passwordSet') && goodNews('Your password is set.')}
    ${
      sites.length > 0
        ? html`<ul>
            ${items}
          </ul>`
        : html`<p>
            No site admits you yet. Open the one that you need to ask for access, or ask your
            administrator.
          </p>`
    }
    <form method="post" action="${page.urlOf('signOut')}">
      <button type="submit">Sign out</button>
    </form>`;
  return page.show('Your sites', content);
}

export function signOutPage(page: PageRequest, { email }: Visitor): BrowserAnswer {
  const content = html`<p class="faint">You are signed in as ${named(email)}.</p>
    <p>This signs you out of every site that you opened with this sign-in.</p>
    <form method="post"><button type="submit" class="main" autofocus>Sign out</button></form>
    <a class="button" href="${page.urlOf(page.next)}">Stay signed in</a>`;
  return page.show('Sign out?', content);
}
