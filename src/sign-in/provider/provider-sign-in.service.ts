import { Injectable } from '@nestjs/common';
import { findKeyUsersOf } from '../../auth/caller.lookup';
import { emailKey } from '../../auth/email-key';
import { type AddressVerdict, userMatchOf } from '../../auth/provider.claims';
import { ChangesService } from '../../changes/changes.service';
import { redirect } from '../../pages/answers';
import { newSecret } from '../../pages/cookie';
import type { PageRequest } from '../../pages/page-request';
import { PublicAddressService } from '../../pages/public-address.service';
import { DatabaseService } from '../../platform/database/database.service';
import { isUuid } from '../../platform/http/ids';
import { invalidBody } from '../../platform/http/problem';
import { queryPairs } from '../../platform/http/query-string';
import type { BrowserAnswer } from '../../platform/http/representation';
import { LogService } from '../../platform/runtime/log.service';
import { VisitorsService } from '../../sessions/visitors.service';
import { SignInPageService } from '../browser/sign-in-page.service';
import { NOT_ENABLED, type Setback } from '../browser/sign-in.pages';
import { ProviderClientService } from './provider-client.service';
import { ProviderFlowsService } from './provider-flows.service';
import { causeOf, failureSetback, LOST_FLOW, unknownUser, unusableAddress } from './setbacks';

/** The provider knows one redirect URI for all accounts. */
export const CALLBACK = 'oidc/callback';
export const RETURN_PAGE = 'signIn/provider/callback';

@Injectable()
export class ProviderSignInService {
  constructor(
    private readonly database: DatabaseService,
    private readonly changes: ChangesService,
    private readonly address: PublicAddressService,
    private readonly client: ProviderClientService,
    private readonly flows: ProviderFlowsService,
    private readonly pages: SignInPageService,
    private readonly visitors: VisitorsService,
    private readonly log: LogService,
  ) {}

  async start(page: PageRequest): Promise<BrowserAnswer> {
    const { name } = this.client.settings.client;
    const secret = page.secretOf('browser') ?? newSecret();
    const proofs = await this.flows.begin(page, secret);
    try {
      const uri = `${page.publicUrl}/${CALLBACK}`;
      const url = await this.client.authorizationUrl(uri, proofs, page.form.has('anew'));
      return redirect(url, 303).setting(page.cookie('browser').set(secret));
    } catch (error) {
      return this.pages.show(page, this.failure(page, name, error));
    }
  }

  /** Reads no database, so a replica of any shard can send the browser on to its account's. */
  passOn(url: string): BrowserAnswer {
    const accountID = new Map(queryPairs(url)).get('state')?.split('.')[0];
    if (!isUuid(accountID))
      throw invalidBody('This address belongs to no sign-in. Open the site that you wanted again.');
    return redirect(this.address.pageOf(accountID, RETURN_PAGE) + searchOf(url));
  }

  async finish(page: PageRequest): Promise<BrowserAnswer> {
    const { name } = this.client.settings.client;
    const flow = await this.flows.resume(page);
    if (!flow?.proofs) return this.pages.show(page, LOST_FLOW, flow?.next);
    const { next, proofs } = flow;
    let verdict: AddressVerdict;
    try {
      const callback = new URL(`${page.publicUrl}/${CALLBACK}${searchOf(page.request.url)}`);
      verdict = await this.client.addressFrom(callback, proofs);
    } catch (error) {
      // The Back button leads here again, with a code that is used up.
      if (await this.visitors.find(page)) return page.goTo(next);
      return this.pages.show(page, this.failure(page, name, error), next);
    }
    if (verdict.is !== 'verified')
      return this.pages.show(page, unusableAddress(name, verdict), next);
    const outcome = await this.signIn(page, verdict.address);
    return Array.isArray(outcome)
      ? page.goTo(next).setting(...outcome)
      : this.pages.show(page, outcome, next);
  }

  /** Returns the cookies of the new session, or why there is none. Nobody is created. */
  private async signIn(page: PageRequest, address: string): Promise<string[] | Setback> {
    const { settings } = this.client;
    const identity = {
      source: 'provider',
      match: userMatchOf(settings),
      emailKey: emailKey(address),
      expiresAtMs: Infinity,
    } as const;
    const token = { identity, accountID: page.accountID };
    const [user] = await findKeyUsersOf(this.database.for('strangers'), [token]);
    if (!user) return unknownUser(settings.client.name, address);
    const author = { id: user.userID, email: user.email };
    return this.changes.run({ ...page.actor, author }, async (change) => {
      const [now] = await findKeyUsersOf(change, [token]);
      if (now?.userID !== user.userID || !now.isEnabled) return { ...NOT_ENABLED, asksAnew: true };
      return this.visitors.begin(change, page, 'provider');
    });
  }

  private failure({ actor }: PageRequest, name: string, error: unknown): Setback {
    const { accountID, correlationID } = actor;
    this.log.warn('A sign-in with the provider failed', causeOf(error), {
      accountID,
      correlationID,
    });
    return failureSetback(name, error);
  }
}

function searchOf(url: string): string {
  return new URL(url.replace(/^[^?]*/, 'http://any/')).search;
}
