import { Injectable } from '@nestjs/common';
import { signInMethodsOf } from '../../auth/sign-in-method';
import { type PageRequest, siteNameIn } from '../../pages/page-request';
import { Config } from '../../platform/config/config';
import type { BrowserAnswer } from '../../platform/http/representation';
import { VisitorsService } from '../../sessions/visitors.service';
import { SitesService } from '../../sites/sites.service';
import { type Setback, signInPage } from './sign-in.pages';

/** Shows the sign-in page. It names the site that it leads to, and tells nothing else of the account. */
@Injectable()
export class SignInPageService {
  constructor(
    private readonly config: Config,
    private readonly sites: SitesService,
    private readonly visitors: VisitorsService,
  ) {}

  /** Someone who has signed in meanwhile, in another tab, goes straight on. */
  async open(page: PageRequest): Promise<BrowserAnswer> {
    if (await this.visitors.find(page)) return page.goTo(page.next);
    // This page leads back to itself only if the browser has dropped the cookie of a sign-in.
    const { referer, cookie } = page.request.headers;
    if (cookie || !referer?.startsWith(page.urlOf('signIn'))) return this.show(page);
    const text = `Signing in needs cookies. Allow them for ${new URL(page.publicUrl).hostname}, and try again.`;
    return this.show(page, { status: 400, text });
  }

  async show(page: PageRequest, setback?: Setback, next = page.next): Promise<BrowserAnswer> {
    const methods = signInMethodsOf(this.config, page.accountID);
    const site = await this.sites.find(page.accountID, siteNameIn(next));
    const providerName = this.config.oidc?.client?.name;
    return signInPage(page, { next, site, methods, providerName }, setback);
  }
}
