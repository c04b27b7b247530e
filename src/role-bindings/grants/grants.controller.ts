import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { accountPaths, type Scope } from '../../auth/scope';
import { ListQuery } from '../../platform/collections/list-query';
import type { ResponseBody } from '../../platform/http/representation';
import { ListEndpoint } from '../../routing/endpoint.decorators';
import { CurrentScope, ValidQuery } from '../../routing/param.decorators';
import { RoleBindingsService } from '../role-bindings.service';
import { GRANTS } from './grants.collection';

@ApiTags('Role bindings')
@Controller(accountPaths('access'))
export class GrantsController {
  constructor(private readonly bindings: RoleBindingsService) {}

  @Get()
  @ListEndpoint(GRANTS, {
    id: 'listAccess',
    role: 'viewer',
    summary: 'List who has which role, and through what',
    description:
      'Each binding has a row for each user whom it reaches. `isEnabled` is false for whoever is disabled, suspended or shut out.',
  })
  list(@CurrentScope() scope: Scope, @ValidQuery() query: ListQuery): Promise<ResponseBody> {
    return this.bindings.listGrants(scope, query);
  }
}
