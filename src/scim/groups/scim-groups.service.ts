import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import type { Scope } from '../../auth/scope';
import type { Change } from '../../changes/change';
import { ChangesService } from '../../changes/changes.service';
import { Group } from '../../groups/group.entity';
import { GroupsService } from '../../groups/groups.service';
import { DatabaseService } from '../../platform/database/database.service';
import type { ResponseBody } from '../../platform/http/representation';
import type { ScimCall } from '../http/scim-call.pipe';
import type { Edits } from '../patch/edits';
import type { MemberEdits } from '../patch/member.edits';
import { idOf, ResourcesService } from '../reading/resources.service';
import { hashKey } from '../reading/store';
import type { Values } from '../schema/attribute';
import { GROUP_TYPE } from '../schema/group.schema';
import { GROUP_STORE } from './group.store';
import { editMembers } from './member.writes';
import { NameClaim } from './name.claim';

type Columns = Pick<Group, 'name' | 'externalID' | 'externalKey'>;

@Injectable()
export class ScimGroupsService {
  constructor(
    private readonly changes: ChangesService,
    private readonly database: DatabaseService,
    private readonly groups: GroupsService,
    private readonly resources: ResourcesService,
  ) {}

  async create(call: ScimCall, edits: Edits): Promise<ResponseBody> {
    const { name, ...external } = columnsOf(await edits.applyTo({}, call.scope));
    const body = { name, authProvider: 'ldap', authID: `scim:${randomUUID()}` } as const;
    const claim = new NameClaim(call.scope.accountID, name);
    const row = await this.write(call.scope, claim, async (change) => {
      await claim.assertIsFree(change);
      const { id } = await this.groups.insert(change, body, { ...external, isProvisioned: true });
      await editMembers(change, id, edits.members);
      return this.resources.readBack(change, call, GROUP_STORE, id);
    });
    return this.resources.presentCreated(call, GROUP_STORE, row);
  }

  /** This serves both PUT and PATCH. A PATCH returns the group only if attributes are asked for. */
  async edit(call: ScimCall, id: string, edits: Edits): Promise<ResponseBody | undefined> {
    const isAnswered = edits.isWhole || call.search.included.length > 0;
    const columns = await columnsSetBy(edits, idOf(GROUP_TYPE, id), call.scope);
    const claim = new NameClaim(call.scope.accountID, columns.name ?? '', id);
    const row = await this.write(call.scope, claim, async (change) => {
      const group = await this.load(change, id);
      if ((columns.name ?? group.name) !== group.name) await claim.assertIsFree(change);
      await this.apply(change, group, columns, edits.members);
      return isAnswered ? this.resources.readBack(change, call, GROUP_STORE, group.id) : undefined;
    });
    return row && (await this.resources.present(call, GROUP_STORE, row)).withStatus(200);
  }

  delete({ scope }: ScimCall, id: string): Promise<void> {
    return this.changes.run(scope, async (change) =>
      this.groups.remove(change, await this.load(change, id)),
    );
  }

  private write<T>(
    scope: Scope,
    claim: NameClaim,
    work: (change: Change) => Promise<T>,
  ): Promise<T> {
    return claim.around(this.database.for(scope), () => this.changes.run(scope, work));
  }

  private load(change: Change, id: string): Promise<Group> {
    return this.groups.load(change, idOf(GROUP_TYPE, id), GROUP_STORE.isVisible);
  }

  /** Okta repeats the name beside each change of members, which is no change of the group itself. */
  private async apply(
    change: Change,
    group: Group,
    columns: Partial<Columns>,
    members: MemberEdits,
  ): Promise<void> {
    const { accountID, id, externalID, externalKey } = group;
    const { name, ...external } = { name: group.name, externalID, externalKey, ...columns };
    if (name !== group.name || external.externalID !== externalID)
      await this.groups.modify(change, group, { name }, external);
    if (await editMembers(change, id, members))
      await change.manager.update(
        Group,
        { accountID, id },
        { provisionedAt: () => 'clock_timestamp()' },
      );
  }
}

/** What an edit makes of a group's attribute never depends on its value, so no group is read for this. */
async function columnsSetBy(edits: Edits, id: string, scope: Scope): Promise<Partial<Columns>> {
  const standIn = { id: id.toLowerCase(), displayName: 'unchanged' };
  const { name, ...external } = columnsOf(await edits.applyTo(standIn, scope));
  return {
    ...(edits.touches('displayName') && { name }),
    ...((edits.isWhole || edits.touches('externalId')) && external),
  };
}

function columnsOf(attributes: Values): Columns {
  const { displayName, externalId } = attributes as { displayName: string; externalId?: string };
  return {
    name: displayName,
    externalID: externalId ?? null,
    externalKey: externalId === undefined ? null : hashKey(externalId),
  };
}
