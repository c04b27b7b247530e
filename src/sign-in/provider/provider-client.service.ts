import { Injectable } from '@nestjs/common';
import type * as OpenID from 'openid-client' with { 'resolution-mode': 'import' };
import {
  type AddressVerdict,
  CLOCK_TOLERANCE_SECONDS,
  judgeAddress,
} from '../../auth/provider.claims';
import { Config, type OidcConfig } from '../../platform/config/config';
import { Secrets } from '../../platform/config/secrets';
import { Problem } from '../../platform/http/problem';

/** These tie the provider's answer to the request for it. */
export interface FlowProofs {
  state: string;
  nonce: string;
  verifier: string;
}

interface Discovered {
  openid: typeof OpenID;
  provider: OpenID.Configuration;
}

/** Speaks the code flow with the operator's provider. The library is loaded when someone first uses it. */
@Injectable()
export class ProviderClientService {
  private discovery?: Promise<Discovered>;
  private staleAt = 0;

  constructor(
    private readonly config: Config,
    private readonly secrets: Secrets,
  ) {}

  /** Gives the provider's settings, with the claim that the sign-in page reads. Throws 404 without a client. */
  get settings(): OidcConfig & Required<Pick<OidcConfig, 'client'>> {
    const { oidc } = this.config;
    if (!oidc?.client)
      throw Problem.of('resourceNotFound', 'Signing in with a provider is not set up here.');
    return { ...oidc, client: oidc.client, emailClaim: oidc.client.signInClaim };
  }

  async authorizationUrl(
    redirectUri: string,
    proofs: FlowProofs,
    asksAnew: boolean,
  ): Promise<string> {
    const { openid, provider } = await this.discover();
    return openid.buildAuthorizationUrl(provider, {
      redirect_uri: redirectUri,
      scope: this.settings.emailClaim === 'email' ? 'openid email' : 'openid email profile',
      state: proofs.state,
      nonce: proofs.nonce,
      code_challenge: await openid.calculatePKCECodeChallenge(proofs.verifier),
      code_challenge_method: 'S256',
      ...(asksAnew && { prompt: 'login' }),
    }).href;
  }

  /** @param callback It is the redirect URI, with the query that the provider gave it. */
  async addressFrom(callback: URL, proofs: FlowProofs): Promise<AddressVerdict> {
    const { openid, provider } = await this.discover();
    const tokens = await openid.authorizationCodeGrant(provider, callback, {
      expectedState: proofs.state,
      expectedNonce: proofs.nonce,
      pkceCodeVerifier: proofs.verifier,
    });
    const claims = tokens.claims() as OpenID.IDToken;
    const first = judgeAddress(claims, this.settings);
    const isSettled = first.is === 'verified' || first.is === 'denied';
    if (isSettled || !provider.serverMetadata().userinfo_endpoint) return first;
    const userinfo = await openid.fetchUserInfo(provider, tokens.access_token, claims.sub);
    const second = judgeAddress(userinfo, this.settings);
    // Some providers say only there that the address is verified. That counts for no other address.
    const isSame =
      first.is === 'missing' || (second.is !== 'missing' && second.address === first.address);
    return isSame ? second : first;
  }

  /** Those who come while it is under way share one look-up. A failed one is forgotten. */
  private discover(): Promise<Discovered> {
    if (!this.discovery || performance.now() > this.staleAt) {
      this.staleAt = performance.now() + this.config.intervals.keyMaxAgeMs;
      this.discovery = this.fetchMetadata();
      this.discovery.catch(() => (this.discovery = undefined));
    }
    return this.discovery;
  }

  private async fetchMetadata(): Promise<Discovered> {
    const openid = await import('openid-client');
    const { issuer, client, jwksUri } = this.settings;
    const timeout = this.config.intervals.signInStepMs / 1000;
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- the operator chose plain http
    const allowHttp: (provider: OpenID.Configuration) => void = openid.allowInsecureRequests;
    const execute = /^http:/i.test(issuer) ? [allowHttp] : [];
    const found = await openid.discovery(new URL(issuer), client.id, {}, undefined, {
      execute,
      timeout,
    });
    const server: OpenID.ServerMetadata = found.serverMetadata();

    const secret = this.secrets.oidcClientSecret ?? '';
    const takesBasic =
      server.token_endpoint_auth_methods_supported?.includes('client_secret_basic');
    const provider = new openid.Configuration(
      { ...server, jwks_uri: jwksUri ?? server.jwks_uri },
      client.id,
      { [openid.clockTolerance]: CLOCK_TOLERANCE_SECONDS },
      takesBasic === false
        ? openid.ClientSecretPost(secret)
        : basicAuthentication(client.id, secret),
    );
    provider.timeout = timeout;
    // By itself, the library relies on TLS in place of the ID token's signature.
    for (const extend of [...execute, openid.enableNonRepudiationChecks]) extend(provider);
    return { openid, provider };
  }
}

/** The library's own also escapes `-`, `.` and `_`, which not every provider undoes. */
function basicAuthentication(id: string, secret: string): OpenID.ClientAuth {
  const pair = `${encodeURIComponent(id)}:${encodeURIComponent(secret)}`;
  return (_server, _client, _body, headers) =>
    headers.set('authorization', `Basic ${Buffer.from(pair).toString('base64')}`);
}
