import {
  applyDecorators,
  createParamDecorator,
  type ExecutionContext,
  HttpCode,
  SetMetadata,
} from '@nestjs/common';
import { ApiExtraModels, ApiOperation } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { type Access, ACCESS } from '../auth/access';
import type { Collection } from '../collections/collection';
import { Public } from '../http/public.decorator';
import { type Operation, statusOf } from './operation';

export const OPERATION = Symbol('operation');

/** Every declared operation, by id. */
export const OPERATIONS = new Map<string, Operation>();

/** Declares a route that is none of the five usual ones. */
export function Performs(operation: Operation): MethodDecorator {
  const { id, summary, description, access, body } = operation;
  OPERATIONS.set(id, operation);
  return applyDecorators(
    SetMetadata(OPERATION, operation),
    access === 'public' ? Public() : SetMetadata(ACCESS, access),
    HttpCode(statusOf(operation)),
    ApiOperation({ operationId: id, summary, description }),
    ApiExtraModels(...[body?.dto, body?.batch].filter((dto) => dto !== undefined)),
  );
}

type Details = Access & Partial<Omit<Operation, 'access' | 'collection'>>;
type Usual = (collection: Collection, details: Details) => MethodDecorator;

function usual(
  verb: string,
  defaults: Pick<Operation, 'answer' | 'notFoundAs' | 'isConditional'>,
): Usual {
  return (collection, { role, orSelf, ...details }) => {
    const { name, noun } = collection.kind;
    const isList = defaults.answer.shape === 'list';
    return Performs({
      id: `${verb.toLowerCase()}${capitalised(name)}${isList ? 's' : ''}`,
      summary: isList
        ? `${verb} ${noun}s`
        : `${verb} ${/^([aeio]|un|ldap)/.test(noun) ? 'an' : 'a'} ${noun}`,
      access: { role, orSelf },
      collection,
      ...defaults,
      ...details,
    });
  };
}

export const Creates = usual('Create', {
  answer: { shape: 'created' },
  notFoundAs: 'collectionNotFound',
});
export const Lists = usual('List', { answer: { shape: 'list' }, notFoundAs: 'collectionNotFound' });
export const Gets = usual('Get', {
  answer: { shape: 'resource' },
  notFoundAs: 'collectionNotFound',
});

const CHANGE = {
  answer: { shape: 'nothing' },
  notFoundAs: 'resourceNotFound',
  isConditional: true,
} as const;
export const Updates = usual('Update', CHANGE);
export const Deletes = usual('Delete', CHANGE);

function fromRequest(property: 'scope' | 'listQuery' | 'user' | 'id'): () => ParameterDecorator {
  return createParamDecorator(
    (_data, context: ExecutionContext) => context.getArgByIndex<FastifyRequest>(0)[property],
  );
}

/** The request's `Scope`. */
export const Scoped = fromRequest('scope');
/** The request's `ListQuery`. */
export const Listing = fromRequest('listQuery');
/** The token's `Identity`. */
export const Identified = fromRequest('user');
export const CorrelationID = fromRequest('id');

export function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
