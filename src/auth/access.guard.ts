import { type ExecutionContext, Injectable } from '@nestjs/common';
import { AuthGuard } from '@nestjs/passport';
import type { FastifyRequest } from 'fastify';
import { isUuid } from '../http/ids';
import { notPermitted, Problem } from '../http/problem';
import { IS_PUBLIC } from '../http/public.decorator';
import { type Access, ACCESS } from './access';
import { bearerJwt } from './bearer';
import type { Caller, Identity } from './caller';
import { admit, Callers } from './callers.service';
import { RateLimiter } from './rate-limiter';
import { rankOf, roleOf } from './roles';
import type { PathParams } from './scope';

declare module 'fastify' {
  interface FastifyRequest {
    /** Passport's name for what the strategy returned. */
    user?: Identity;
    caller?: Caller;
  }
}

/** Stands before every route: the token, then the account, then the caller and their role. */
@Injectable()
export class AccessGuard extends AuthGuard(['rollcall', 'provider']) {
  constructor(
    private readonly callers: Callers,
    private readonly rateLimiter: RateLimiter,
  ) {
    super();
  }

  override async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const handler = context.getHandler();
    if (Reflect.getMetadata(IS_PUBLIC, handler)) return true;
    const access = Reflect.getMetadata(ACCESS, handler) as Access | undefined;
    if (!access) throw notPermitted('This route declares no role.');

    await super.canActivate(context);
    request.caller = await this.callerOf(request.user as Identity, request.params as PathParams);
    request.callerID = request.caller?.userID;
    await this.rateLimiter.count(request);
    if (request.caller) assertRole(request.caller, access, request.params as PathParams);
    return true;
  }

  /** @param failures What each strategy held against the token. */
  override handleRequest<T>(
    error: unknown,
    identity: T | false,
    failures: unknown,
    context: ExecutionContext,
  ): T {
    if (identity) return identity;
    const outage = [error, failures].flat().find((failure) => failure instanceof Problem);
    if (outage) throw outage;
    throw bearerJwt(context.switchToHttp().getRequest())
      ? Problem.of(
          'invalidToken',
          'The token is damaged or expired, or was not issued for this service.',
        )
      : Problem.of('missingToken', 'Send the header "Authorization: Bearer <token>".');
  }

  private async callerOf(identity: Identity, params: PathParams): Promise<Caller | undefined> {
    const accountID = params.account_id?.toLowerCase();
    // Outside any account, a provider's token is nobody yet: `GET /accounts` says where it is somebody.
    if (accountID === undefined && identity.source === 'provider') return undefined;

    const standing = await this.callers.standing(
      identity,
      isUuid(accountID) ? accountID : undefined,
    );
    if (accountID !== undefined) assertAccountID(accountID);
    if (
      identity.source === 'rollcall' &&
      identity.accountID !== (accountID ?? identity.accountID)
    ) {
      throw notPermitted('The token belongs to another account. GET /accounts says which.');
    }
    return admit(identity, standing);
  }
}

export function assertAccountID(accountID: string): void {
  if (!isUuid(accountID))
    throw Problem.params('invalidAccountID', { name: 'account_id', reason: 'must be a UUID' });
}

function assertRole({ userID, rank }: Caller, { role, orSelf }: Access, params: PathParams): void {
  const isSelf = params.user_id === 'me' || params.user_id?.toLowerCase() === userID;
  if (rank >= rankOf(role) || (orSelf && isSelf)) return;
  throw notPermitted(
    `This needs the role ${role}${orSelf ? ', unless it is for yourself' : ''}; yours is ${roleOf(rank)}.`,
  );
}
