import {
  applyDecorators,
  Controller,
  createParamDecorator,
  type ExecutionContext,
  SetMetadata,
} from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiExcludeController } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { ACCESS } from '../auth/access';
import { PagePipe } from './page.pipe';
import { problemPage } from './problem.page';

/** Pages lie under their account, so that a gateway can route by it. They are no part of the API. */
export function PageController(path = 'accounts/:account_id'): ClassDecorator {
  return applyDecorators(Controller(path), ApiExcludeController());
}

/** A page takes no token. No other origin may read its answer, whatever `CORS_ORIGINS` says. */
export function PageRoute(): MethodDecorator {
  return applyDecorators(SetMetadata(ACCESS, 'public'), RouteConfig({ cors: false, problemPage }));
}

/** Does the same for a route that a page's script calls, whose problems stay JSON. */
export function ScriptRoute(): MethodDecorator {
  return applyDecorators(SetMetadata(ACCESS, 'public'), RouteConfig({ cors: false }));
}

const WholeRequest = createParamDecorator((_data, context: ExecutionContext) =>
  context.switchToHttp().getRequest<FastifyRequest>(),
);

/** Injects the `PageRequest`. */
export const CurrentPage = (): ParameterDecorator => WholeRequest(PagePipe);
