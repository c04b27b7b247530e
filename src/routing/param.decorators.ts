import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { goneSignalOf } from '../platform/http/client-gone';
import { RequestPipe } from './request.pipe';

const RequestPart = createParamDecorator((_part, context: ExecutionContext) => context);

const RequestProperty = createParamDecorator(
  (name: 'caller' | 'id', context: ExecutionContext) =>
    context.switchToHttp().getRequest<FastifyRequest>()[name],
);

/** Injects the request's `Scope`, which is the first argument of every service call. */
export const CurrentScope = (): ParameterDecorator => RequestPart('scope', RequestPipe);

/** Injects the `Actor`, for a route in an account that the operator may call too. */
export const CurrentActor = (): ParameterDecorator => RequestPart('actor', RequestPipe);

/** Injects the `Caller`, for a route that validates nothing of its request. */
export const CurrentCaller = (): ParameterDecorator => RequestProperty('caller');

/** Injects the parameters of a list as a `ListQuery`. */
export const ValidQuery = (): ParameterDecorator => RequestPart('query', RequestPipe);

/** Injects the parameter `limit`, for an endpoint that declares it. */
export const ValidLimit = (): ParameterDecorator => RequestPart('limit', RequestPipe);

/** Injects the value of the endpoint's `flag`. */
export const ValidFlag = (): ParameterDecorator => RequestPart('flag', RequestPipe);

/**
 * Injects the body as an instance of the DTO that the endpoint names. Use it in place of `@Body()`.
 */
export const ValidBody = (): ParameterDecorator => RequestPart('body', RequestPipe);

/** Injects the token's `Identity`, or `'operator'`, for a route that is outside any account. */
export const CurrentIdentity = createParamDecorator((_data, context: ExecutionContext) => {
  const { user, isOperator } = context.switchToHttp().getRequest<FastifyRequest>();
  return isOperator ? 'operator' : user;
});

/** Injects a signal that aborts when the client has gone, for a route that has no `Scope`. */
export const ClientGone = createParamDecorator((_data, context: ExecutionContext) =>
  goneSignalOf(context.switchToHttp().getRequest<FastifyRequest>().socket),
);

export const CorrelationID = (): ParameterDecorator => RequestProperty('id');
