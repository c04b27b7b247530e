/** This improves the pages' forms. All but a password link's also work without it. */

/** A second click would send a link or a password again, and show that answer instead. */
function sendOnce(form: HTMLFormElement): void {
  form.addEventListener('submit', (event) => {
    if (form.getAttribute('aria-busy') === 'true') event.preventDefault();
    form.setAttribute('aria-busy', 'true');
    // The person may stop the request, and try again.
    setTimeout(() => form.removeAttribute('aria-busy'), 5000);
  });
  addEventListener('pageshow', () => form.removeAttribute('aria-busy'));
}

function offerToShow(input: HTMLInputElement): void {
  const button = input.nextElementSibling as HTMLButtonElement;
  const show = (isShown: boolean): void => {
    input.type = isShown ? 'text' : 'password';
    button.textContent = isShown ? 'Hide' : 'Show';
  };
  button.hidden = false;
  button.addEventListener('click', () => show(input.type === 'password'));
  // A browser would remember a text field's value, and a password manager would overlook it.
  input.form?.addEventListener('submit', () => show(false));
}

/** Puts the link's secret into the form, and finds out whose link it is. That uses nothing up. */
async function readLink(form: HTMLFormElement, checkUrl: string): Promise<void> {
  const field = (name: string): HTMLInputElement =>
    form.elements.namedItem(name) as HTMLInputElement;
  // Opening another link in this tab changes only the fragment.
  addEventListener('hashchange', () => location.reload());
  if (field('link').value) return;
  // A mail or a chat may take the sentence's full stop into the link.
  const link = (field('link').value = /[\w-]{43}/.exec(location.hash)?.[0] ?? '');
  const response = await fetch(checkUrl, { method: 'POST', body: new URLSearchParams({ link }) });
  if (!response.ok) return;
  const { email } = (await response.json()) as { email?: string };
  // The answer to the form says why a link can't be used.
  if (email) field('email').value = email;
  else form.submit();
}

document.querySelectorAll<HTMLInputElement>('.secret input').forEach(offerToShow);
for (const form of Array.from(document.forms)) {
  sendOnce(form);
  // If the check fails, sending the form will still say what is wrong.
  if (form.dataset.linkCheck) readLink(form, form.dataset.linkCheck).catch(() => undefined);
}
