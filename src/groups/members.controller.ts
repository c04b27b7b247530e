import { Controller, Delete, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { GROUP, mounted, type Scope } from '../auth/scope';
import { Performs, Scoped } from '../operations/operation.decorators';
import { GROUPS } from './groups.collection';
import { MembersService } from './members.service';

const MEMBERSHIP = {
  description: 'Idempotent, and takes no body.',
  access: { role: 'admin' },
  collection: GROUPS,
  answer: { shape: 'nothing' },
  notFoundAs: 'resourceNotFound',
} as const;

@ApiTags('Members')
@Controller(mounted('members', GROUP))
export class MembersController {
  constructor(private readonly members: MembersService) {}

  @Put(':user_id')
  @Performs({ ...MEMBERSHIP, id: 'addMember', summary: 'Add a member' })
  add(
    @Scoped() scope: Scope,
    @Param('group_id') groupID: string,
    @Param('user_id') userID: string,
  ): Promise<void> {
    return this.members.add(scope, { groupID, userID });
  }

  @Delete(':user_id')
  @Performs({
    ...MEMBERSHIP,
    id: 'removeMember',
    summary: 'Remove a member',
    problems: ['conflict'],
  })
  remove(
    @Scoped() scope: Scope,
    @Param('group_id') groupID: string,
    @Param('user_id') userID: string,
  ): Promise<void> {
    return this.members.remove(scope, { groupID, userID });
  }
}
