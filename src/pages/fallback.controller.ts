import { All, Controller, Req, SetMetadata } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiExcludeController } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { type Access, ACCESS } from '../auth/access';
import type { Problem } from '../platform/http/problem';
import { noRoute } from '../platform/http/problem.filter';
import type { BrowserAnswer } from '../platform/http/representation';
import { page } from './answers';
import { html } from './html';
import { isForTab } from './navigation';

/** A person who has mistyped a page's address can make nothing of "send a bearer token". */
function strayPage({ kind }: Problem, request: FastifyRequest): BrowserAnswer | undefined {
  const isForPrograms = /^\/accounts\/[^/]*\/(core|scim)\//.test(request.url);
  if (kind !== 'missingToken' || isForPrograms || !isForTab(request)) return undefined;
  const advice = html`<p>
    Check that the link was copied whole, or open the site that you wanted again.
  </p>`;
  return page('Nothing is here', advice, { status: 404 });
}

/** Within an account, a client learns that a route does not exist only once its token is checked. */
@ApiExcludeController()
@Controller('accounts/:account_id')
export class FallbackController {
  @All('*')
  @RouteConfig({ problemPage: strayPage })
  @SetMetadata(ACCESS, { role: 'viewer' } satisfies Access)
  refuse(@Req() request: FastifyRequest): never {
    throw noRoute(request);
  }
}
