import { Controller, Delete, Get, Param, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  accountPaths,
  AT_ROOT,
  type Scope,
  UNDER_GROUP,
  UNDER_GROUP_USER,
  UNDER_USER,
  UNDER_USER_GROUP,
} from '../auth/scope';
import { ListQuery } from '../platform/collections/list-query';
import type { ResponseBody } from '../platform/http/representation';
import {
  CreateEndpoint,
  DeleteEndpoint,
  GetEndpoint,
  ListEndpoint,
  UpdateEndpoint,
} from '../routing/endpoint.decorators';
import { EXAMPLE_ACCOUNT_ID, ID_TO_PASTE } from '../routing/openapi/placeholders';
import { CurrentScope, ValidBody, ValidFlag, ValidQuery } from '../routing/param.decorators';
import { CreateRoleBindingDto, UpdateRoleBindingDto } from './role-binding.dto';
import { ROLE_BINDINGS } from './role-bindings.collection';
import { RoleBindingsService } from './role-bindings.service';

@ApiTags('Role bindings')
@Controller(
  accountPaths(
    'roleBindings',
    AT_ROOT,
    UNDER_USER,
    UNDER_GROUP,
    UNDER_GROUP_USER,
    UNDER_USER_GROUP,
  ),
)
export class RoleBindingsController {
  constructor(private readonly bindings: RoleBindingsService) {}

  @Post()
  @CreateEndpoint(ROLE_BINDINGS, {
    role: 'admin',
    description:
      'A user or a group has at most one. **Paste the id of a group over the `groupID` in the example**, or send a `userID` instead. A nested path names the user or the group itself.',
    isForOthers: true,
    body: {
      dto: CreateRoleBindingDto,
      example: ROLE_BINDINGS.kind.example({
        accountID: EXAMPLE_ACCOUNT_ID,
        groupID: ID_TO_PASTE,
        role: 'viewer',
      }),
      nestedExample: ROLE_BINDINGS.kind.example({ accountID: EXAMPLE_ACCOUNT_ID, role: 'viewer' }),
    },
    problems: ['conflict'],
  })
  create(
    @CurrentScope() scope: Scope,
    @ValidBody() body: CreateRoleBindingDto,
  ): Promise<ResponseBody> {
    return this.bindings.create(scope, body);
  }

  @Get()
  @ListEndpoint(ROLE_BINDINGS, { role: 'viewer' })
  list(@CurrentScope() scope: Scope, @ValidQuery() query: ListQuery): Promise<ResponseBody> {
    return this.bindings.list(scope, query);
  }

  @Get(':roleBinding_id')
  @GetEndpoint(ROLE_BINDINGS, { role: 'viewer' })
  get(@CurrentScope() scope: Scope, @Param('roleBinding_id') id: string): Promise<ResponseBody> {
    return this.bindings.get(scope, id);
  }

  @Put(':roleBinding_id')
  @UpdateEndpoint(ROLE_BINDINGS, {
    role: 'admin',
    isForOthers: true,
    body: { dto: UpdateRoleBindingDto, example: ROLE_BINDINGS.kind.example({ role: 'member' }) },
  })
  update(
    @CurrentScope() scope: Scope,
    @Param('roleBinding_id') id: string,
    @ValidBody() body: UpdateRoleBindingDto,
  ): Promise<void> {
    return this.bindings.update(scope, id, body);
  }

  @Delete(':roleBinding_id')
  @DeleteEndpoint(ROLE_BINDINGS, {
    role: 'admin',
    description:
      "**Deleting a local user's binding deletes the user too**, unless `keepUser` is set.",
    flag: { name: 'keepUser', description: 'Whether to delete the binding alone.' },
    isForOthers: true,
    problems: ['conflict'],
  })
  delete(
    @CurrentScope() scope: Scope,
    @Param('roleBinding_id') id: string,
    @ValidFlag() keepUser: boolean,
  ): Promise<void> {
    return this.bindings.delete(scope, id, { keepUser });
  }
}
