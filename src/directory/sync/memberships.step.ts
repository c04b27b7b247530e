import type { Member } from '../../memberships/membership.writes';
import { addSyncedMembers, removeSyncedMembers } from '../../memberships/synced-membership.writes';
import { sql } from '../../platform/database/sql';
import { forEachInSlices } from '../../platform/runtime/slices';
import type { Person } from '../ldap/listed-entries';
import type { SyncRun } from './sync-run';

export interface Roster {
  entryID: string;
  people: Set<Person>;
}

/**
 * Makes the synced memberships match `rosters`, which lists the people of each linked group by
 * group id. A group without a roster loses its synced members.
 */
export async function syncMemberships(
  run: SyncRun,
  rosters: Map<string, Roster>,
  userIDs: Map<string, string>,
): Promise<void> {
  const rows = await run.database.query<{ groupID: string; userIDs: string }>(sql`
    SELECT group_id AS "groupID", string_agg(user_id::text, ',') AS "userIDs" FROM memberships
    WHERE account_id = ${run.account} AND is_synced GROUP BY group_id`);
  const stored = new Map(rows.map((row) => [row.groupID, row.userIDs]));

  const joining: Member[] = [];
  const leaving: Member[] = [];
  await forEachInSlices(new Set([...rosters.keys(), ...stored.keys()]), (groupID) => {
    const unaccounted = new Set(stored.get(groupID)?.split(','));
    for (const person of rosters.get(groupID)?.people ?? []) {
      const userID = userIDs.get(person.id);
      if (userID && !unaccounted.delete(userID)) joining.push({ groupID, userID });
    }
    for (const userID of unaccounted) leaving.push({ groupID, userID });
  });

  // Access is taken away before it is given.
  await run.write(leaving, async (change, batch) => {
    run.report.removed.memberships += await removeSyncedMembers(change, batch);
  });
  await run.write(joining, async (change, batch) => {
    const linked = batch.map((member) => ({
      ...member,
      entryID: rosters.get(member.groupID)?.entryID,
    }));
    run.report.added.memberships += await addSyncedMembers(change, linked);
  });
  await run.refreshStatistics(joining.length);
}
