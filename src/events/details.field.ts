import type { SchemaObject } from '@nestjs/swagger';
import { VIAS } from '../auth/scope';
import { field } from '../platform/collections/field.builders';

function thing(name: 'email' | 'name'): SchemaObject {
  return {
    type: 'object',
    properties: { id: { type: 'string', format: 'uuid' }, [name]: { type: 'string' } },
    required: ['id', name],
  };
}

const VALUES: SchemaObject = { type: 'object', additionalProperties: true };

const SCHEMA: SchemaObject = {
  type: 'object',
  description:
    'Only `include=details` returns this, and only for an audit event. Each thing concerned has a key, as `user` and `group` do.',
  properties: {
    user: thing('email'),
    group: thing('name'),
    before: VALUES,
    after: VALUES,
    omitted: { type: 'array', items: { type: 'string' } },
    actor: thing('email'),
    via: { type: 'string', enum: [...VIAS] },
  },
  required: ['via'],
  additionalProperties: true,
};

export const DETAILS = field.added(
  field.optional({ ...field.jsonObject('events.details'), schema: SCHEMA }),
);
