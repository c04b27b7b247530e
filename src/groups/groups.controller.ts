import { Controller, Delete, Get, Param, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { accountPaths, AT_ROOT, type Scope, UNDER_USER } from '../auth/scope';
import { ListQuery } from '../platform/collections/list-query';
import type { ResponseBody } from '../platform/http/representation';
import {
  CreateEndpoint,
  DeleteEndpoint,
  GetEndpoint,
  ListEndpoint,
  UpdateEndpoint,
} from '../routing/endpoint.decorators';
import { CurrentScope, ValidBody, ValidQuery } from '../routing/param.decorators';
import { CreateGroupDto, UpdateGroupDto } from './group.dto';
import { GROUPS } from './groups.collection';
import { GroupsService } from './groups.service';

/** Unlike other routes, those of groups give 404 (problem 1) for every method. */
const notFoundAs = 'resourceNotFound';

@ApiTags('Groups')
@Controller(accountPaths('groups', AT_ROOT, UNDER_USER))
export class GroupsController {
  constructor(private readonly groups: GroupsService) {}

  @Post()
  @CreateEndpoint(GROUPS, {
    role: 'admin',
    description: 'Under a user, that user also becomes a member.',
    body: {
      dto: CreateGroupDto,
      example: GROUPS.kind.example({
        authProvider: 'ldap',
        authID: 'CN=Engineering,OU=Teams,DC=example,DC=com',
      }),
      nestedExample: GROUPS.kind.example({
        authProvider: 'ldap',
        authID: 'CN=On call,OU=Teams,DC=example,DC=com',
      }),
    },
    problems: ['conflict'],
    notFoundAs,
  })
  create(@CurrentScope() scope: Scope, @ValidBody() body: CreateGroupDto): Promise<ResponseBody> {
    return this.groups.create(scope, body);
  }

  @Get()
  @ListEndpoint(GROUPS, { role: 'viewer', orOwnSession: 'path', notFoundAs })
  list(@CurrentScope() scope: Scope, @ValidQuery() query: ListQuery): Promise<ResponseBody> {
    return this.groups.list(scope, query);
  }

  @Get(':group_id')
  @GetEndpoint(GROUPS, { role: 'viewer', orOwnSession: 'path', notFoundAs })
  get(@CurrentScope() scope: Scope, @Param('group_id') id: string): Promise<ResponseBody> {
    return this.groups.get(scope, id);
  }

  @Put(':group_id')
  @UpdateEndpoint(GROUPS, {
    role: 'admin',
    body: { dto: UpdateGroupDto, example: GROUPS.kind.example({ name: 'Platform engineering' }) },
  })
  update(
    @CurrentScope() scope: Scope,
    @Param('group_id') id: string,
    @ValidBody() body: UpdateGroupDto,
  ): Promise<void> {
    return this.groups.update(scope, id, body);
  }

  @Delete(':group_id')
  @DeleteEndpoint(GROUPS, {
    role: 'admin',
    description:
      'Its role bindings, memberships, managers and requests go with it; its users stay. **Under a user, this also deletes the group itself**, not just the membership.',
  })
  delete(@CurrentScope() scope: Scope, @Param('group_id') id: string): Promise<void> {
    return this.groups.delete(scope, id);
  }
}
