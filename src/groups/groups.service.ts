import { Injectable } from '@nestjs/common';
import { groupRank, isMember } from '../auth/access.sql';
import { assertEnabled } from '../auth/caller.rules';
import type { Scope } from '../auth/scope';
import type { Change, Inserted } from '../changes/change';
import { ChangesService } from '../changes/changes.service';
import { addMember, removeMembers } from '../memberships/membership.writes';
import { CollectionsService } from '../platform/collections/collections.service';
import type { ListQuery } from '../platform/collections/list-query';
import type { ColumnValues } from '../platform/database/entity.mapper';
import { param, raw, type Sql, sql } from '../platform/database/sql';
import { authKey, commonName } from '../platform/dn/auth-id';
import type { Representation, ResponseBody } from '../platform/http/representation';
import { assertUnchanged, orDefault } from '../platform/http/validation/resource.dto';
import { ROLE_BINDINGS } from '../role-bindings/role-bindings.collection';
import { GroupHooksService } from './group-hooks.service';
import type { CreateGroupDto, UpdateGroupDto } from './group.dto';
import type { Group } from './group.entity';
import { GROUPS } from './groups.collection';

const IS_UNUSED = sql`
  NOT EXISTS (SELECT FROM role_bindings WHERE account_id = groups.account_id AND group_id = groups.id)
  AND NOT EXISTS (SELECT FROM memberships WHERE account_id = groups.account_id AND group_id = groups.id)`;

@Injectable()
export class GroupsService {
  constructor(
    private readonly collections: CollectionsService,
    private readonly changes: ChangesService,
    private readonly hooks: GroupHooksService,
  ) {}

  list(scope: Scope, query: ListQuery): Promise<ResponseBody> {
    return this.collections.list(scope, GROUPS.within(scope.accountID, inScope(scope)), query);
  }

  get(scope: Scope, id: string): Promise<Representation> {
    return this.collections.one(scope, GROUPS.byID(scope.accountID, id, inScope(scope)));
  }

  create(scope: Scope, body: CreateGroupDto): Promise<Representation> {
    return this.changes.run(scope, async (change) => {
      if (scope.user) await assertCanBeFirstMember(change, scope.user.id);
      const { id, created } = await this.insert(change, body);
      if (scope.user) await addMember(change, { groupID: id, userID: scope.user.id });
      return created;
    });
  }

  update(scope: Scope, id: string, body: UpdateGroupDto): Promise<void> {
    return this.changes.run(scope, async (change) => {
      await this.modify(change, await this.load(change, id, inScope(scope)), body);
    });
  }

  delete(scope: Scope, id: string): Promise<void> {
    return this.changes.run(scope, async (change) => {
      await this.remove(change, await this.load(change, id, inScope(scope)));
    });
  }

  /** Loads a group that the caller may change. */
  load(change: Change, id: string, where?: Sql): Promise<Group> {
    const rank = groupRank(raw('groups.account_id'), raw('groups.id'));
    return change.loadForUpdate(GROUPS, id, { where, rank });
  }

  /** @param others These columns are set too. */
  insert(change: Change, body: CreateGroupDto, others?: ColumnValues<Group>): Promise<Inserted> {
    const { authID } = body;
    const name = body.name ?? defaultName(authID);
    return change.insert(GROUPS, { name, authID, authKey: authKey(authID), ...others }, body);
  }

  async modify(
    change: Change,
    group: Group,
    body: UpdateGroupDto,
    others?: ColumnValues<Group>,
  ): Promise<void> {
    if (group.isProvisioned) assertUnchanged(body, { authID: group.authID });
    const authID = body.authID ?? group.authID;
    const key = authKey(authID);
    // A different DN means a different directory group, which the next sync links.
    const entryID = key.equals(group.authKey) ? group.entryID : null;
    const name = orDefault(body.name, defaultName(authID));
    await change.update(GROUPS, group, { name, authID, authKey: key, entryID, ...others }, body);
  }

  /** Deletes the group with its role binding, its memberships, and whatever the hooks remove. */
  async remove(change: Change, group: Group): Promise<void> {
    const id = param.uuid(group.id);
    // A group that has none goes in one statement, which gains over a third in the benchmark.
    const isUnused = sql`groups.id = ${id} AND ${IS_UNUSED} AND ${this.hooks.isUnused()}`;
    if (await change.removeWhere(GROUPS, isUnused)) return;
    await this.hooks.run(change, group.id);
    await change.removeWhere(ROLE_BINDINGS, sql`role_bindings.group_id = ${id}`);
    await removeMembers(change, { groupID: group.id });
    await change.remove(GROUPS, group);
  }
}

function inScope({ accountID, user }: Scope): Sql | undefined {
  return user && isMember(param.uuid(accountID), raw('groups.id'), param.uuid(user.id));
}

function defaultName(authID: string): string {
  return commonName(authID) ?? authID;
}

async function assertCanBeFirstMember(change: Change, userID: string): Promise<void> {
  await change.rules.assertCanChangeUser(userID);
  await assertEnabled(change, change.accountID, userID);
}
