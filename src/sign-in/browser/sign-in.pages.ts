import type { SignInMethod } from '../../auth/sign-in-method';
import { type Html, html } from '../../pages/html';
import type { PageRequest } from '../../pages/page-request';
import { badNews, goodNews, named, newPasswordFields, passwordInput } from '../../pages/parts';
import type { BrowserAnswer } from '../../platform/http/representation';
import { titleOf } from '../../sites/site.entity';
import type { SiteSummary } from '../../sites/sites.service';

interface Offer {
  next: string;
  site?: SiteSummary;
  methods: SignInMethod[];
  providerName?: string;
}

/** Says why an attempt has failed, and what to do next. */
export interface Setback {
  status: number;
  text: string | Html;
  headers?: Record<string, string>;
  /** The address stays as it was typed. */
  email?: string;
  /** The provider knows the person under an account that is of no use here, so it is to ask anew. */
  asksAnew?: boolean;
}

export const NOT_ENABLED: Setback = {
  status: 403,
  text: 'Your user is not enabled, so you cannot sign in. Ask your administrator.',
};

export function signInPage(page: PageRequest, offer: Offer, setback?: Setback): BrowserAnswer {
  const { site, methods, providerName } = offer;
  const takesPasswords = methods.includes('password');
  const content = html`
    ${
      site &&
      html`<p class="faint">Continue to ${named(titleOf(site))} at ${new URL(site.url).host}.</p>`
    }
    ${badNews(setback?.text) ?? (page.query.has('signedOut') && goodNews('You have signed out.'))}
    ${takesPasswords && passwordForm(page, offer, setback?.email)}
    ${takesPasswords && providerName && html`<p class="or">or</p>`}
    ${providerName && providerForm(page, offer, setback)}
    ${
      takesPasswords
        ? html`<small
            >If you have no password, or have forgotten it, ask your administrator.</small
          >`
        : !providerName && html`<p>Signing in is turned off here. Ask your administrator.</p>`
    }
  `;
  return page.show('Sign in', content, setback?.status, setback?.headers);
}

/** @param ticket It stands for the password that the person has just given. */
export function changePasswordPage(
  page: PageRequest,
  { email, ticket, fault }: { email: string; ticket: string; fault?: string },
): BrowserAnswer {
  const content = html`<p class="faint">
      Your password was meant for one use. Replace it to go on.
    </p>
    <form method="post">
      ${badNews(fault)}
      <input type="hidden" name="ticket" value="${ticket}" />
      ${newPasswordFields(email, fault !== undefined)}
    </form>`;
  return page.show('Choose a new password', content, fault ? 400 : 200);
}

/** The field is plain text, since one for addresses would rewrite a domain with accents. */
function passwordForm(page: PageRequest, { next, methods }: Offer, email = ''): Html {
  // A form without an action keeps the page's fragment, which the redirects then carry to the site.
  const isInPlace = page.request.routeOptions.url?.endsWith('/signIn');
  return html`<form method="post" ${!isInPlace && html`action="${page.urlOf('signIn', { next })}"`}>
    <div>
      <label for="email">E-mail${methods.includes('directory') && ' or user name'}</label>
      <input
        id="email"
        name="email"
        type="text"
        inputmode="email"
        autocomplete="username"
        autocapitalize="none"
        spellcheck="false"
        required
        value="${email}"
        ${!email && 'autofocus'}
      />
    </div>
    <div>
      <label for="password">Password</label>
      ${passwordInput(
        html`id="password" name="password" autocomplete="current-password"
        ${email && html`autofocus aria-describedby="notice"`}`,
      )}
    </div>
    <button type="submit" class="main">Sign in</button>
  </form>`;
}

function providerForm(page: PageRequest, offer: Offer, setback?: Setback): Html {
  const { next, methods, providerName } = offer;
  return html`<form method="post" action="${page.urlOf('signIn/provider', { next })}">
    ${setback?.asksAnew && html`<input type="hidden" name="anew" value="true" />`}
    <button type="submit" class="${!methods.includes('password') && 'main'}">
      Continue with ${providerName}
    </button>
  </form>`;
}
