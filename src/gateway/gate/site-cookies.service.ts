import { Injectable } from '@nestjs/common';
import type { SessionIdentity } from '../../auth/caller';
import { signInMethodsOf } from '../../auth/sign-in-method';
import { Cookie } from '../../pages/cookie';
import { SealsService } from '../../pages/seals.service';
import { Config } from '../../platform/config/config';
import type { SiteSummary } from '../../sites/sites.service';

/** Each value of a cookie costs a decryption, and a client can send any number. */
const MAX_TRIED = 4;

export interface SitePass {
  identity: SessionIdentity;
  cookieKey: string;
}

/** Returns the site's cookie of this kind. `flow` tells the browser that began a sign-in. */
export function siteCookie(
  kind: 'site' | 'flow',
  accountID: string,
  { name, url }: Pick<SiteSummary, 'name' | 'url'>,
): Cookie {
  return new Cookie(`rollcall-${kind}-${name}-${accountID}`, url.startsWith('https:'));
}

/**
 * A site's cookie names a session, under a seal that opens only for that cookie's name. So the site,
 * which receives it, can use it for no other site and no other route. It is stored nowhere.
 */
@Injectable()
export class SiteCookiesService {
  constructor(
    private readonly config: Config,
    private readonly seals: SealsService,
  ) {}

  /** Returns a `Set-Cookie` header. */
  issue(site: SiteSummary, identity: SessionIdentity): string {
    const { accountID, userID, secretHash, method, expiresAtMs } = identity;
    const cookie = siteCookie('site', accountID, site);
    const content = [site.cookieKey, userID, secretHash, method, expiresAtMs];
    const seconds = Math.ceil((expiresAtMs - Date.now()) / 1000);
    return cookie.set(this.seals.seal(cookie.name, content, expiresAtMs), seconds);
  }

  /** Reads no database, so it doesn't know the site's scheme, nor whether the session still holds. */
  read(header: string | undefined, accountID: string, name: string): SitePass[] {
    if (!header) return [];
    return ['https:', 'http:'].flatMap((url) => {
      const cookie = siteCookie('site', accountID, { name, url });
      const values = cookie.valuesIn(header).slice(0, MAX_TRIED);
      return values.flatMap((value) => this.open(cookie, value, accountID) ?? []);
    });
  }

  private open(cookie: Cookie, value: string, accountID: string): SitePass | undefined {
    const content = this.seals.open(cookie.name, value) as
      [string, string, string, SessionIdentity['method'], number] | undefined;
    if (!content) return undefined;
    const [cookieKey, userID, secretHash, method, expiresAtMs] = content;
    if (!signInMethodsOf(this.config, accountID).includes(method)) return undefined;
    return {
      cookieKey,
      identity: { source: 'session', accountID, userID, secretHash, method, expiresAtMs },
    };
  }
}
