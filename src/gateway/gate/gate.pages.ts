/** A gateway shows these on the site's own host. The site could read them, so they hold no secret. */
import { page } from '../../pages/answers';
import { html } from '../../pages/html';
import { mainLink, named } from '../../pages/parts';
import type { BrowserAnswer } from '../../platform/http/representation';
import { titleOf } from '../../sites/site.entity';
import type { SiteSummary } from '../../sites/sites.service';

export function refusalPage(
  site: SiteSummary,
  email: string,
  links: { ask: string; signOut: string },
): BrowserAnswer {
  const content = html`<p>
      You are signed in as ${named(email)}, and ${named(titleOf(site))} does not admit you.
    </p>
    ${mainLink(links.ask, 'Ask for access')}
    <a class="button" href="${links.signOut}">Sign out</a>`;
  return page('You have no access', content, { status: 403 });
}

export function lostCodePage(site: SiteSummary, target: string): BrowserAnswer {
  const content = html`<p>
      The step that lets you into ${named(titleOf(site))} works once, for a minute, in the browser
      that began it.
    </p>
    ${mainLink(target, 'Try again')}
    <small>If this page comes back, allow cookies for ${new URL(site.url).hostname}.</small>`;
  return page('That sign-in did not finish', content, { status: 401 });
}

/** A redirect would lose what the person typed, where the Back button keeps it. */
export function unsentFormPage(site: SiteSummary): BrowserAnswer {
  const content = html`<p>
      You are not signed in, so ${named(titleOf(site))} has not received your form. Sign in, then go
      back in this tab and send it again.
    </p>
    <a class="button main" href="${site.url}/" target="_blank">Sign in, in a new tab</a>`;
  return page('Sign in first', content, { status: 401 });
}
