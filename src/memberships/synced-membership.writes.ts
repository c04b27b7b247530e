/**
 * The directory sync writes memberships through these functions. A membership has two flags,
 * `is_manual` and `is_synced`, and lasts while either is set. So the sync never ends one that the
 * API made.
 */
import type { Change } from '../changes/change';
import { param, raw, relation, type Sql, sql } from '../platform/database/sql';
import { clearExpired, type MembershipMatch } from './expiry.writes';
import { WRITTEN_MEMBER, type WrittenMember } from './membership.events';
import { type Member, removeMembersWhere } from './membership.writes';

const NOTE = 'The directory says so.';

/**
 * Adds members that the directory lists, and returns how many were not members before. The API may
 * have deleted the user or the group since the sync read them, or given the group another DN. So
 * a member is passed over unless their group is still linked to `entryID`.
 */
export async function addSyncedMembers(
  change: Change,
  members: (Member & { entryID?: string })[],
): Promise<number> {
  const account = param.uuid(change.accountID);
  await clearExpired(change, isAmong(members));
  const joined = await change.query<WrittenMember>(sql`
    INSERT INTO memberships (account_id, user_id, group_id, is_manual, is_synced, since)
    SELECT ${account}, listed.user_id, listed.group_id, FALSE, TRUE,
      ${param.bigint(change.sequence)}
    FROM ${relation(members, { userID: 'uuid', groupID: 'uuid', entryID: 'uuid' }, 'listed')}
    WHERE (SELECT groups.entry_id = listed.entry_id FROM groups
        WHERE account_id = ${account} AND id = listed.group_id)
      AND (SELECT users.entry_id IS NOT NULL FROM users
        WHERE account_id = ${account} AND id = listed.user_id)
    ON CONFLICT (account_id, user_id, group_id) DO UPDATE SET is_synced = TRUE
    RETURNING ${WRITTEN_MEMBER}`);
  const fresh = joined.filter(({ values }) => !values.sources.includes('api'));
  for (const { group, user, values: after } of fresh)
    change.record('rollcall.membership.created', { group, user, after }, NOTE);
  return fresh.length;
}

/** Removes members that the directory no longer lists, and returns how many memberships ended. */
export function removeSyncedMembers(change: Change, members: Member[]): Promise<number> {
  return clearSyncedFlag(change, isAmong(members));
}

/** Ends every membership of the account that exists only because of the directory. */
export async function removeAllSyncedMembers(change: Change): Promise<void> {
  await clearSyncedFlag(change, () => sql`TRUE`);
}

function isAmong(members: Member[]): MembershipMatch {
  const listed = relation(members, { userID: 'uuid', groupID: 'uuid' }, 'listed');
  return (membership) => sql`(${membership}.user_id, ${membership}.group_id)
    IN (SELECT user_id, group_id FROM ${listed})`;
}

async function clearSyncedFlag(change: Change, condition: MembershipMatch): Promise<number> {
  const isSynced = (membership: Sql): Sql =>
    sql`(${membership}.is_synced AND ${condition(membership)})`;
  await clearExpired(change, isSynced);
  await change.query(sql`
    UPDATE memberships SET is_synced = FALSE
    WHERE account_id = ${param.uuid(change.accountID)} AND is_manual AND ${isSynced(raw('memberships'))}`);
  return removeMembersWhere(change, isSynced, NOTE);
}
