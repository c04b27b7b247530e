import type { KeyObject } from 'node:crypto';
import type { OidcConfig } from '../platform/config/config';
import type { Intervals } from '../platform/config/intervals';
import { isUntrustedCertificate, messageOf } from '../platform/config/operator.error';
import type { JsonObject } from '../platform/http/json';
import { Problem } from '../platform/http/problem';
import type { LogService } from '../platform/runtime/log.service';
import { KeySet } from './key-set';

/** Fetches and caches the provider's signing keys. A failed refresh keeps them, and is limited too. */
export class ProviderKeys {
  private keys?: KeySet;
  private fetchedAt = -Infinity;
  private attemptedAt = -Infinity;
  private timedOutAt = -Infinity;
  private refreshing?: Promise<void>;

  constructor(
    private readonly config: OidcConfig,
    private readonly intervals: Intervals,
    private readonly log: LogService,
  ) {}

  async find(header: JsonObject): Promise<KeyObject | undefined> {
    const cached = this.keys?.find(header);
    const { keyMaxAgeMs, keyFetchPauseMs } = this.intervals;
    if (cached && performance.now() - this.fetchedAt <= keyMaxAgeMs) return cached;
    // A stale key may have been withdrawn, so it serves only once a refresh has failed. While the
    // provider hangs, the failure just seen stands in for the next, or most requests would wait.
    const refreshed = this.refresh();
    if (cached && performance.now() - this.timedOutAt < 2 * keyFetchPauseMs) return cached;
    await refreshed;
    if (this.keys) return this.keys.find(header);
    throw Problem.retryLater(
      'notReady',
      "The identity provider's keys can't be fetched.",
      Math.ceil(keyFetchPauseMs / 1000),
    );
  }

  private async refresh(): Promise<void> {
    if (
      !this.refreshing &&
      performance.now() - this.attemptedAt >= this.intervals.keyFetchPauseMs
    ) {
      this.attemptedAt = performance.now();
      this.refreshing = this.fetchKeys()
        .catch((error: unknown) => this.log.warn("Can't fetch the identity provider's keys", error))
        .finally(() => (this.refreshing = undefined));
    }
    await this.refreshing;
  }

  private async fetchKeys(): Promise<void> {
    const uri = this.config.jwksUri ?? (await this.discover());
    this.keys = new KeySet(await this.fetchJson(uri));
    [this.fetchedAt, this.timedOutAt] = [performance.now(), -Infinity];
  }

  private async discover(): Promise<string> {
    const url = `${this.config.issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
    const { issuer, jwks_uri } = (await this.fetchJson(url)) as {
      issuer: string;
      jwks_uri: string;
    };
    if (issuer !== this.config.issuer)
      throw new Error(`OIDC_ISSUER must be "${issuer}", as ${url} spells it`);
    return jwks_uri;
  }

  private async fetchJson(url: string): Promise<unknown> {
    const signal = AbortSignal.timeout(this.intervals.keyFetchTimeoutMs);
    try {
      const response = await fetch(url, { signal });
      if (!response.ok) throw new Error(`it answered ${response.status}`);
      return await response.json();
    } catch (error) {
      if (signal.aborted) this.timedOutAt = performance.now();
      // Whatever went wrong, `fetch` itself says only "fetch failed".
      const cause = (error as Error).cause ?? error;
      const advice = isUntrustedCertificate(cause)
        ? ' (for a private CA, name its file in NODE_EXTRA_CA_CERTS)'
        : '';
      throw new Error(`${url}: ${messageOf(cause)}${advice}`, { cause: error });
    }
  }
}
