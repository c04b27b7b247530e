import { authorOf } from '../../changes/audit';
import type { AuditRow } from '../../changes/audited.collection';
import { nextModification } from '../../changes/change';
import type { FieldValues } from '../../changes/event-type';
import { publishOwnNotice } from '../../notifications/publish';
import { rowsOf, type Sql, sql } from '../../platform/database/sql';
import { USERS } from '../../users/users.collection';
import type { Person } from '../ldap/listed-entries';
import type { DirectoryIndex } from './directory.index';
import { massShutOutWarning } from './mass-shut-out';
import { loadUsers, type SyncedColumns } from './stored-users';
import type { SyncRun } from './sync-run';
import { type UpdatedUser, UsersPlan } from './users.plan';

/**
 * Updates users from their entries, and creates one for each of `members` who has none. Returns the
 * user ids by entry id.
 */
export async function syncUsers(run: SyncRun, members: Set<Person>): Promise<Map<string, string>> {
  const stored = await loadUsers(run.database, run.accountID);
  const plan = new UsersPlan(run.directory, run.report);
  await plan.followEntries(stored);
  await plan.createMissing(members);
  await plan.reportAmbiguous(members);

  const table = {
    table: USERS.table,
    releaseKeys: (ids: Sql) => sql`
      UPDATE users SET email_key = id::text, auth_key = NULL
      WHERE account_id = ${run.account} AND id = ANY (${ids})`,
    isTakingOver: plan.isTakingOver,
  };
  let warning = await massShutOutWarning(run, stored, plan.updated);
  await run.updateUnchanged(table, [...plan.updated.values()], async (change, batch) => {
    // The warning commits with the first batch, so it is neither lost nor sent in vain.
    if (warning) await publishOwnNotice(change, warning);
    warning = undefined;
    await change.query(sql`
      UPDATE users SET email = planned.email, email_key = planned.email_key,
        first_name = planned.first_name, last_name = planned.last_name,
        auth_id = planned.auth_id, auth_key = planned.auth_key,
        entry_id = planned.entry_id, is_shut_out = planned.is_shut_out,
        modified_at = ${nextModification(USERS.table)}, modified_by = ${authorOf(change.actor)}
      FROM ${rowsOf('users', batch)} planned
      WHERE users.account_id = ${run.account} AND users.id = planned.id`);
    for (const user of batch)
      change.record(
        'rollcall.user.updated',
        {
          user: { id: user.id, email: user.before.email },
          before: valuesOf(user.before),
          after: valuesOf(user),
        },
        noteOn(user, run.directory),
      );
    run.report.updated.users += batch.length;
  });

  await run.write(plan.created, async (change, batch) => {
    const created = await change.query<AuditRow>(sql`
      INSERT INTO users (account_id, id, auth_provider, enabled_at, since, created_by,
        email, email_key, first_name, last_name, auth_id, auth_key, entry_id, is_shut_out)
      SELECT ${run.account}, id, 'ldap', statement_timestamp(), ${change.sequence}::bigint,
        ${authorOf(change.actor)}::uuid,
        email, email_key, first_name, last_name, auth_id, auth_key, entry_id, is_shut_out
      FROM ${rowsOf('users', batch)}
      RETURNING ${USERS.writtenColumns}`);
    const note = 'The directory has them in a group.';
    for (const row of created) change.recordRow(USERS, 'created', row, note);
    run.report.added.users += batch.length;
  });
  await run.refreshStatistics(plan.created.length);
  return plan.userIDs;
}

function valuesOf({ email, firstName, lastName, authID, isShutOut }: SyncedColumns): FieldValues {
  return { email, firstName, lastName, authID, isShutOut: String(isShutOut) };
}

function noteOn(user: UpdatedUser, directory: DirectoryIndex): string {
  const { before, isShutOut, authID, entryID } = user;
  if (before.authID && !authID)
    return `They are shut out, and lose their authID: ${before.authID} now names somebody else.`;
  if (isShutOut === before.isShutOut) return 'They follow their directory entry.';
  if (!isShutOut) return 'They are back in the directory.';
  const disabledBy = directory.people.get(entryID ?? '')?.disabledBy;
  return `They are shut out: ${disabledBy ? `their entry's ${disabledBy} says so` : 'their entry is gone'}.`;
}
