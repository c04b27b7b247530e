import { Injectable } from '@nestjs/common';
import type { Scope } from '../auth/scope';
import type { Change } from '../events/change';
import { Changes } from '../events/changes.service';
import { Problem } from '../http/problem';
import { Membership } from '../users/membership.entity';
import { addMember, assertExists, type Member, removeMembers } from '../users/memberships';

@Injectable()
export class MembersService {
  constructor(private readonly changes: Changes) {}

  add(scope: Scope, member: Member): Promise<void> {
    return this.changes.run(scope, async (change) => {
      await permit(change, member);
      await addMember(change, member);
    });
  }

  remove(scope: Scope, member: Member): Promise<void> {
    return this.changes.run(scope, async (change) => {
      await permit(change, member);
      await assertExists(change, member);
      if (
        await change.manager.existsBy(Membership, {
          ...member,
          accountID: scope.accountID,
          isSynced: true,
        })
      ) {
        throw Problem.of('conflict', 'The directory makes this user a member. Remove them there.');
      }
      await removeMembers(change, member);
    });
  }
}

async function permit({ rules }: Change, { groupID, userID }: Member): Promise<void> {
  await rules.mayChangeGroup(groupID);
  await rules.mayChangeUser(userID);
}
