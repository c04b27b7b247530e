import type { Rank } from './roles';

export const TOKEN_SCOPES = ['read', 'publish', 'inbox', 'scim'] as const;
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
  maker: { userID: string; identity: StoredIdentity | ProviderIdentity };
}

/** Holds what a verified token claims. Only the database can say whether that is still true. */
export type Identity = StoredIdentity | ProviderIdentity | InboxIdentity;

export interface Caller {
  identity: Identity;
  userID: string;
  /** This is 0 only for an inbox token, and on the routes that need no role. */
  rank: Rank;
  /** This holds what the route's `ExtraColumns` asked for. */
  extra?: unknown;
}
