import { In } from 'typeorm';
import type { Queryable } from '../../platform/database/queryable';
import { param, rowsOf, sql } from '../../platform/database/sql';
import { EntryIdentity } from '../entries/entry-identity.entity';
import type { IdentityChanges, KnownEntry } from './identities';
import type { SyncRun } from './sync-run';

/** Lists each entry that is mirrored, has stored ids, or has a user or a group linked to it. */
export function loadKnownEntries(database: Queryable, accountID: string): Promise<KnownEntry[]> {
  const account = param.uuid(accountID);
  return database.query<KnownEntry>(sql`
    SELECT id, max(auth_key COLLATE "C") AS "authKey", max(stable_ids COLLATE "C")::json AS "stableIDs",
      bool_or(is_linked) AS "isLinked"
    FROM (
      SELECT id, auth_key::text, NULL::text, FALSE
      FROM ldap_users WHERE account_id = ${account}
      UNION ALL SELECT id, auth_key::text, NULL, FALSE
      FROM ldap_groups WHERE account_id = ${account}
      UNION ALL SELECT entry_id, NULL, stable_ids::text, FALSE
      FROM entry_identities WHERE account_id = ${account}
      UNION ALL SELECT entry_id, NULL, NULL, TRUE
      FROM users WHERE account_id = ${account} AND entry_id IS NOT NULL
      UNION ALL SELECT entry_id, NULL, NULL, TRUE
      FROM groups WHERE account_id = ${account} AND entry_id IS NOT NULL
    ) AS traces (id, auth_key, stable_ids, is_linked)
    GROUP BY id`);
}

/** It runs before the other steps, so that whatever they store can be recognised again. */
export async function storeIdentities(
  run: SyncRun,
  { changed, forgotten }: IdentityChanges,
): Promise<void> {
  await run.write(changed, (change, batch) =>
    change.query(sql`
      INSERT INTO entry_identities (account_id, entry_id, stable_ids)
      SELECT ${run.account}, entry_id, stable_ids FROM ${rowsOf('entry_identities', batch)}
      ON CONFLICT (account_id, entry_id) DO UPDATE SET stable_ids = excluded.stable_ids`),
  );
  await run.write(forgotten, ({ manager, accountID }, ids) =>
    manager.delete(EntryIdentity, { accountID, entryID: In(ids) }),
  );
}
