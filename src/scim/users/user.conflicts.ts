/** A provider's admin doesn't see the users whom it has deactivated, so a 409 names such a user. */
import { emailKey, userNameKey } from '../../auth/email-key';
import type { Change } from '../../changes/change';
import type { Queryable } from '../../platform/database/queryable';
import { lookedUp } from '../../platform/database/planner.sql';
import { param, sql } from '../../platform/database/sql';
import { Problem } from '../../platform/http/problem';
import { ScimProblem } from '../scim.problem';
import { candidatesFor, trimmedKey } from './user-name';
import { IS_ACTIVE, IS_LOCAL } from './user.store';

interface OtherUser {
  id: string;
  isActive: boolean;
  isLocal: boolean;
}

const OTHER_USER = sql`users.id, ${IS_ACTIVE} AS "isActive", ${IS_LOCAL} AS "isLocal"`;

/**
 * Returns the key under which the name is to be stored, or throws 409 if it is another user's. A user
 * without a profile has both their address and their id as a `userName`, which no constraint can
 * say. The account's lock keeps this look-up free of races.
 *
 * @param user The name is for this user, whose present one has this key.
 */
export async function claimUserName(
  change: Change,
  userName: string,
  user?: { id: string; key: Buffer },
): Promise<Buffer> {
  const key = trimmedKey(userName);
  if (user?.key.equals(key)) return key;
  const account = param.uuid(change.accountID);
  const [other] = await change.query<OtherUser>(sql`
    SELECT other.* FROM (${candidatesFor(account, userName)}) wanted,
      ${lookedUp(sql`SELECT ${OTHER_USER} FROM users WHERE account_id = ${account} AND id = wanted.id`)} other
    WHERE wanted.id IS DISTINCT FROM ${param.uuid(user?.id)} AND coalesce(
      (SELECT user_name_key = wanted.key FROM scim_profiles
        WHERE account_id = ${account} AND user_id = wanted.id), other."isLocal")
    ORDER BY wanted.ordinal LIMIT 1`);
  if (!other) return key;
  // Two stored names may differ in white space alone. Both users must stay writable.
  if (user?.key.equals(userNameKey(userName))) return user.key;
  throw other.isActive
    ? new ScimProblem(
        'uniqueness',
        'userName belongs to another user. Find them with filter=userName eq "…".',
      )
    : takenByDeactivated('userName', other);
}

/** Returns the error of a write that has failed, or a clearer one if a deactivated user has `email`. */
export async function explainConflict(
  error: unknown,
  database: Queryable,
  accountID: string,
  email: string,
): Promise<unknown> {
  const isAboutEmail =
    error instanceof Problem &&
    error.kind === 'conflict' &&
    'invalidFields' in error.why &&
    error.why.invalidFields[0]?.name === 'email';
  if (!isAboutEmail) return error;
  const [other] = await database.query<OtherUser>(sql`SELECT ${OTHER_USER} FROM users
    WHERE account_id = ${param.uuid(accountID)} AND email_key = ${emailKey(email)}::text`);
  return other && !other.isActive ? takenByDeactivated('email', other) : error;
}

function takenByDeactivated(name: string, { id, isLocal }: OtherUser): ScimProblem {
  const other = isLocal
    ? `a deactivated user, whose id is ${id}`
    : 'a deactivated user of the directory';
  return new ScimProblem(
    'uniqueness',
    `${name} belongs to ${other}. Reactivate that user, or free it by changing or deleting them.`,
  );
}
