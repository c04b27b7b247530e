import { Injectable } from '@nestjs/common';
import type { Scope } from '../auth/scope';
import type { Change } from '../changes/change';
import { ChangesService } from '../changes/changes.service';
import { Problem } from '../platform/http/problem';
import { Membership } from './membership.entity';
import { addMember, type Member, noSuchUserOrGroup, removeMembers } from './membership.writes';

@Injectable()
export class MembershipsService {
  constructor(private readonly changes: ChangesService) {}

  add(scope: Scope, member: Member): Promise<void> {
    return this.changes.run(scope, async (change) => {
      await assertCanChangeMembership(change, member);
      await addMember(change, member);
    });
  }

  remove(scope: Scope, member: Member): Promise<void> {
    return this.changes.run(scope, async (change) => {
      await assertCanChangeMembership(change, member);
      const { accountID, manager } = change;
      const membership = await manager.findOneBy(Membership, { accountID, ...member });
      if (membership?.isSynced)
        throw Problem.of('conflict', 'The directory makes this user a member. Remove them there.');
      if (membership) await removeMembers(change, member);
      else await assertGroupAndUserExist(change, member);
    });
  }
}

/** The entities go by their tables' names, since `users` and `groups` import this folder. */
async function assertGroupAndUserExist(
  { accountID, manager }: Change,
  member: Member,
): Promise<void> {
  const areFound =
    (await manager.existsBy('groups', { accountID, id: member.groupID })) &&
    (await manager.existsBy('users', { accountID, id: member.userID }));
  if (!areFound) throw noSuchUserOrGroup();
}

async function assertCanChangeMembership(
  { rules }: Change,
  { groupID, userID }: Member,
): Promise<void> {
  await rules.assertCanChangeGroup(groupID);
  await rules.assertCanChangeUser(userID);
}
