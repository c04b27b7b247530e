/** Nothing is stored for a receipt. The rule of an inbox is read backwards, from audiences to users. */
import { Injectable } from '@nestjs/common';
import { hasRank, MEMBERSHIPS } from '../../auth/access.sql';
import { assertHasRole } from '../../auth/rank.rules';
import type { Rank } from '../../auth/roles';
import type { Scope } from '../../auth/scope';
import { isFoundBy } from '../../events/visibility.sql';
import type { Selection } from '../../platform/collections/collection';
import { CollectionsService, noSuch } from '../../platform/collections/collections.service';
import type { ListQuery } from '../../platform/collections/list-query';
import { type UnionPart, UnionSource } from '../../platform/collections/union.source';
import { unplanned } from '../../platform/database/planner.sql';
import { param, raw, sql } from '../../platform/database/sql';
import type { ResponseBody } from '../../platform/http/representation';
import { IS_NOTIFICATION, NOTIFICATIONS } from '../notifications.collection';
import { RECEIPTS } from './receipts.collection';

interface Sent {
  sequence: number;
  severity: number;
  minRank: Rank;
  publisherID: string;
  userIDs: string[] | null;
  groupIDs: string[] | null;
}

@Injectable()
export class ReceiptsService {
  constructor(private readonly collections: CollectionsService) {}

  async list(scope: Scope, id: string, query: ListQuery): Promise<ResponseBody> {
    const { table, kind } = NOTIFICATIONS;
    const maySee = isFoundBy(table, scope);
    const [sent] = await this.collections.read<Sent>(
      scope,
      sql`SELECT sequence::float8, severity, min_rank AS "minRank", created_by AS "publisherID",
          recipient_user_ids AS "userIDs", recipient_group_ids AS "groupIDs"
        FROM events WHERE ${NOTIFICATIONS.byID(scope.accountID, id, IS_NOTIFICATION, maySee).where}`,
    );
    if (!sent) throw noSuch(kind);
    if (sent.publisherID !== scope.caller.userID)
      assertHasRole(scope.caller, 'admin', "see who has read another publisher's notification");
    return this.collections.list(scope, receiptsOf(scope, sent), query);
  }
}

function receiptsOf({ accountID, caller }: Scope, sent: Sent): Selection {
  const { sequence, severity, minRank } = sent;
  return {
    ...RECEIPTS.within(
      accountID,
      sql`receipts.since < ${param.bigint(sequence)}`,
      minRank > 0
        ? hasRank(param.uuid(accountID), raw('receipts.user_id'), raw(minRank))
        : undefined,
    ),
    source: new UnionSource(RECEIPTS, audiencesIn(sent)),
    join: sql`
      CROSS JOIN (SELECT ${param.uuid(accountID)} AS account_id, ${param.bigint(sequence)} AS sequence,
        ${param.smallint(severity)} AS severity) deliveries
      CROSS JOIN (SELECT ${param.smallint(caller.rank)} AS rank) asking`,
  };
}

/** Each part selects the users of one kind of audience, and `since` when they are in it. */
function audiencesIn({ userIDs, groupIDs }: Sent): UnionPart[] {
  const users = sql`SELECT account_id, id AS user_id, since FROM users`;
  if (!userIDs && !groupIDs) return [{ rows: users }];
  return [
    { rows: sql`${users} WHERE id = ANY (${unplanned(param.uuids(userIDs ?? []))}::uuid[])` },
    {
      forEach: sql`unnest(${unplanned(param.uuids(groupIDs ?? []))}) addressed_id`,
      rows: sql`SELECT account_id, user_id, since FROM ${MEMBERSHIPS} membership
        WHERE group_id = addressed_id`,
    },
  ];
}
