import { Injectable } from '@nestjs/common';
import { PassportStrategy } from '@nestjs/passport';
import type { FastifyRequest } from 'fastify';
import type { JwtPayload } from 'jsonwebtoken';
import { Strategy } from 'passport-jwt';
import { Config } from '../platform/config/config';
import { isUuid } from '../platform/http/ids';
import { isJsonObject } from '../platform/http/json';
import { bearerJwt, decodeUnverified } from './bearer';
import type { Identity, InboxIdentity, SessionIdentity, TokenScope } from './caller';
import { userMatchOf } from './provider.claims';
import { signInMethodsOf } from './sign-in-method';
import {
  type MakerClaim,
  type SessionClaims,
  secretHashOf,
  TOKEN_ISSUER,
  TokenKeysService,
} from './token-keys.service';

type KeyedRequest = FastifyRequest & { keyID?: string };
type Basics = Pick<SessionIdentity, 'accountID' | 'userID' | 'expiresAtMs' | 'keyID'>;

/** The look-up is shared with other requests, so a value that would fail it must not get there. */
const HASH = /^[0-9a-f]{64}$/;

/** Verifies Rollcall's own tokens. Only HS256 under one of our secrets is accepted. */
@Injectable()
export class RollcallStrategy extends PassportStrategy(Strategy, 'rollcall') {
  private readonly mustBeNamed = !this.config.passwordSignIn;

  constructor(
    keys: TokenKeysService,
    private readonly config: Config,
  ) {
    super({
      jwtFromRequest: bearerJwt,
      algorithms: ['HS256'],
      issuer: TOKEN_ISSUER,
      passReqToCallback: true,
      secretOrKeyProvider: (request: KeyedRequest, jwt: string, done) => {
        request.keyID = decodeUnverified(jwt, 'header').kid as string;
        const key = keys.find(request.keyID);
        // passport-jwt hands a KeyObject on to jsonwebtoken, though its typings know only buffers.
        done(key ? null : 'unknown key', key as unknown as Buffer);
      },
    });
  }

  validate({ keyID }: KeyedRequest, claims: JwtPayload): Identity | false {
    const { aud: accountID, sub: userID, jti, exp } = claims;
    if (!isUuid(accountID) || !isUuid(userID)) return false;
    const expiresAtMs = exp && exp * 1000;
    if (typeof jti === 'string') {
      const scopes = Array.isArray(claims.scopes) ? (claims.scopes as TokenScope[]) : undefined;
      const secretHash = secretHashOf(jti, scopes);
      const { mustBeNamed } = this;
      return {
        source: 'rollcall',
        accountID,
        userID,
        secretHash,
        scopes,
        expiresAtMs,
        keyID,
        mustBeNamed,
      };
    }
    if (!expiresAtMs) return false;
    const token = { accountID, userID, expiresAtMs, keyID };
    if ('session' in claims) return this.sessionOf(claims as SessionClaims, token);
    const maker = isJsonObject(claims.maker) && this.makerOf(claims.maker as MakerClaim, token);
    return maker && { source: 'inbox', accountID, userID, expiresAtMs, maker };
  }

  private sessionOf({ session, method }: SessionClaims, token: Basics): SessionIdentity | false {
    const isOn = signInMethodsOf(this.config, token.accountID).includes(method);
    return (
      isOn && HASH.test(session) && { source: 'session', ...token, secretHash: session, method }
    );
  }

  private makerOf(claim: MakerClaim, token: Basics): InboxIdentity['maker'] | false {
    const [{ sub: userID }, { accountID }] = [claim, token];
    if (!isUuid(userID)) return false;
    if ('session' in claim) {
      const identity = this.sessionOf(claim, { ...token, userID });
      return identity && { userID, identity };
    }
    if ('hash' in claim) {
      const identity = {
        source: 'rollcall',
        accountID,
        userID,
        secretHash: claim.hash,
        mustBeNamed: this.mustBeNamed,
      } as const;
      return HASH.test(claim.hash) && { userID, identity };
    }
    // A provider's tokens all end when the provider is no longer set.
    if (!this.config.oidc?.audience) return false;
    const match = userMatchOf(this.config.oidc);
    return {
      userID,
      identity: { source: 'provider', match, emailKey: claim.email, expiresAtMs: claim.until },
    };
  }
}
