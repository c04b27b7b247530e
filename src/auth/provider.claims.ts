/** Judges the claims of a token whose signature is valid. Each refusal says which check failed. */
import { GOOGLE_ISSUER, type OidcConfig } from '../platform/config/config';
import type { JsonObject } from '../platform/http/json';
import { Problem } from '../platform/http/problem';
import type { ProviderIdentity, UserMatch } from './caller';
import { emailKey } from './email-key';

export const CLOCK_TOLERANCE_SECONDS = 60;

export function identityOf(claims: JsonObject, config: OidcConfig): ProviderIdentity {
  const fault = tokenFault(claims, config);
  if (fault) throw Problem.of('invalidToken', fault);
  const emailFault = addressFault(claims, config);
  return {
    source: 'provider',
    match: userMatchOf(config),
    emailKey: emailFault ? null : emailKey(claims[config.emailClaim] as string),
    emailFault,
    expiresAtMs: ((claims.exp as number) + CLOCK_TOLERANCE_SECONDS) * 1000,
  };
}

/** A claim such as `upn` may hold a sign-in name, which can be another person's address. */
export function userMatchOf({ userMatch, emailClaim }: OidcConfig): UserMatch {
  return userMatch === 'email' && emailClaim !== 'email' ? 'unambiguousEmail' : userMatch;
}

/** Google names itself in a token either with its scheme or without. */
export function isFromIssuer({ iss }: JsonObject, { issuer }: OidcConfig): boolean {
  return iss === issuer || (issuer === GOOGLE_ISSUER && iss === new URL(issuer).host);
}

function tokenFault(claims: JsonObject, config: OidcConfig): string | undefined {
  const { sub, exp, nbf = 0, [config.audienceClaim]: audiences } = claims;
  const now = Date.now() / 1000;
  if (!isFromIssuer(claims, config)) return "The token's issuer is not the one in OIDC_ISSUER.";
  if (![audiences].flat().includes(config.audience))
    return `The token's audience, in the claim "${config.audienceClaim}", is missing or is not the one in OIDC_AUDIENCE.`;
  if (typeof exp !== 'number') return 'The token has no expiry, in the claim "exp".';
  if (exp + CLOCK_TOLERANCE_SECONDS <= now) return 'The token has expired. Get a new one.';
  if (typeof nbf !== 'number' || nbf - CLOCK_TOLERANCE_SECONDS > now)
    return 'The token is not valid yet, by its claim "nbf".';
  return sub ? undefined : 'The token has no claim "sub".';
}

function addressFault(claims: JsonObject, config: OidcConfig): string | undefined {
  const verdict = judgeAddress(claims, config);
  if (verdict.is === 'missing')
    return `The token has no claim "${config.emailClaim}" that holds an address. OIDC_EMAIL_CLAIM names that claim.`;
  if (verdict.is === 'denied')
    return `The token's address is not verified: its claim "${verdict.flag}" is not true.`;
  if (verdict.is === 'unconfirmed')
    return 'The token\'s address is not verified: it has no claim "email_verified".';
  return undefined;
}

export type AddressVerdict =
  | { is: 'missing' }
  | { is: 'verified' | 'unconfirmed'; address: string }
  | { is: 'denied'; address: string; flag: string };

/** This is the one rule on whether a provider's word for an address counts. */
export function judgeAddress(claims: JsonObject, config: OidcConfig): AddressVerdict {
  const { emailClaim, allowMissingEmailVerified } = config;
  const address = claims[emailClaim];
  if (typeof address !== 'string' || !address || address.includes('\0')) return { is: 'missing' };

  const flags = ['email_verified', 'xms_edov', `${emailClaim}_verified`].filter(
    (name) => claims[name] !== undefined,
  );
  const flag = flags.find((name) => !saysYes(name, claims[name]));
  if (flag) return { is: 'denied', address, flag };
  // By naming another claim, the operator vouches for it.
  const counts = flags.length > 0 || emailClaim !== 'email' || allowMissingEmailVerified;
  return { is: counts ? 'verified' : 'unconfirmed', address };
}

/** Cognito sends its flag as text, and Entra has sent its own as a digit. */
function saysYes(flag: string, value: unknown): boolean {
  return (
    value === true || value === 'true' || (flag === 'xms_edov' && (value === 1 || value === '1'))
  );
}
