import { Injectable } from '@nestjs/common';
import { signInMethodsOf } from '../../auth/sign-in-method';
import type { PageRequest } from '../../pages/page-request';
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
    return (await this.visitors.find(page)) ? page.goTo(page.next) : this.show(page);
  }

  async show(page: PageRequest, setback?: Setback, next = page.next): Promise<BrowserAnswer> {
    const methods = signInMethodsOf(this.config, page.accountID);
    const site = await this.sites.find(page.accountID, /^sites\/([^/]+)/.exec(next)?.[1]);
    const providerName = this.config.oidc?.client?.name;
    return signInPage(page, { next, site, methods, providerName }, setback);
  }
}
