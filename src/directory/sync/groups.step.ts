import { authorOf } from '../../changes/audit';
import { nextModification } from '../../changes/change';
import { GROUPS } from '../../groups/groups.collection';
import { rowsOf, type Sql, sql } from '../../platform/database/sql';
import { forEachInSlices } from '../../platform/runtime/slices';
import type { ListedGroup } from '../ldap/listed-entries';
import { type SyncRun, type Versioned } from './sync-run';
import { UniqueKeys } from './unique-keys';

interface StoredGroup extends Versioned {
  name: string;
  authID: string;
  authKey: string;
  entryID: string | null;
}

/**
 * Links the account's groups to their entries and follows renames. Returns the entries by group id.
 */
export async function syncGroups(run: SyncRun): Promise<Map<string, ListedGroup>> {
  const { directory, report } = run;
  const stored = await run.database.query<StoredGroup>(sql`
    SELECT id, modified_at::text AS version, name, auth_id AS "authID",
      auth_key::text AS "authKey", entry_id AS "entryID"
    FROM groups WHERE account_id = ${run.account} AND NOT is_provisioned`);

  const keys = new UniqueKeys();
  const linked: { group: StoredGroup; entry: ListedGroup }[] = [];
  await forEachInSlices(stored, (group) => {
    keys.hold(group.authKey, group.id);
    const entry =
      directory.groups.get(group.entryID ?? '') ?? directory.listing.groups.get(group.authKey);
    if (entry) linked.push({ group, entry });
    else report.skip(group.authID, 'The directory has no such group, so it has no synced members.');
  });

  const renamed = linked.filter(({ group, entry }) => group.authKey !== entry.authKey);
  const moved = keys.applyMoves(
    renamed.map(({ group, entry }) => ({ id: group.id, from: group.authKey, to: entry.authKey })),
  );
  for (const { group, entry } of renamed) {
    if (!moved.has(group.id))
      report.skip(entry.dn, `Another group has this DN, so group ${group.id} keeps its authID.`);
  }

  const changed = linked
    .filter(({ group, entry }) => moved.has(group.id) || group.entryID !== entry.id)
    .map(({ group, entry }) => ({
      ...group,
      before: { authID: group.authID },
      entryID: entry.id,
      ...(moved.has(group.id) && { authID: entry.dn, authKey: entry.authKey }),
    }));
  const table = {
    table: GROUPS.table,
    releaseKeys: (ids: Sql) => sql`
      UPDATE groups SET auth_key = uuid_send(id)
      WHERE account_id = ${run.account} AND id = ANY (${ids})`,
    isTakingOver: (id: string) => keys.takingOver.has(id),
  };
  await run.updateUnchanged(table, changed, async (change, batch) => {
    await change.query(sql`
      UPDATE groups
      SET auth_id = linked.auth_id, auth_key = linked.auth_key, entry_id = linked.entry_id
      FROM ${rowsOf('groups', batch)} linked
      WHERE groups.account_id = ${run.account} AND groups.id = linked.id`);
    // A link alone changes nothing that a client can see.
    const followed = batch.filter(({ id }) => moved.has(id));
    await change.query(sql`
      UPDATE groups SET modified_at = ${nextModification(GROUPS.table)},
        modified_by = ${authorOf(change.actor)}
      WHERE account_id = ${run.account} AND id = ANY (${followed.map(({ id }) => id)}::uuid[])`);
    for (const { id, name, authID, before } of followed)
      change.record(
        'rollcall.group.updated',
        { group: { id, name }, before, after: { authID } },
        `The directory renamed it to ${authID}.`,
      );
    report.updated.groups += followed.length;
  });
  return new Map(linked.map(({ group, entry }) => [group.id, entry]));
}
