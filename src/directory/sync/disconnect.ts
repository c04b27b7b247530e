import { IsNull, Not } from 'typeorm';
import { type Change, ROWS_AT_ONCE } from '../../changes/change';
import { Group } from '../../groups/group.entity';
import { removeAllSyncedMembers } from '../../memberships/synced-membership.writes';
import { param, raw, sql } from '../../platform/database/sql';
import { NIL_UUID } from '../../platform/http/ids';
import { EntryIdentity } from '../entries/entry-identity.entity';
import { LdapGroup, LdapUser } from '../entries/entry.entities';
import { SignInName } from '../entries/sign-in-name.entity';

/** Forgets the directory. Groups, users and role bindings stay. */
export async function disconnect(change: Change): Promise<void> {
  const { accountID, manager } = change;
  const account = param.uuid(accountID);
  await removeAllSyncedMembers(change);
  for (const entity of [LdapUser, LdapGroup, EntryIdentity, SignInName])
    await manager.delete(entity, { accountID });
  await manager.update(Group, { accountID, entryID: Not(IsNull()) }, { entryID: null });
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
          ORDER BY id LIMIT ${raw(ROWS_AT_ONCE)}))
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
