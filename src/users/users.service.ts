import { Injectable } from '@nestjs/common';
import { isMember } from '../auth/access.sql';
import type { Scope } from '../auth/scope';
import { CollectionReader } from '../collections/collection.reader';
import type { ListQuery } from '../collections/list-query';
import { raw, type Sql, uuid } from '../database/sql';
import type { Change } from '../events/change';
import { Changes } from '../events/changes.service';
import type { Payload, Representation } from '../http/representation';
import { assertUnchanged } from '../http/validation/resource.dto';
import { addMember, removeMembers } from './memberships';
import { UserHooks } from './user-hooks';
import type { CreateUserDto, UpdateUserDto } from './user.dto';
import type { User } from './user.entity';
import { changesBeyondProfile, userValues } from './user.values';
import { USERS } from './users.collection';

@Injectable()
export class UsersService {
  constructor(
    private readonly reader: CollectionReader,
    private readonly changes: Changes,
    private readonly hooks: UserHooks,
  ) {}

  list(scope: Scope, query: ListQuery): Promise<Payload> {
    return this.reader.list(USERS.within(scope.accountID, inScope(scope)), query);
  }

  get(scope: Scope, id: string): Promise<Representation> {
    return this.reader.one(USERS.byID(scope.accountID, id, inScope(scope)));
  }

  create(scope: Scope, body: CreateUserDto): Promise<Representation> {
    return this.changes.run(scope, async (change) => {
      if (scope.group) await change.rules.mayChangeGroup(scope.group.id);
      const user = await this.insert(change, body);
      if (scope.group) await addMember(change, { groupID: scope.group.id, userID: user.id });
      return change.created(USERS, user.id);
    });
  }

  update(scope: Scope, id: string, body: UpdateUserDto): Promise<void> {
    return this.changes.run(scope, async (change) => {
      const user = await change.claim(USERS, id, {
        where: inScope(scope),
        permit: (user) => permitUpdate(change, user, body),
      });
      assertUnchanged(body, { authProvider: user.authProvider });
      const values = userValues(body, user.authProvider, user.isEnabled);
      // It is how an owner has a user whose entry is gone linked to a new one. Until then they stay out.
      if (user.isShutOut && changesBeyondProfile(user, body).some(isLinkField))
        values.entryID = null;
      await change.update(USERS, user, values, body);
      await change.rules.keepsAnOwner();
    });
  }

  delete(scope: Scope, id: string): Promise<void> {
    return this.changes.run(scope, async (change) => {
      const user = await change.claim(USERS, id, {
        where: inScope(scope),
        permit: () => change.rules.mayChangeUser(id),
      });
      await this.remove(change, user);
    });
  }

  insert(change: Change, body: CreateUserDto): Promise<User> {
    const authProvider = body.authProvider ?? 'local';
    const values = userValues({ ...body, isEnabled: body.isEnabled ?? true }, authProvider, false);
    return change.insert(USERS, { ...values, authProvider, since: change.sequence }, body);
  }

  /** With everything that is theirs. */
  async remove(change: Change, user: User): Promise<void> {
    await this.hooks.run('deleting', change, user.id);
    await removeMembers(change, { userID: user.id });
    await change.remove(USERS, [user]);
    await change.rules.keepsAnOwner();
  }
}

function inScope({ accountID, group }: Scope): Sql | undefined {
  return group && isMember(uuid(accountID), uuid(group.id), raw('r.id'));
}

/** These say which person of the directory, with which groups, an ldap user is. */
function isLinkField(field: string): boolean {
  return field === 'email' || field === 'authID';
}

async function permitUpdate({ rules }: Change, user: User, body: UpdateUserDto): Promise<void> {
  await rules.mayChangeUser(user.id);
  for (const field of changesBeyondProfile(user, body)) {
    const isLink = user.authProvider === 'ldap' && isLinkField(field);
    rules.holds(isLink ? 'owner' : 'admin', `change this user's ${field}`);
  }
}
