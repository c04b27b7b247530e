/** These are the ways in which a sign-in with the provider can fail, in words for the person. */
import type { AddressVerdict } from '../../auth/provider.claims';
import { html } from '../../pages/html';
import { named } from '../../pages/parts';
import { messageOf } from '../../platform/config/operator.error';
import { truncate } from '../../platform/http/text';
import type { Setback } from '../browser/sign-in.pages';

/** The errors of `openid-client` have some of these. */
interface ProviderError extends Error {
  code?: string;
  /** This is the provider's own code, such as `access_denied`. */
  error?: string;
  status?: number;
}

export const LOST_FLOW: Setback = {
  status: 400,
  text: 'That sign-in took too long, or began in another browser. Check that cookies are allowed, and try again.',
};

/** The person has proved that the address is theirs, so this tells no stranger anything. */
export function unknownUser(provider: string, address: string): Setback {
  const text = html`${provider} knows you as ${named(truncate(address, 254))}, but there is no such
  user here. Ask your administrator to add you, or continue with another account.`;
  return { status: 403, text, asksAnew: true };
}

export function unusableAddress(provider: string, verdict: AddressVerdict): Setback {
  const text =
    verdict.is === 'missing'
      ? `Rollcall got no e-mail address for you from ${provider}. Ask your administrator.`
      : html`Your address ${named(truncate(verdict.address, 254))} is not verified by ${provider}.
        Verify it there and try again, or ask your administrator.`;
  return { status: 403, text, asksAnew: true };
}

export function failureSetback(provider: string, error: unknown): Setback {
  const { name, code, error: refusal, status, cause } = error as ProviderError;
  if (refusal === 'access_denied') {
    const text = `The sign-in was cancelled, or ${provider} refused it. Try again, or ask your administrator for access.`;
    return { status: 403, text };
  }
  if (refusal === 'invalid_grant') return LOST_FLOW;
  const isDown =
    (name === 'TypeError' && cause !== undefined) ||
    code === 'OAUTH_TIMEOUT' ||
    refusal === 'temporarily_unavailable' ||
    (status ?? (cause instanceof Response ? cause.status : 0)) >= 500;
  return isDown
    ? { status: 503, text: `Rollcall can't reach ${provider}. Wait a moment, and try again.` }
    : {
        status: 400,
        text: `The answer from ${provider} can't be used. Try again. If this goes on, tell your administrator: Rollcall's log has the cause.`,
      };
}

/** Returns what the log may show. The library's errors also hold tokens and claims. */
export function causeOf(error: unknown): Error {
  const { message, error: refusal, status, cause } = error as ProviderError;
  const answer = cause instanceof Response ? cause.status : status;
  const details = [
    refusal && truncate(refusal),
    answer && `status ${answer}`,
    cause instanceof Error && messageOf(cause),
  ];
  return new Error([message, ...details].filter(Boolean).join(': '));
}
