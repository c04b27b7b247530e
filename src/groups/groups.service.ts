import { Injectable } from '@nestjs/common';
import { isMember } from '../auth/access.sql';
import { assertEnabled } from '../auth/callers.service';
import type { Scope } from '../auth/scope';
import { CollectionReader } from '../collections/collection.reader';
import type { ListQuery } from '../collections/list-query';
import { raw, type Sql, uuid } from '../database/sql';
import { authKey, commonName } from '../dn/auth-id';
import type { Change } from '../events/change';
import { Changes } from '../events/changes.service';
import type { Payload, Representation } from '../http/representation';
import { orDefault } from '../http/validation/resource.dto';
import { ROLE_BINDINGS } from '../role-bindings/role-bindings.collection';
import { addMember, removeMembers } from '../users/memberships';
import type { CreateGroupDto, UpdateGroupDto } from './group.dto';
import type { Group } from './group.entity';
import { GROUPS } from './groups.collection';

@Injectable()
export class GroupsService {
  constructor(
    private readonly reader: CollectionReader,
    private readonly changes: Changes,
  ) {}

  list(scope: Scope, query: ListQuery): Promise<Payload> {
    return this.reader.list(GROUPS.within(scope.accountID, inScope(scope)), query);
  }

  get(scope: Scope, id: string): Promise<Representation> {
    return this.reader.one(GROUPS.byID(scope.accountID, id, inScope(scope)));
  }

  create(scope: Scope, body: CreateGroupDto): Promise<Representation> {
    const { authID } = body;
    const values = { name: body.name ?? defaultName(authID), authID, authKey: authKey(authID) };
    return this.changes.run(scope, async (change) => {
      if (scope.user) await permitFounder(change, scope.user.id);
      const { id } = await change.insert(GROUPS, values, body);
      if (scope.user) await addMember(change, { groupID: id, userID: scope.user.id });
      return change.created(GROUPS, id);
    });
  }

  update(scope: Scope, id: string, body: UpdateGroupDto): Promise<void> {
    return this.changes.run(scope, async (change) => {
      const group = await claim(change, scope, id);
      const authID = body.authID ?? group.authID;
      const key = authKey(authID);
      // Another DN is another directory group, which the next sync links.
      const entryID = key.equals(group.authKey) ? group.entryID : null;
      await change.update(
        GROUPS,
        group,
        { name: orDefault(body.name, defaultName(authID)), authID, authKey: key, entryID },
        body,
      );
    });
  }

  delete(scope: Scope, id: string): Promise<void> {
    return this.changes.run(scope, async (change) => {
      const group = await claim(change, scope, id);
      await change.removeWhere(ROLE_BINDINGS, { groupID: id });
      await removeMembers(change, { groupID: id });
      await change.remove(GROUPS, [group]);
    });
  }
}

function inScope({ accountID, user }: Scope): Sql | undefined {
  return user && isMember(uuid(accountID), raw('r.id'), uuid(user.id));
}

function defaultName(authID: string): string {
  return commonName(authID) ?? authID;
}

function claim(change: Change, scope: Scope, id: string): Promise<Group> {
  return change.claim(GROUPS, id, {
    where: inScope(scope),
    permit: () => change.rules.mayChangeGroup(id),
  });
}

async function permitFounder(change: Change, userID: string): Promise<void> {
  await change.rules.mayChangeUser(userID);
  await assertEnabled(change, change.accountID, userID);
}
