/** A provider's admin doesn't see the users whom it has deactivated, so a 409 names such a holder. */
import { emailKey, userNameKey } from '../../auth/email-key';
import type { Change } from '../../changes/change';
import type { Queryable } from '../../platform/database/queryable';
import { lookedUp } from '../../platform/database/planner.sql';
import { param, raw, sql } from '../../platform/database/sql';
import { Problem } from '../../platform/http/problem';
import { ScimProblem } from '../scim.problem';
import { mayHoldUserName, trimmedKey } from './user-name';
import { IS_ACTIVE, IS_LOCAL } from './user.store';

interface Holder {
  id: string;
  isActive: boolean;
  isLocal: boolean;
}

const HOLDER = sql`users.id, ${raw(IS_ACTIVE)} AS "isActive", ${IS_LOCAL} AS "isLocal"`;

/**
 * Returns the key under which the name is to be stored, or throws 409 if it is another user's. A user
 * without a profile holds both their address and their id as a `userName`, which no constraint can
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
  const [holder] = await change.query<Holder>(sql`
    SELECT holder.* FROM (${mayHoldUserName(account, userName)}) wanted,
      ${lookedUp(sql`SELECT ${HOLDER} FROM users WHERE account_id = ${account} AND id = wanted.id`)} holder
    WHERE wanted.id IS DISTINCT FROM ${param.uuid(user?.id)} AND coalesce(
      (SELECT user_name_key = wanted.key FROM scim_profiles
        WHERE account_id = ${account} AND user_id = wanted.id), holder."isLocal")
    ORDER BY wanted.ordinal LIMIT 1`);
  if (!holder) return key;
  // Two stored names may differ in white space alone. Both users must stay writable.
  if (user?.key.equals(userNameKey(userName))) return user.key;
  throw holder.isActive
    ? new ScimProblem(
        'uniqueness',
        'userName belongs to another user. Find them with filter=userName eq "…".',
      )
    : heldByDeactivated('userName', holder);
}

/** Returns the error of a write that has failed, or a clearer one if a deactivated user has `email`. */
export async function explained(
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
  const [holder] = await database.query<Holder>(sql`SELECT ${HOLDER} FROM users
    WHERE account_id = ${param.uuid(accountID)} AND email_key = ${emailKey(email)}::text`);
  return holder && !holder.isActive ? heldByDeactivated('email', holder) : error;
}

function heldByDeactivated(name: string, { id, isLocal }: Holder): ScimProblem {
  const holder = isLocal
    ? `a deactivated user, whose id is ${id}`
    : 'a deactivated user of the directory';
  return new ScimProblem(
    'uniqueness',
    `${name} belongs to ${holder}. Reactivate that user, or free it by changing or deleting them.`,
  );
}
