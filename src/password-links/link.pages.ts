import { html } from '../pages/html';
import type { PageRequest } from '../pages/page-request';
import { badNews, mainLink, newPasswordFields } from '../pages/parts';
import type { BrowserAnswer } from '../platform/http/representation';
import { LINK_HOURS, type LiveLink } from './password-links.service';

export function newPasswordPage(
  page: PageRequest,
  refused?: { email: string; fault: string },
): BrowserAnswer {
  // If the answer had a link's own address, opening another link there would load nothing.
  const action = page.urlOf('password', { sent: 'true' });
  const content = html`<noscript>
      ${badNews('This page needs JavaScript to read its link. Turn it on, and reload the page.')}
    </noscript>
    <form method="post" action="${action}" data-link-check="${page.urlOf('password/check')}">
      ${badNews(refused?.fault)}
      <input type="hidden" name="link" value="${page.form.get('link')}" />
      ${newPasswordFields(refused?.email ?? '', refused !== undefined)}
    </form>`;
  return page.show('Choose your password', content, refused ? 400 : 200);
}

/** @param link It is there if the link is good, and its user isn't enabled. */
export function deadLinkPage(page: PageRequest, link: LiveLink | undefined): BrowserAnswer {
  if (link) {
    const advice = html`<p>Ask your administrator to enable it, and then open this link again.</p>`;
    return page.show('Your user is not enabled', advice, 403);
  }
  const content = html`<p>
      A link works once and for ${LINK_HOURS} hours, and a newer one replaces it. This one has
      ended, or was not copied whole. Ask your administrator for a new one.
    </p>
    <p>If you have already chosen your password, you can sign in with it.</p>
    ${mainLink(page.urlOf('signIn'), 'Go to sign-in')}`;
  return page.show('This link no longer works', content, 400);
}
