/** Only an edit that replaces the whole list reads the group. The cost of any other follows its own size. */
import { MEMBERSHIPS } from '../../auth/access.sql';
import { type Change, ROWS_AT_ONCE } from '../../changes/change';
import { addMembers, removeMembersWhere } from '../../memberships/membership.writes';
import { inBatches } from '../../platform/database/batches';
import { param, raw, sql } from '../../platform/database/sql';
import { NIL_UUID } from '../../platform/http/ids';
import type { MemberEdits } from '../patch/member.edits';
import { isLocalUser } from './group.store';

/** Returns whether any membership began or ended. */
export async function editMembers(
  change: Change,
  groupID: string,
  { added, removed, removesOthers }: MemberEdits,
): Promise<boolean> {
  let count = 0;
  const batches = removesOthers
    ? membersOf(change, groupID)
    : inBatches([...removed], ROWS_AT_ONCE);
  for await (const ids of batches) {
    const unwanted = ids.filter((id) => !added.has(id));
    if (unwanted.length > 0) count += await removeLocalMembers(change, groupID, unwanted);
    await change.storeAuditEventsIfMany();
  }
  for (const ids of inBatches([...added], ROWS_AT_ONCE)) {
    count += await addMembers(change, groupID, await localUsersAmong(change, ids));
    await change.storeAuditEventsIfMany();
  }
  return count > 0;
}

/** Yields the ids of the group's members, a batch at a time. */
async function* membersOf(change: Change, groupID: string): AsyncGenerator<string[]> {
  let last: string | undefined = NIL_UUID;
  while (last) {
    const members: { id: string }[] = await change.query(sql`
      SELECT user_id AS id FROM ${MEMBERSHIPS} joined
      WHERE account_id = ${param.uuid(change.accountID)} AND group_id = ${param.uuid(groupID)}
        AND user_id > ${param.uuid(last)}
      ORDER BY user_id LIMIT ${raw(ROWS_AT_ONCE)}`);
    yield members.map(({ id }) => id);
    last = members[ROWS_AT_ONCE - 1]?.id;
  }
}

function removeLocalMembers(change: Change, groupID: string, ids: string[]): Promise<number> {
  return removeMembersWhere(
    change,
    (membership) => sql`${membership}.group_id = ${param.uuid(groupID)}
      AND ${membership}.user_id = ANY (${param.uuids(ids)})
      AND ${isLocalUser(param.uuid(change.accountID), sql`${membership}.user_id`)}`,
  );
}

/** Any other id is passed over. A provider may still list a user whom an admin has deleted, or a group. */
async function localUsersAmong(change: Change, ids: string[]): Promise<string[]> {
  const users = await change.query<{ id: string }>(sql`
    SELECT wanted.id FROM unnest((SELECT ${param.uuids(ids)})) wanted (id)
    WHERE ${isLocalUser(param.uuid(change.accountID), raw('wanted.id'))}`);
  return users.map(({ id }) => id);
}
