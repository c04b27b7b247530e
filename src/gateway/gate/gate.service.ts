import { type ExecutionContext, Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Access } from '../../auth/access';
import { AccessGuard } from '../../auth/access.guard';
import { AdmissionService } from '../../auth/admission.service';
import type { Caller } from '../../auth/caller';
import { CallersService } from '../../auth/callers.service';
import type { PathParams } from '../../auth/scope';
import { goneSignalOf } from '../../platform/http/client-gone';
import { notPermitted, Problem } from '../../platform/http/problem';
import type { HeadersOnly } from '../../platform/http/representation';
import { FLOW_PATHS } from '../../sites/flow-paths';
import { pass } from '../verdict';
import { forwardedUri } from './forwarded';
import { type GateFacts, SITE_COLUMNS } from './gate.sql';
import { SiteCookiesService } from './site-cookies.service';

export const GATE_ACCESS: Access = {
  role: 'none',
  scopes: ['gateway'],
  extraColumns: SITE_COLUMNS,
};

/** Decides who passes a site's gate. forward.service.ts adds what a person in a browser needs. */
@Injectable()
export class GateService {
  constructor(
    private readonly admission: AdmissionService,
    private readonly callers: CallersService,
    private readonly cookies: SiteCookiesService,
    private readonly guard: AccessGuard,
  ) {}

  async check(context: ExecutionContext): Promise<HeadersOnly> {
    const reply = context.switchToHttp().getResponse<FastifyReply>();
    const { request } = reply;
    if (forwardedUri(request).startsWith(FLOW_PATHS)) {
      await this.admission.paceRefusal(request);
      throw Problem.of(
        'missingToken',
        `The gate's "forward" answers the paths under ${FLOW_PATHS}.`,
      );
    }
    const caller = ((await this.findByCookie(request)) ??
      (await this.guard.authenticate(context, GATE_ACCESS))) as Caller;
    await this.guard.admit(reply, caller, GATE_ACCESS);

    const { site } = caller.extra as GateFacts;
    if (!site) throw noSuchSite();
    if (!site.hasMember && caller.rank < (site.rank ?? Infinity))
      throw notPermitted('This site does not admit you.');
    return pass((request.params as PathParams).account_id ?? '', caller);
  }

  /** A cookie counts while its session holds, and the site has the `url` at which it was set. */
  async findByCookie({ headers, params, socket }: FastifyRequest): Promise<Caller | undefined> {
    const { account_id: accountID = '', site: name = '' } = params as PathParams;
    for (const { identity, cookieKey } of this.cookies.read(headers.cookie, accountID, name)) {
      const token = { identity, accountID, argument: name };
      const user = await this.callers.findAccess(token, goneSignalOf(socket), SITE_COLUMNS);
      if (user?.isEnabled && (user.extra as GateFacts).site?.cookieKey === cookieKey)
        return { identity, userID: user.userID, rank: user.rank, extra: user.extra };
    }
    return undefined;
  }
}

export function noSuchSite(): Problem {
  return notPermitted(
    'The gateway asked about a site that Rollcall does not know. Its administrator must create that site, or correct its name.',
  );
}
