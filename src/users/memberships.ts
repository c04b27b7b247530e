/** Writes of memberships, each with its audit event. */
import { sql, uuid } from '../database/sql';
import type { AuditEntry } from '../events/audit';
import type { Change } from '../events/change';
import { NotFound } from '../http/problem';
import { ResourceKind } from '../http/resource-kind';
import { Membership } from './membership.entity';

/** A membership is no resource: its events are about the group. */
export const GROUP_KIND = new ResourceKind('group', ['1.0', '1.1']);

export type Member = Pick<Membership, 'groupID' | 'userID'>;

export async function addMember(change: Change, { groupID, userID }: Member): Promise<void> {
  const key = { accountID: change.accountID, groupID, userID };
  const existing = await change.manager.findOneBy(Membership, key);
  if (existing?.isManual) return;
  if (existing) {
    await change.manager.update(Membership, key, { isManual: true });
    recordMembership(change, key, 'updated', 'It now lasts whatever the directory says.');
    return;
  }
  await assertExists(change, key);
  await change.manager.insert(Membership, {
    ...key,
    isManual: true,
    isSynced: false,
    since: change.sequence,
  });
  recordMembership(change, key, 'created');
}

/** Those of a group, of a user, or the one of both. */
export async function removeMembers(change: Change, of: Partial<Member>): Promise<void> {
  const where = { ...of, accountID: change.accountID };
  const members = await change.manager.find(Membership, {
    where,
    select: { groupID: true, userID: true },
  });
  await change.manager.delete(Membership, where);
  for (const member of members) recordMembership(change, member, 'deleted');
}

export async function assertExists(change: Change, { groupID, userID }: Member): Promise<void> {
  const found = await change.query(sql`
    SELECT FROM groups g JOIN users u USING (account_id)
    WHERE account_id = ${uuid(change.accountID)} AND g.id = ${uuid(groupID)} AND u.id = ${uuid(userID)}`);
  if (found.length === 0) throw new NotFound('There is no such user or group.');
}

export function recordMembership(
  change: Change,
  { groupID, userID }: Member,
  verb: AuditEntry['verb'],
  note?: string,
): void {
  const subject = `The membership of user ${userID} in group ${groupID}`;
  change.record({
    noun: 'membership',
    verb,
    subject,
    note,
    kind: GROUP_KIND,
    id: groupID,
    relatedIDs: [userID],
  });
}
