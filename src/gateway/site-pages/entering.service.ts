import { Injectable } from '@nestjs/common';
import { redirect } from '../../pages/answers';
import { newSecret } from '../../pages/cookie';
import type { PageRequest } from '../../pages/page-request';
import { notPermitted, Problem } from '../../platform/http/problem';
import type { BrowserAnswer } from '../../platform/http/representation';
import { VisitorsService } from '../../sessions/visitors.service';
import { CALLBACK_PATH } from '../../sites/flow-paths';
import { type SiteSummary, SitesService } from '../../sites/sites.service';
import { enterPageOf, returnPathOf } from '../gate/forwarded';
import { SiteCodesService } from '../gate/site-codes.service';

const FLOW = /^[\w-]{43}$/;

/** Takes the second of the steps in forward.service.ts. */
@Injectable()
export class EnteringService {
  constructor(
    private readonly codes: SiteCodesService,
    private readonly sites: SitesService,
    private readonly visitors: VisitorsService,
  ) {}

  async enter(page: PageRequest): Promise<BrowserAnswer> {
    const site = await this.loadSite(page);
    const path = returnPathOf(
      Buffer.from(page.query.get('path') ?? '', 'base64url').toString('latin1'),
    );
    const flow = page.query.get('flow') ?? '';
    // Without a flow this is a plain link to the site, whose gate then begins one.
    if (!FLOW.test(flow)) return redirect(site.url + path);

    const visitor = await this.visitors.find(page);
    if (visitor) {
      const code = await this.codes.issue(visitor, { cookieKey: site.cookieKey, flow, path });
      return redirect(`${site.url}${CALLBACK_PATH}?code=${code}`);
    }
    const next = enterPageOf(site.name, flow, path);
    const browser = page.cookie('browser').set(page.secretOf('browser') ?? newSecret());
    return page.goTo('signIn', { next }).setting(browser);
  }

  async loadSite(page: PageRequest): Promise<SiteSummary> {
    const site = await this.sites.find(page.accountID, page.params.site);
    if (!site)
      throw Problem.of('resourceNotFound', 'This site has been removed, or the link is wrong.');
    // PUBLIC_URL may have changed since the site was saved.
    if (this.sites.isOnOwnHost(site.url))
      throw notPermitted("This site is on Rollcall's own host. Its owner must give it another.");
    return site;
  }
}
