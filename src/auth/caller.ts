import type { Rank } from './roles';
import type { SignInMethod } from './sign-in-method';

export const TOKEN_SCOPES = ['read', 'publish', 'inbox', 'scim', 'gateway'] as const;
export type TokenScope = (typeof TOKEN_SCOPES)[number];

/** An API token or a sign-in token has a row of its own. */
export interface StoredIdentity {
  source: 'rollcall';
  accountID: string;
  userID: string;
  secretHash: string;
  /** Without these, the token can do all that its user can. */
  scopes?: TokenScope[];
  expiresAtMs?: number;
  /** This names the secret that signed it. */
  keyID?: string;
  /** Passwords are turned off, so a sign-in token doesn't count. Only its row tells that it is one. */
  mustBeNamed?: boolean;
}

/** Stands for a session, as a page's token or a site's cookie names it. */
export interface SessionIdentity {
  source: 'session';
  accountID: string;
  userID: string;
  secretHash: string;
  method: SignInMethod;
  expiresAtMs: number;
  keyID?: string;
}

/**
 * Says how a provider's claim picks the user: by their address, by an address that is no other
 * user's SCIM `userName`, or by that `userName`.
 */
export type UserMatch = 'email' | 'unambiguousEmail' | 'userName';

export interface ProviderIdentity {
  source: 'provider';
  match: UserMatch;
  emailKey: string | null;
  /** Says why the token has no address that counts. */
  emailFault?: string;
  expiresAtMs: number;
}

/** An inbox token is stored nowhere. It names the token that made it, and lives no longer than that. */
export interface InboxIdentity {
  source: 'inbox';
  accountID: string;
  userID: string;
  expiresAtMs: number;
  maker: { userID: string; identity: StoredIdentity | SessionIdentity | ProviderIdentity };
}

/** Holds what a verified token claims. Only the database can say whether that is still true. */
export type Identity = StoredIdentity | SessionIdentity | ProviderIdentity | InboxIdentity;

export interface Caller {
  identity: Identity;
  userID: string;
  /** This is 0 only for an inbox token or a session, and on the routes that need no role. */
  rank: Rank;
  /** This holds what the route's `ExtraColumns` asked for. */
  extra?: unknown;
}
