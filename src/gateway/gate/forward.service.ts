/**
 * A page load without a session takes these steps:
 *
 * 1. `forward` gives the browser a flow cookie on the site's host, and sends it to Rollcall's `enter`.
 * 2. `enter` has the person sign in if need be, and sends a code to the site's `/_rollcall/callback`.
 * 3. `forward` trades the code for the site's cookie if the flow cookie fits, and returns to the page.
 */
import { type ExecutionContext, Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { AccessGuard } from '../../auth/access.guard';
import type { PathParams } from '../../auth/scope';
import { redirect } from '../../pages/answers';
import { hashOfSecret, newSecret } from '../../pages/cookie';
import { isForTab } from '../../pages/navigation';
import { PublicAddressService } from '../../pages/public-address.service';
import { isUuid } from '../../platform/http/ids';
import { notPermitted, Problem } from '../../platform/http/problem';
import { queryPairs } from '../../platform/http/query-string';
import type { BrowserAnswer, HeadersOnly } from '../../platform/http/representation';
import { VisitorsService } from '../../sessions/visitors.service';
import { CALLBACK_PATH, FLOW_PATHS, FORGET_PATH, SIGN_OUT_PATH } from '../../sites/flow-paths';
import { type SiteSummary, SitesService } from '../../sites/sites.service';
import { enterPageOf, forwardedMethod, forwardedUri, returnPathOf, wasRefused } from './forwarded';
import { lostCodePage, refusalPage, unsentFormPage } from './gate.pages';
import { GateService, noSuchSite } from './gate.service';
import type { GateFacts } from './gate.sql';
import { SiteCodesService } from './site-codes.service';
import { siteCookie, SiteCookiesService } from './site-cookies.service';

interface Visit {
  request: FastifyRequest;
  accountID: string;
  site: SiteSummary;
}

@Injectable()
export class ForwardService {
  constructor(
    private readonly address: PublicAddressService,
    private readonly codes: SiteCodesService,
    private readonly cookies: SiteCookiesService,
    private readonly gate: GateService,
    private readonly guard: AccessGuard,
    private readonly sites: SitesService,
    private readonly visitors: VisitorsService,
  ) {}

  async forward(context: ExecutionContext): Promise<HeadersOnly | BrowserAnswer> {
    const reply = context.switchToHttp().getResponse<FastifyReply>();
    const { request } = reply;
    if (forwardedUri(request).startsWith(FLOW_PATHS))
      return this.answerFlow(await this.visitOf(reply));
    try {
      const verdict = await this.gate.check(context);
      if (!wasRefused(request)) return verdict;
      throw Problem.retryLater('notReady', 'Your access has just changed. Send the request again.');
    } catch (error) {
      if (!(error instanceof Problem) || !isForTab(request)) throw error;
      if (error.status === 401) return this.sendToSignIn(await this.visitOf(reply));
      if (error.status !== 403 || !request.caller) throw error;
      return this.refuse(await this.visitOf(reply), (request.caller.extra as GateFacts).email);
    }
  }

  private async visitOf(reply: FastifyReply): Promise<Visit> {
    const { request } = reply;
    if (!request.caller) await this.guard.admitStranger(reply);
    const { account_id: accountID, site: name } = request.params as PathParams;
    const site = isUuid(accountID) && (await this.sites.find(accountID, name));
    if (!site) throw noSuchSite();
    return { request, accountID, site };
  }

  private sendToSignIn({ request, accountID, site }: Visit): BrowserAnswer {
    const path = returnPathOf(forwardedUri(request));
    if (!['GET', 'HEAD'].includes(forwardedMethod(request))) return unsentFormPage(site);
    // All tabs share one value, and it stays, so that none undoes another's sign-in.
    const cookie = siteCookie('flow', accountID, site);
    const held = cookie.secretIn(request.headers.cookie);
    // Without the header, a callback looks like any page load, and the browser would go round for ever.
    if (held && request.headers['x-forwarded-uri'] === undefined)
      throw notPermitted("This site's gateway must send X-Forwarded-Uri. Tell its administrator.");
    const secret = held ?? newSecret();
    const enter = this.address.pageOf(accountID, enterPageOf(site.name, flowOf(secret), path));
    return redirect(enter).setting(cookie.set(secret));
  }

  private refuse(visit: Visit, email: string): BrowserAnswer {
    const { accountID, site } = visit;
    const ask = this.address.pageOf(accountID, `sites/${site.name}/request`);
    return refusalPage(site, email, { ask, signOut: this.signOutUrl(visit) });
  }

  private async answerFlow(visit: Visit): Promise<BrowserAnswer> {
    const uri = forwardedUri(visit.request);
    const path = uri.split('?', 1)[0];
    if (path === SIGN_OUT_PATH) return redirect(this.signOutUrl(visit));
    if (path === FORGET_PATH && isForTab(visit.request)) return forget(visit);
    if (path === CALLBACK_PATH && forwardedMethod(visit.request) === 'GET')
      return this.finish(visit, new Map(queryPairs(uri)).get('code') ?? '');
    throw notPermitted(`The paths under ${FLOW_PATHS} are Rollcall's, and nothing is at this one.`);
  }

  private async finish({ request, accountID, site }: Visit, code: string): Promise<BrowserAnswer> {
    const spent = await this.codes.spend(accountID, site.cookieKey, code);
    const target = site.url + (spent?.path ?? '/');
    const secret = siteCookie('flow', accountID, site).secretIn(request.headers.cookie);
    if (spent?.isGood && secret) {
      // Tabs that began at the same moment each set a flow cookie. Those that lost simply begin again.
      if (flowOf(secret) !== spent.flow) return redirect(target);
      const visitor = await this.visitors.findByID(accountID, spent.sessionID);
      if (visitor) return redirect(target).setting(this.cookies.issue(site, visitor.identity));
    }
    // Anything else waits for a click, or a browser without cookies would go round for ever.
    return (await this.gate.findByCookie(request)) ? redirect(target) : lostCodePage(site, target);
  }

  private signOutUrl({ accountID, site }: Visit): string {
    return this.address.pageOf(accountID, `signOut?next=sites/${site.name}/enter`);
  }
}

/** Another page can lead a tab here, which does no harm: a session lets its person straight back in. */
function forget({ accountID, site }: Visit): BrowserAnswer {
  return redirect(`${site.url}/`).setting(siteCookie('site', accountID, site).clear());
}

function flowOf(secret: string): string {
  return hashOfSecret(secret).toString('base64url');
}
