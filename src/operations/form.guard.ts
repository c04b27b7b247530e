import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { assertAccountID } from '../auth/access.guard';
import { RateLimiter } from '../auth/rate-limiter';
import type { PathParams, Scope } from '../auth/scope';
import { type Parents, Scopes } from '../auth/scopes.service';
import { LIST_PARAMETERS, ListQuery } from '../collections/list-query';
import { isUuid } from '../http/ids';
import { negotiate } from '../http/negotiation';
import { Preconditions } from '../http/preconditions';
import { Problem } from '../http/problem';
import { parseQuery } from '../http/query-string';
import { declaredCharset } from '../http/request-body';
import { BodyReader } from './body.reader';
import { mediaTypesOf, type Operation } from './operation';
import { OPERATION } from './operation.decorators';

declare module 'fastify' {
  interface FastifyRequest {
    scope?: Scope;
    listQuery?: ListQuery;
  }
}

/** Checks a request's form and finds its scope, in the order in which the protocol ranks problems. */
@Injectable()
export class FormGuard implements CanActivate {
  constructor(
    private readonly bodies: BodyReader,
    private readonly rateLimiter: RateLimiter,
    private readonly scopes: Scopes,
  ) {}

  /** Leaves the parts on the request, for the handler's parameters. */
  async canActivate(context: ExecutionContext): Promise<boolean> {
    const operation = Reflect.getMetadata(OPERATION, context.getHandler()) as Operation | undefined;
    if (!operation) return true;
    const reply = context.switchToHttp().getResponse<FastifyReply>();
    const { request } = reply;
    const { access, answer, body, collection } = operation;
    const { caller, headers } = request;
    request.notFoundAs = operation.notFoundAs;
    if (access === 'public') await this.rateLimiter.count(request);

    const params = normaliseIDs(request);
    const parents = parentsOf(request, params);
    request.answerType = negotiate(headers.accept, mediaTypesOf(operation));
    const preconditions = operation.isConditional ? Preconditions.from(headers) : undefined;
    const charset = body && declaredCharset(request.raw);
    const query = parseQuery(request.url, answer.shape === 'list' ? LIST_PARAMETERS : []);
    if (collection && answer.shape === 'list') {
      request.listQuery = new ListQuery(
        collection,
        query,
        [params.account_id, parents.userID, parents.groupID].join(),
      );
    }
    if (body && charset) request.body = await this.bodies.read(body, charset, reply);

    if (caller && access !== 'public' && params.account_id) {
      const scope = {
        accountID: params.account_id,
        correlationID: request.id,
        caller,
        preconditions,
      };
      request.scope = await this.scopes.narrow(scope, parents, access);
    }
    return true;
  }
}

/** Every path parameter is an id. Afterwards each is in lower case, and `me` is the caller's. */
function normaliseIDs(request: FastifyRequest): PathParams {
  const params = request.params as Record<string, string>;
  for (const [name, sent] of Object.entries(params)) {
    const id = name === 'user_id' && sent === 'me' ? request.callerID : sent.toLowerCase();
    if (name === 'account_id') assertAccountID(sent);
    if (!isUuid(id)) {
      throw Problem.params('invalidResourceID', {
        name,
        reason: name === 'user_id' ? 'must be a UUID, or "me"' : 'must be a UUID',
      });
    }
    params[name] = id;
  }
  return params;
}

/** The user and the group that the path goes on from. One that ends it is the resource itself. */
function parentsOf(request: FastifyRequest, params: PathParams): Parents {
  const template = request.routeOptions.url ?? '';
  const [user, group] = [template.indexOf(':user_id/'), template.indexOf(':group_id/')];
  return {
    userID: user < 0 ? undefined : params.user_id,
    groupID: group < 0 ? undefined : params.group_id,
    innermost: user === group ? undefined : user > group ? 'user' : 'group',
  };
}
