import { Injectable } from '@nestjs/common';
import { REASON_RULE } from '../../access-requests/access-request.dto';
import { AccessRequestsService } from '../../access-requests/access-requests.service';
import { DecisionsService } from '../../access-requests/decisions.service';
import type { Scope } from '../../auth/scope';
import { ScopesService } from '../../auth/scopes.service';
import type { PageRequest } from '../../pages/page-request';
import { waitOf } from '../../pages/problem.page';
import { DatabaseService } from '../../platform/database/database.service';
import { Problem } from '../../platform/http/problem';
import type { BrowserAnswer } from '../../platform/http/representation';
import { faultOf } from '../../platform/http/validation/rules';
import { type Visitor, VisitorsService } from '../../sessions/visitors.service';
import { type Asking, askingPage, DURATIONS } from './asking.page';
import { type Prospects, prospectsSql } from './asking.sql';
import { EnteringService } from './entering.service';

const CHANGED = 'That can no longer be asked for. This page now shows what can.';

/** Lets someone whom a site refuses ask for one of the groups that it admits. */
@Injectable()
export class AskingService {
  constructor(
    private readonly database: DatabaseService,
    private readonly decisions: DecisionsService,
    private readonly entering: EnteringService,
    private readonly requests: AccessRequestsService,
    private readonly scopes: ScopesService,
    private readonly visitors: VisitorsService,
  ) {}

  async show(page: PageRequest): Promise<BrowserAnswer> {
    const asking = await this.load(page);
    return asking ? askingPage(page, asking) : page.goTo('signIn', { next: pathOf(page) });
  }

  async submit(page: PageRequest): Promise<BrowserAnswer> {
    const asking = await this.load(page);
    if (!asking) return page.goTo('signIn', { next: pathOf(page) });
    try {
      const fault = await (page.form.has('cancel')
        ? this.cancel(page, asking)
        : this.ask(page, asking));
      if (fault) return askingPage(page, asking, { status: 400, text: fault });
    } catch (error) {
      if (!(error instanceof Problem) || error.status >= 500) throw error;
      const tooMany = `You have made too many requests. Wait ${waitOf(error)}, and try again.`;
      // After a conflict, the page itself shows what was sent or decided meanwhile.
      if (error.kind !== 'conflict')
        return askingPage(page, asking, {
          status: error.status,
          text: error.status === 429 ? tooMany : CHANGED,
        });
    }
    return page.goTo(pathOf(page));
  }

  /** Returns what is wrong with the form, if anything. */
  private async ask(page: PageRequest, { visitor, ways }: Asking): Promise<string | undefined> {
    const way = ways.find(({ id }) => id === page.form.get('groupID'));
    if (!way) return CHANGED;
    // A form sends two characters for each line break.
    const reason = page.form.get('reason')?.replaceAll('\r\n', '\n').trim() ?? '';
    const fault = faultOf(REASON_RULE, reason);
    if (fault) return `The reason ${fault}.`;
    const wanted = DURATIONS.find((seconds) => String(seconds) === page.form.get('seconds'));
    const seconds = wanted && Math.min(wanted, way.maxSeconds ?? Infinity);
    await this.requests.create(await this.scopeOf(page, visitor), {
      groupID: way.id,
      reason,
      seconds,
    });
    return undefined;
  }

  private async cancel(page: PageRequest, { visitor, ways }: Asking): Promise<undefined> {
    const { last } = ways.find((way) => way.last?.id === page.form.get('cancel')) ?? {};
    if (last) await this.decisions.cancel(await this.scopeOf(page, visitor), last.id);
  }

  private async load(page: PageRequest): Promise<Asking | undefined> {
    const site = await this.entering.loadSite(page);
    const visitor = await this.visitors.find(page);
    if (!visitor) return undefined;
    const [prospects = { isAdmitted: false, ways: [] }] = await this.database
      .for(page.actor)
      .query<Prospects>(prospectsSql(page.accountID, site.id, visitor.identity.userID));
    return { site, visitor, ...prospects };
  }

  private scopeOf({ actor }: PageRequest, { identity }: Visitor): Promise<Scope> {
    // Asking needs no role, so the visitor acts without theirs.
    const caller = { identity, userID: identity.userID, rank: 0 };
    return this.scopes.resolve({ ...actor, caller }, {}, { role: 'none' });
  }
}

function pathOf({ params }: PageRequest): string {
  return `sites/${params.site}/request`;
}
