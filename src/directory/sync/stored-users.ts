import type { Queryable } from '../../platform/database/queryable';
import { param, sql } from '../../platform/database/sql';
import type { Versioned } from './sync-run';

/** These columns of a user follow their directory entry. */
export interface SyncedColumns {
  email: string;
  emailKey: string;
  firstName: string;
  lastName: string;
  authID: string | null;
  /** Holds the `authKey` as text. See auth-key-text.ts. */
  authKey: string | null;
  entryID: string | null;
  isShutOut: boolean;
}

export interface StoredUser extends SyncedColumns, Versioned {
  isLocal: boolean;
}

export function loadUsers(database: Queryable, accountID: string): Promise<StoredUser[]> {
  return database.query<StoredUser>(sql`
    SELECT id, modified_at::text AS version, auth_provider = 'local' AS "isLocal",
      email, email_key AS "emailKey", first_name AS "firstName", last_name AS "lastName",
      auth_id AS "authID", auth_key::text AS "authKey", entry_id AS "entryID",
      is_shut_out AS "isShutOut"
    FROM users WHERE account_id = ${param.uuid(accountID)}`);
}
