import { Controller, Delete, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { accountPaths, type Scope, UNDER_GROUP } from '../auth/scope';
import { ListQuery } from '../platform/collections/list-query';
import type { ResponseBody } from '../platform/http/representation';
import { Endpoint, ListEndpoint } from '../routing/endpoint.decorators';
import { CurrentScope, ValidBody, ValidQuery } from '../routing/param.decorators';
import { GROUP_KIND } from './group.kind';
import { MemberDto, siftExpiry } from './member.dto';
import { MEMBERS } from './members.collection';
import { MembershipsService } from './memberships.service';

const MEMBERSHIP = {
  access: { role: 'admin', orManager: true },
  mediaTypes: GROUP_KIND.mediaTypes,
  answer: { shape: 'nothing' },
  notFoundAs: 'resourceNotFound',
} as const;

@ApiTags('Members')
@Controller(accountPaths('members', UNDER_GROUP))
export class MembershipsController {
  constructor(private readonly memberships: MembershipsService) {}

  @Get()
  @ListEndpoint(MEMBERS, {
    role: 'viewer',
    description: 'An expiry ends only the source `api`.',
  })
  list(
    @CurrentScope() scope: Scope,
    @Param('group_id') groupID: string,
    @ValidQuery() query: ListQuery,
  ): Promise<ResponseBody> {
    return this.memberships.list(scope, groupID, query);
  }

  @Put(':user_id')
  @Endpoint({
    ...MEMBERSHIP,
    id: 'addMember',
    summary: 'Add a member, or set their expiry',
    description:
      "Idempotent. A manager gives at most the `maxSeconds` of the group's policy, and by default that much. Other fields are ignored, unless they look like an expiry.",
    body: { dto: MemberDto, isOptional: true, sift: siftExpiry, example: {} },
    problems: ['conflict'],
  })
  add(
    @CurrentScope() scope: Scope,
    @Param('group_id') groupID: string,
    @Param('user_id') userID: string,
    @ValidBody() body: MemberDto,
  ): Promise<void> {
    return this.memberships.add(scope, { groupID, userID }, body);
  }

  @Delete(':user_id')
  @Endpoint({
    ...MEMBERSHIP,
    id: 'removeMember',
    summary: 'Remove a member',
    description: 'Idempotent, and takes no body.',
    isForOthers: true,
    problems: ['conflict'],
  })
  remove(
    @CurrentScope() scope: Scope,
    @Param('group_id') groupID: string,
    @Param('user_id') userID: string,
  ): Promise<void> {
    return this.memberships.remove(scope, { groupID, userID });
  }
}
