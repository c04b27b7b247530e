import { Injectable } from '@nestjs/common';
import { PassportStrategy } from '@nestjs/passport';
import type { Algorithm } from 'jsonwebtoken';
import { Strategy } from 'passport-jwt';
import { Config } from '../platform/config/config';
import { isJsonObject } from '../platform/http/json';
import { LogService } from '../platform/runtime/log.service';
import { bearerJwt, decodeUnverified } from './bearer';
import type { Identity } from './caller';
import { ProviderKeys } from './provider-keys';
import { identityOf, isFromIssuer } from './provider.claims';

const ALGORITHMS = 'RS256 RS384 RS512 PS256 PS384 PS512 ES256 ES384 ES512'.split(
  ' ',
) as Algorithm[];

/**
 * Verifies the signature of the OpenID Connect provider's tokens. Only public-key algorithms are
 * accepted. The claims are left to provider.claims.ts.
 */
@Injectable()
export class ProviderStrategy extends PassportStrategy(Strategy, 'provider') {
  constructor(
    private readonly config: Config,
    log: LogService,
  ) {
    const { oidc } = config;
    const keys = oidc?.audience && new ProviderKeys(oidc, config.intervals, log);
    super({
      jwtFromRequest: bearerJwt,
      algorithms: ALGORITHMS,
      ignoreExpiration: true,
      jsonWebTokenOptions: { ignoreNotBefore: true },
      secretOrKeyProvider: (_request, jwt: string, done) => {
        const header = decodeUnverified(jwt, 'header');
        if (!keys || !ALGORITHMS.includes(header.alg as Algorithm)) return done('not a provider');
        // An outage is nothing to a token of another issuer, which could never pass.
        const isOurs = isFromIssuer(decodeUnverified(jwt, 'claims'), oidc);
        keys.find(header).then(
          (key) => done(key ? null : 'unknown key', key as unknown as Buffer),
          (error: unknown) => done(isOurs ? error : 'another issuer'),
        );
      },
    });
  }

  validate(claims: unknown): Identity | false {
    const { oidc } = this.config;
    return oidc?.audience && isJsonObject(claims) ? identityOf(claims, oidc) : false;
  }
}
