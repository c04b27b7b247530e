import { relation, rowsOf, type Sql, sql, uuid } from '../../database/sql';
import type { Change } from '../../events/change';
import { type Member, recordMembership } from '../../users/memberships';
import type { Person } from '../ldap/snapshot';
import { eachOf } from '../../runtime/each-of';
import type { SyncRun } from './run';

export interface Roster {
  entryID: string;
  people: Set<Person>;
}

const NOTE = 'The directory says so.';

/** @param rosters Who belongs in each linked group, by group id. Other groups lose their synced members. */
export async function syncMemberships(
  run: SyncRun,
  rosters: Map<string, Roster>,
  userIDs: Map<string, string>,
): Promise<void> {
  const rows = await run.read<{ groupID: string; userIDs: string }>(sql`
    SELECT group_id AS "groupID", string_agg(user_id::text, ',') AS "userIDs" FROM memberships
    WHERE account_id = ${run.account} AND is_synced GROUP BY group_id`);
  const stored = new Map(rows.map((row) => [row.groupID, row.userIDs]));

  const [joining, leaving]: [Member[], Member[]] = [[], []];
  await eachOf(new Set([...rosters.keys(), ...stored.keys()]), (groupID) => {
    const unaccounted = new Set(stored.get(groupID)?.split(','));
    for (const person of rosters.get(groupID)?.people ?? []) {
      const userID = userIDs.get(person.id);
      if (userID && !unaccounted.delete(userID)) joining.push({ groupID, userID });
    }
    for (const userID of unaccounted) leaving.push({ groupID, userID });
  });

  // Access is taken away before it is given.
  await run.write(leaving, async (change, batch) => {
    const listed = sql`(user_id, group_id) IN (SELECT user_id, group_id FROM ${rowsOf('memberships', batch)})`;
    run.report.removed.memberships += await unsync(change, listed);
  });
  await run.write(joining, async (change, batch) => {
    run.report.added.memberships += await join(change, batch, rosters);
  });
  await run.refreshStatistics(joining.length);
}

/** Withdraws the directory's word for some memberships, and counts those that ended with it. */
export async function unsync(change: Change, which: Sql): Promise<number> {
  const synced = sql`account_id = ${uuid(change.accountID)} AND is_synced AND ${which}`;
  const ended = await change.query<Member>(sql`
    WITH kept AS (UPDATE memberships SET is_synced = FALSE WHERE ${synced} AND is_manual)
    DELETE FROM memberships WHERE ${synced} AND NOT is_manual RETURNING group_id AS "groupID", user_id AS "userID"`);
  for (const member of ended) recordMembership(change, member, 'deleted', NOTE);
  return ended.length;
}

async function join(
  change: Change,
  members: Member[],
  rosters: Map<string, Roster>,
): Promise<number> {
  const account = uuid(change.accountID);
  const planned = members.map((member) => ({
    ...member,
    entryID: rosters.get(member.groupID)?.entryID,
  }));
  // Since the plan was made, the API may have deleted either one, or given the group another DN.
  const joined = await change.query<Member & { isManual: boolean }>(sql`
    INSERT INTO memberships (account_id, user_id, group_id, is_manual, is_synced, since)
    SELECT ${account}, m.user_id, m.group_id, FALSE, TRUE, ${change.sequence}::bigint
    FROM ${relation(planned, { userID: 'uuid', groupID: 'uuid', entryID: 'uuid' }, 'm')}
    WHERE (SELECT g.entry_id = m.entry_id FROM groups g WHERE g.account_id = ${account} AND g.id = m.group_id)
      AND (SELECT u.entry_id IS NOT NULL FROM users u WHERE u.account_id = ${account} AND u.id = m.user_id)
    ON CONFLICT (account_id, user_id, group_id) DO UPDATE SET is_synced = TRUE
    RETURNING group_id AS "groupID", user_id AS "userID", is_manual AS "isManual"`);
  const fresh = joined.filter(({ isManual }) => !isManual);
  for (const member of fresh) recordMembership(change, member, 'created', NOTE);
  return fresh.length;
}
