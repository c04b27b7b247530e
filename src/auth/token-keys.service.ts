import { Injectable } from '@nestjs/common';
import { sign } from 'jsonwebtoken';
import { createHmac, createSecretKey, hash, type KeyObject, randomBytes } from 'node:crypto';
import { Secrets } from '../platform/config/secrets';
import type { InboxIdentity, SessionIdentity, TokenScope } from './caller';
import type { SignInMethod } from './sign-in-method';

export const TOKEN_ISSUER = 'rollcall';

/** A session's token has these claims in place of a `jti`, so no earlier release takes it. */
export interface SessionClaims {
  session: string;
  method: SignInMethod;
}

/** An inbox token has this claim in place of a `jti`, without which 0.1.0 takes no token. */
export type MakerClaim = { sub: string } & (
  { hash: string } | SessionClaims | { email: string; until: number }
);

interface StoredToken {
  userID: string;
  expiresAt: string | null;
  scopes?: TokenScope[] | null;
}

/** Signs Rollcall's own tokens with the current secret, and knows the previous ones. */
@Injectable()
export class TokenKeysService {
  // The keys are KeyObjects, because jsonwebtoken tries to parse a string as a public key on every
  // call.
  private readonly keys: Map<string, KeyObject>;
  private readonly currentKeyID: string;

  constructor({ jwtSecret, previousJwtSecrets }: Secrets) {
    const all = [jwtSecret, ...previousJwtSecrets];
    this.keys = new Map(all.map((secret) => [keyID(secret), createSecretKey(secret, 'utf8')]));
    this.currentKeyID = keyID(jwtSecret);
  }

  find(id: unknown): KeyObject | undefined {
    return this.keys.get(id as string);
  }

  /**
   * Only the hash of the token's random `jti` is stored, so that the database and the signing
   * secret together are still not enough to rebuild it.
   */
  issue(
    accountID: string,
    { userID, expiresAt, scopes }: StoredToken,
  ): { token: string; secretHash: Buffer } {
    const jti = randomBytes(32).toString('base64url');
    const token = this.sign({
      aud: accountID,
      sub: userID,
      jti,
      ...(expiresAt && { exp: Math.ceil(Date.parse(expiresAt) / 1000) }),
      ...(scopes && { scopes }),
    });
    return { token, secretHash: Buffer.from(secretHashOf(jti, scopes ?? undefined), 'hex') };
  }

  issueForSession(identity: SessionIdentity): string {
    const { accountID, userID, expiresAtMs, secretHash: session, method } = identity;
    return this.sign({ aud: accountID, sub: userID, exp: expiresAtMs / 1000, session, method });
  }

  /** It is signed with the same secret as its maker, so that retiring that secret ends both. */
  issueForInbox({ accountID, userID, expiresAtMs, maker }: InboxIdentity): string {
    return this.sign(
      { aud: accountID, sub: userID, exp: expiresAtMs / 1000, maker: makerClaimOf(maker) },
      maker.identity.source === 'provider' ? undefined : maker.identity.keyID,
    );
  }

  private sign(claims: object, keyid = this.currentKeyID): string {
    const key = this.keys.get(keyid) as KeyObject;
    const jwt = sign({ iss: TOKEN_ISSUER, ...claims }, key, { algorithm: 'HS256', keyid });
    return Buffer.from(jwt).toString('base64');
  }
}

/**
 * The scopes go into the hash. So a token whose claims have other scopes finds no row, and neither
 * does a replica of 0.1.0, which would take the token as a full one.
 */
export function secretHashOf(jti: string, scopes?: TokenScope[]): string {
  return scopes
    ? createHmac('sha256', jti).update(scopes.join()).digest('hex')
    : hash('sha256', jti);
}

function makerClaimOf({ userID: sub, identity }: InboxIdentity['maker']): MakerClaim {
  if (identity.source === 'rollcall') return { sub, hash: identity.secretHash };
  if (identity.source === 'session')
    return { sub, session: identity.secretHash, method: identity.method };
  return { sub, email: identity.emailKey ?? '', until: identity.expiresAtMs };
}

function keyID(secret: string): string {
  return createHmac('sha256', secret).update('key id').digest('hex').slice(0, 8);
}
