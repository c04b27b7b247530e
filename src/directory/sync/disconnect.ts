import { type Change, ROWS_AT_ONCE } from '../../changes/change';
import { removeAllSyncedMembers } from '../../memberships/synced-membership.writes';
import { param, raw, sql } from '../../platform/database/sql';
import { NIL_UUID } from '../../platform/http/ids';

/** Forgets the directory. Groups, users and role bindings stay. */
export async function disconnect(change: Change): Promise<void> {
  const account = param.uuid(change.accountID);
  await removeAllSyncedMembers(change);
  for (const table of ['ldap_users', 'ldap_groups', 'entry_identities', 'sign_in_names'])
    await change.query(sql`DELETE FROM ${raw(table)} WHERE account_id = ${account}`);
  await change.query(
    sql`UPDATE groups SET entry_id = NULL WHERE account_id = ${account} AND entry_id IS NOT NULL`,
  );
  // Linked users stay shut out until a sync finds their entry again. Connecting a directory is not
  // enough. An orphaned user who has lost their DN keeps the link, or their address alone would link them
  // to whoever has it next.
  await change.writeInSteps<{ id: string; email: string; wasShutOut: string }>(
    (last) => sql`
      WITH unlinked AS (
        UPDATE users SET entry_id = NULL, is_shut_out = TRUE WHERE ctid = ANY (ARRAY(
          SELECT ctid FROM users
          WHERE account_id = ${account} AND id > ${param.uuid(last?.id ?? NIL_UUID)} AND entry_id IS NOT NULL
            AND NOT (is_shut_out AND auth_key IS NULL)
          ORDER BY id LIMIT ${raw(String(ROWS_AT_ONCE))}))
        RETURNING id, email, (SELECT is_shut_out::text FROM users earlier
          WHERE earlier.account_id = ${account} AND earlier.id = users.id) AS "wasShutOut")
      SELECT * FROM unlinked ORDER BY id`,
    ({ wasShutOut, ...user }) =>
      change.record(
        'rollcall.user.updated',
        { user, before: { isShutOut: wasShutOut }, after: { isShutOut: 'true' } },
        'They are shut out: the directory was disconnected.',
      ),
  );
}
