import { Controller, Delete, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { accountPaths, type Scope, UNDER_GROUP } from '../auth/scope';
import { ListQuery } from '../platform/collections/list-query';
import type { ResponseBody } from '../platform/http/representation';
import { Endpoint, ListEndpoint } from '../routing/endpoint.decorators';
import { CurrentScope, ValidQuery } from '../routing/param.decorators';
import { MANAGERS } from './managers.collection';
import { ManagersService } from './managers.service';

const CHANGE = {
  access: { role: 'admin' },
  mediaTypes: MANAGERS.kind.mediaTypes,
  answer: { shape: 'nothing' },
  notFoundAs: 'resourceNotFound',
} as const;

@ApiTags('Managers')
@Controller(accountPaths('managers', UNDER_GROUP))
export class ManagersController {
  constructor(private readonly managers: ManagersService) {}

  @Get()
  @ListEndpoint(MANAGERS, {
    role: 'viewer',
    description:
      "`hasSay` is false for a manager who isn't enabled, has no role, or has a lower one than the group.",
  })
  list(
    @CurrentScope() scope: Scope,
    @Param('group_id') groupID: string,
    @ValidQuery() query: ListQuery,
  ): Promise<ResponseBody> {
    return this.managers.list(scope, groupID, query);
  }

  @Put(':user_id')
  @Endpoint({
    ...CHANGE,
    id: 'addManager',
    summary: 'Add a manager',
    description:
      "A manager changes the group's members and decides its requests. It takes no body.",
    problems: ['conflict'],
  })
  add(
    @CurrentScope() scope: Scope,
    @Param('group_id') groupID: string,
    @Param('user_id') userID: string,
  ): Promise<void> {
    return this.managers.add(scope, { groupID, userID });
  }

  @Delete(':user_id')
  @Endpoint({ ...CHANGE, id: 'removeManager', summary: 'Remove a manager' })
  remove(
    @CurrentScope() scope: Scope,
    @Param('group_id') groupID: string,
    @Param('user_id') userID: string,
  ): Promise<void> {
    return this.managers.remove(scope, { groupID, userID });
  }
}
