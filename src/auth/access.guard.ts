import { type ExecutionContext, Injectable } from '@nestjs/common';
import { AuthGuard } from '@nestjs/passport';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { goneSignalOf } from '../platform/http/client-gone';
import { isUuid } from '../platform/http/ids';
import { notPermitted, Problem } from '../platform/http/problem';
import { IS_PUBLIC } from '../platform/http/public.decorator';
import { type Access, ACCESS, assertMayCall, needsRole } from './access';
import { AdmissionService } from './admission.service';
import { bearerJwt } from './bearer';
import type { Caller, Identity } from './caller';
import { assertTokenLives, requireCaller } from './caller.rules';
import { CallersService } from './callers.service';
import { MANAGER_COLUMNS } from './manager.sql';
import { OperatorService } from './operator.service';
import { RateLimiterService } from './rate-limiter.service';
import type { PathParams } from './scope';

declare module 'fastify' {
  interface FastifyRequest {
    /** Passport stores what the strategy returned under this name. */
    user?: Identity;
    caller?: Caller;
    /** The caller was looked up at this `performance.now()`. */
    authorizedAt?: number;
    isOperator?: boolean;
  }
}

/** Guards every route. It checks the token, then the account, then the caller and their role. */
@Injectable()
export class AccessGuard extends AuthGuard(['rollcall', 'provider']) {
  constructor(
    private readonly admission: AdmissionService,
    private readonly callers: CallersService,
    private readonly operator: OperatorService,
    private readonly rateLimiter: RateLimiterService,
  ) {
    super();
  }

  override async canActivate(context: ExecutionContext): Promise<boolean> {
    const reply = context.switchToHttp().getResponse<FastifyReply>();
    const { request } = reply;
    const handler = context.getHandler();
    const params = request.params as PathParams;
    for (const [name, id] of Object.entries(params))
      if (name.endsWith('_id') && isUuid(id)) params[name] = id.toLowerCase();
    if (Reflect.getMetadata(IS_PUBLIC, handler)) return true;
    const access = Reflect.getMetadata(ACCESS, handler) as Access | 'public' | undefined;
    if (!access) throw notPermitted('This route declares no role.');
    if (access === 'public' || this.operator.isAddressedBy(request, access)) {
      await this.admitStranger(reply);
      if (access === 'public') return true;
      await this.operator.authenticate(request);
      return (request.isOperator = true);
    }

    await this.admit(reply, await this.authenticate(context, access), access);
    return true;
  }

  /** Finds the caller by their bearer token. The gate, which also takes a cookie, calls these steps itself. */
  async authenticate(context: ExecutionContext, access: Access): Promise<Caller | undefined> {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    try {
      await super.canActivate(context);
      return await this.callerOf(request, access);
    } catch (error) {
      await this.admission.paceRefusal(request);
      throw error;
    }
  }

  async admit(reply: FastifyReply, caller: Caller | undefined, access: Access): Promise<void> {
    const { request } = reply;
    const params = request.params as PathParams;
    request.caller = caller;
    request.authorizedAt = performance.now();
    await this.admission.admit(reply);
    request.callerID = caller?.userID;
    if (params.user_id === 'me') params.user_id = request.callerID;
    await this.rateLimiter.count(request);
    if (caller) assertMayCall(caller, access, params);
  }

  async admitStranger(reply: FastifyReply): Promise<void> {
    await this.admission.admit(reply);
    await this.rateLimiter.count(reply.request);
  }

  /** @param failures Each strategy adds its reason for refusing the token. */
  override handleRequest<T>(
    error: unknown,
    identity: T | false,
    failures: unknown,
    context: ExecutionContext,
  ): T {
    if (identity) return identity;
    const problem = [error, failures].flat().find((failure) => failure instanceof Problem);
    if (problem) throw problem;
    throw bearerJwt(context.switchToHttp().getRequest())
      ? Problem.of(
          'invalidToken',
          'The token is damaged or expired, or was not issued for this service.',
        )
      : Problem.of('missingToken', 'Send the header "Authorization: Bearer <token>".');
  }

  private async callerOf(request: FastifyRequest, access: Access): Promise<Caller | undefined> {
    const { role, orManager, extraColumns = orManager ? MANAGER_COLUMNS : undefined } = access;
    const { socket } = request;
    const [identity, params] = [request.user as Identity, request.params as PathParams];
    const accountID = params.account_id;
    // A provider's token names a user only within an account. `GET /accounts` lists those in which
    // it does.
    if (accountID === undefined && identity.source === 'provider' && role !== 'operator')
      return undefined;

    const token = {
      identity,
      accountID: isUuid(accountID) ? accountID : undefined,
      argument: extraColumns?.argumentOf?.(params),
    };
    const userAccess = await this.callers.findAccess(token, goneSignalOf(socket), extraColumns);
    assertTokenLives(identity, userAccess);
    if (accountID !== undefined) assertAccountID(accountID);
    if (identity.source !== 'provider' && identity.accountID !== (accountID ?? identity.accountID))
      throw notPermitted('The token belongs to another account. GET /accounts says which.');
    return requireCaller(identity, userAccess, { needsRole: needsRole(identity, access, params) });
  }
}

export function assertAccountID(accountID: string): void {
  if (!isUuid(accountID))
    throw Problem.params('invalidAccountID', { name: 'account_id', reason: 'must be a UUID' });
}
