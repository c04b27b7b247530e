import { Injectable } from '@nestjs/common';
import { groupRank } from '../auth/access.sql';
import type { Scope } from '../auth/scope';
import { ChangesService } from '../changes/changes.service';
import { assertNotProvisioned, loadTerms } from '../memberships/group-terms';
import { CollectionsService } from '../platform/collections/collections.service';
import { UnionSource } from '../platform/collections/union.source';
import { param, sql } from '../platform/database/sql';
import type { Representation } from '../platform/http/representation';
import { orDefault } from '../platform/http/validation/resource.dto';
import { POLICIES } from './policies.collection';
import type { UpdatePolicyDto } from './policy.dto';

/** Every group has a policy. Until one is stored it has the defaults, and is as old as the group. */
const OF_EVERY_GROUP = new UnionSource(POLICIES, [
  {
    rows: sql`
      SELECT account_id, id, groups.created_at, groups.created_by, stored.modified_at, stored.modified_by,
        coalesce(stored.labels, '[]') AS labels, coalesce(is_requestable, FALSE) AS is_requestable, max_seconds
      FROM groups LEFT JOIN group_policies stored USING (account_id, id)`,
  },
]);

@Injectable()
export class PoliciesService {
  constructor(
    private readonly collections: CollectionsService,
    private readonly changes: ChangesService,
  ) {}

  get(scope: Scope, groupID: string): Promise<Representation> {
    const selection = POLICIES.byID(scope.accountID, groupID);
    return this.collections.one(scope, { ...selection, source: OF_EVERY_GROUP });
  }

  update(scope: Scope, groupID: string, body: UpdatePolicyDto): Promise<void> {
    const [account, group] = [param.uuid(scope.accountID), param.uuid(groupID)];
    const values = {
      isRequestable: orDefault(body.isRequestable, false),
      maxSeconds: body.maxSeconds,
    };
    return this.changes.run(scope, async (change) => {
      await change.query(sql`
        INSERT INTO group_policies (account_id, id, created_at, created_by)
        SELECT account_id, id, created_at, created_by FROM groups
        WHERE account_id = ${account} AND id = ${group} ON CONFLICT DO NOTHING`);
      const rank = groupRank(account, group);
      const policy = await change.loadForUpdate(POLICIES, groupID, { rank });
      if (values.isRequestable) assertNotProvisioned(await loadTerms(change, groupID), 'request');
      await change.update(POLICIES, policy, values, body);
    });
  }
}
