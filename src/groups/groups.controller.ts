import { Body, Controller, Delete, Get, Param, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { mounted, ROOT, USER, type Scope } from '../auth/scope';
import { ListQuery } from '../collections/list-query';
import type { Payload } from '../http/representation';
import {
  Creates,
  Deletes,
  Gets,
  Listing,
  Lists,
  Scoped,
  Updates,
} from '../operations/operation.decorators';
import { CreateGroupDto, UpdateGroupDto } from './group.dto';
import { GROUPS } from './groups.collection';
import { GroupsService } from './groups.service';

/** Unlike other routes, those of groups give problem 1 for every method. */
const notFoundAs = 'resourceNotFound';

@ApiTags('Groups')
@Controller(mounted('groups', ROOT, USER))
export class GroupsController {
  constructor(private readonly groups: GroupsService) {}

  @Post()
  @Creates(GROUPS, {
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
  create(@Scoped() scope: Scope, @Body() body: CreateGroupDto): Promise<Payload> {
    return this.groups.create(scope, body);
  }

  @Get()
  @Lists(GROUPS, { role: 'viewer', notFoundAs })
  list(@Scoped() scope: Scope, @Listing() query: ListQuery): Promise<Payload> {
    return this.groups.list(scope, query);
  }

  @Get(':group_id')
  @Gets(GROUPS, { role: 'viewer', notFoundAs })
  get(@Scoped() scope: Scope, @Param('group_id') id: string): Promise<Payload> {
    return this.groups.get(scope, id);
  }

  @Put(':group_id')
  @Updates(GROUPS, {
    role: 'admin',
    body: { dto: UpdateGroupDto, example: GROUPS.kind.example({ name: 'Platform engineering' }) },
  })
  update(
    @Scoped() scope: Scope,
    @Param('group_id') id: string,
    @Body() body: UpdateGroupDto,
  ): Promise<void> {
    return this.groups.update(scope, id, body);
  }

  @Delete(':group_id')
  @Deletes(GROUPS, {
    role: 'admin',
    description:
      'Its role bindings and memberships go with it; its users stay. **Under a user, this also deletes the group itself**, not just the membership.',
  })
  delete(@Scoped() scope: Scope, @Param('group_id') id: string): Promise<void> {
    return this.groups.delete(scope, id);
  }
}
