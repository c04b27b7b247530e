/** Several pages share these pieces. */
import { type Html, html } from './html';

/** A field that it is about names it by `aria-describedby="notice"`. */
export function badNews(text: string | Html | undefined): Html | undefined {
  return text ? html`<p id="notice" class="notice bad" role="alert">${text}</p>` : undefined;
}

export function goodNews(text: string | Html): Html {
  return html`<p class="notice good" role="status">${text}</p>`;
}

/** A user's text can't turn the words around it, whatever its direction. */
export function named(text: string): Html {
  return html`<strong><bdi>${text}</bdi></strong>`;
}

export function mainLink(url: string, label: string | Html): Html {
  return html`<a class="button main" href="${url}">${label}</a>`;
}

/** The forms' script reveals the button. */
export function passwordInput(attributes: Html): Html {
  return html`<div class="secret">
    <input type="password" required autocapitalize="none" spellcheck="false" ${attributes} />
    <button type="button" hidden>Show</button>
  </div>`;
}

/** The address is there for password managers, which store the password under it. */
export function newPasswordFields(email: string, isRefused: boolean): Html {
  return html`<div>
      <label for="email">E-mail</label>
      <input id="email" name="email" autocomplete="username" readonly value="${email}" />
    </div>
    <div>
      <label for="newPassword">New password</label>
      ${passwordInput(
        html`id="newPassword" name="newPassword" autocomplete="new-password" autofocus
        aria-invalid="${String(isRefused)}" aria-describedby="${isRefused ? 'notice' : 'hint'}"`,
      )}
      <small id="hint">Use 8 characters or more. A few unrelated words make a good one.</small>
    </div>
    <button type="submit" class="main">Set password and sign in</button>`;
}
