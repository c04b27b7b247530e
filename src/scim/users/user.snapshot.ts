/** A user is read and edited outside the account's lock, and written only if they are as they were. */
import type { Queryable } from '../../platform/database/queryable';
import { param, type Sql, sql } from '../../platform/database/sql';
import { attributesSql, byKey } from '../reading/resources.sql';
import type { Values } from '../schema/attribute';
import { IS_ACTIVE, USER_NAME_KEY, USER_STORE } from './user.store';

export interface UserSnapshot {
  attributes: Values;
  email: string;
  isActive: boolean;
  userNameKey: Buffer;
  version: string;
}

/** Every write of the profile also advances the user's `modified_at`, so it need not be read for this. */
const VERSION = sql`concat_ws(' ', extract(epoch FROM users.modified_at),
  ${IS_ACTIVE}, encode(${USER_NAME_KEY}, 'hex'), users.email)`;

export async function snapshotOf(
  database: Queryable,
  accountID: string,
  id: string,
): Promise<UserSnapshot | undefined> {
  const columns = sql`${attributesSql(USER_STORE)} - 'meta' AS attributes, users.email,
    ${IS_ACTIVE} AS "isActive", ${USER_NAME_KEY} AS "userNameKey", ${VERSION} AS version`;
  return (await database.query<UserSnapshot>(userSql(accountID, id, columns)))[0];
}

export async function isUnchanged(
  database: Queryable,
  accountID: string,
  id: string,
  { version }: UserSnapshot,
): Promise<boolean> {
  const [now] = await database.query<Pick<UserSnapshot, 'version'>>(
    userSql(accountID, id, sql`${VERSION} AS version`),
  );
  return now?.version === version;
}

function userSql(accountID: string, id: string, columns: Sql): Sql {
  return byKey(USER_STORE, param.uuid(accountID), param.uuid(id), columns);
}
