import type { FastifyRequest } from 'fastify';
import type { Problem } from '../platform/http/problem';
import type { BrowserAnswer } from '../platform/http/representation';
import { page } from './answers';
import { html } from './html';
import { mainLink } from './parts';
import { NEEDS_PUBLIC_URL } from './public-address.service';

/** Shows a problem for which its route has no better words. */
export function problemPage(problem: Problem, request: FastifyRequest): BrowserAnswer {
  const { status } = problem;
  const [title, text] = wordsFor(problem);
  const isPassing = status >= 500 || status === 429;
  const start = request.page?.urlOf('signIn', { next: request.page.next });
  const onward = !isPassing && start && mainLink(start, 'Continue');
  const reference = status >= 500 && html`<small>Reference: ${request.id}</small>`;
  return page(
    title,
    html`<p>${text}</p>
      ${onward} ${reference}`,
    { status },
  );
}

/** Says how long a problem asks a person to wait, as in "a minute". */
export function waitOf({ headers }: Problem): string {
  const minutes = Math.ceil(Number(headers['retry-after'] ?? 1) / 60);
  return minutes > 1 ? `${minutes} minutes` : 'a minute';
}

function wordsFor(problem: Problem): [title: string, text: string] {
  const { status, reason } = problem;
  if (reason === NEEDS_PUBLIC_URL) return ['Signing in is not set up', reason];
  if (status === 429)
    return ['Too many requests', `Wait ${waitOf(problem)}, and reload this page.`];
  if (status < 500) return [status === 404 ? 'Nothing is here' : 'That did not work', reason];
  return [
    'Rollcall is not available',
    "It can't check your access right now. Wait a moment, and reload this page. If this goes on, tell your administrator.",
  ];
}
