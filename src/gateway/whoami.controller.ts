import { Controller, Get } from '@nestjs/common';
import { ApiTags, type SchemaObject } from '@nestjs/swagger';
import { TOKEN_SCOPES } from '../auth/caller';
import { ROLES } from '../auth/roles';
import { accountPaths, type Scope } from '../auth/scope';
import type { ResponseBody } from '../platform/http/representation';
import { Endpoint } from '../routing/endpoint.decorators';
import { CurrentScope } from '../routing/param.decorators';
import { WhoamiService } from './whoami.service';
import { WHOAMI_COLUMNS } from './whoami.sql';

const text: SchemaObject = { type: 'string' };
const id: SchemaObject = { type: 'string', format: 'uuid' };
const role: SchemaObject = { type: 'string', enum: [...ROLES] };
const listOf = (items: SchemaObject): SchemaObject => ({ type: 'array', items });
const objectOf = (properties: Record<string, SchemaObject>, optional?: string): SchemaObject => ({
  type: 'object',
  required: Object.keys(properties).filter((name) => name !== optional),
  properties,
  additionalProperties: false,
});

const SCHEMA = objectOf(
  {
    accountID: id,
    userID: id,
    email: text,
    role,
    grants: listOf(objectOf({ role, roleConstraints: listOf(text), groupID: id }, 'groupID')),
    groups: listOf(objectOf({ id, name: text, authID: text })),
  },
  'role',
);

@ApiTags('Gateway')
@Controller(accountPaths('whoami'))
export class WhoamiController {
  constructor(private readonly whoami: WhoamiService) {}

  @Get()
  @Endpoint({
    id: 'whoami',
    summary: 'Say who the caller is, with their role bindings and groups',
    description:
      "`role` is the one that Rollcall's own routes use. `grants` has each binding that reaches the user.",
    access: { role: 'none', scopes: TOKEN_SCOPES, extraColumns: WHOAMI_COLUMNS },
    answer: { shape: 'object', schema: SCHEMA },
  })
  describe(@CurrentScope() scope: Scope): ResponseBody {
    return this.whoami.describe(scope);
  }
}
