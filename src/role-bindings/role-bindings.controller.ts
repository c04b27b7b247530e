import { Body, Controller, Delete, Get, Param, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { GROUP, GROUP_USER, mounted, ROOT, USER, USER_GROUP, type Scope } from '../auth/scope';
import { ListQuery } from '../collections/list-query';
import type { Payload } from '../http/representation';
import { EXAMPLE_ACCOUNT_ID } from '../operations/openapi/placeholders';
import {
  Creates,
  Deletes,
  Gets,
  Listing,
  Lists,
  Scoped,
  Updates,
} from '../operations/operation.decorators';
import { CreateRoleBindingDto, UpdateRoleBindingDto } from './role-binding.dto';
import { ROLE_BINDINGS } from './role-bindings.collection';
import { RoleBindingsService } from './role-bindings.service';

@ApiTags('Role bindings')
@Controller(mounted('roleBindings', ROOT, USER, GROUP, GROUP_USER, USER_GROUP))
export class RoleBindingsController {
  constructor(private readonly bindings: RoleBindingsService) {}

  @Post()
  @Creates(ROLE_BINDINGS, {
    role: 'admin',
    description:
      'A principal has at most one. A nested path names the principal; at the root, add a `userID` or a `groupID` of yours to the example.',
    body: {
      dto: CreateRoleBindingDto,
      example: ROLE_BINDINGS.kind.example({ accountID: EXAMPLE_ACCOUNT_ID, role: 'viewer' }),
    },
    problems: ['conflict'],
  })
  create(@Scoped() scope: Scope, @Body() body: CreateRoleBindingDto): Promise<Payload> {
    return this.bindings.create(scope, body);
  }

  @Get()
  @Lists(ROLE_BINDINGS, { role: 'viewer' })
  list(@Scoped() scope: Scope, @Listing() query: ListQuery): Promise<Payload> {
    return this.bindings.list(scope, query);
  }

  @Get(':roleBinding_id')
  @Gets(ROLE_BINDINGS, { role: 'viewer' })
  get(@Scoped() scope: Scope, @Param('roleBinding_id') id: string): Promise<Payload> {
    return this.bindings.get(scope, id);
  }

  @Put(':roleBinding_id')
  @Updates(ROLE_BINDINGS, {
    role: 'admin',
    body: { dto: UpdateRoleBindingDto, example: ROLE_BINDINGS.kind.example({ role: 'member' }) },
  })
  update(
    @Scoped() scope: Scope,
    @Param('roleBinding_id') id: string,
    @Body() body: UpdateRoleBindingDto,
  ): Promise<void> {
    return this.bindings.update(scope, id, body);
  }

  @Delete(':roleBinding_id')
  @Deletes(ROLE_BINDINGS, {
    role: 'admin',
    description: "**Deleting a local user's binding deletes the user too.**",
    problems: ['conflict'],
  })
  delete(@Scoped() scope: Scope, @Param('roleBinding_id') id: string): Promise<void> {
    return this.bindings.delete(scope, id);
  }
}
