/** These judge whether the user whom a look-up has found may call at all. */
import type { Queryable } from '../platform/database/queryable';
import { param, raw, sql } from '../platform/database/sql';
import { notPermitted, Problem } from '../platform/http/problem';
import { isEnabled } from './access.sql';
import type { Caller, Identity } from './caller';
import type { UserAccess } from './caller.lookup';

const WHY_ENDED = {
  rollcall: 'The token has expired or was deleted. Get a new one.',
  session: 'The session has ended. Sign in again.',
  inbox:
    'The inbox token has ended, or whoever made it may no longer use this inbox. Get a new one.',
};

/** Throws 401 (problem 4) if a token of ours is gone. A provider's may simply have no user here. */
export function assertTokenLives(identity: Identity, access: UserAccess | undefined): void {
  if (identity.source === 'provider' || access?.userID === identity.userID) return;
  throw Problem.of('invalidToken', WHY_ENDED[identity.source]);
}

/** Returns the caller, or throws unless they are a user here who is enabled and has a role. */
export function requireCaller(
  identity: Identity,
  access: UserAccess | undefined,
  { needsRole }: { needsRole: boolean },
): Caller {
  if (!access) throw notAUser(identity);
  if (!access.isEnabled) throw notEnabled();
  if (needsRole && access.rank === 0)
    throw notPermitted('You have no role in this account. Ask an admin for a role binding.');
  return { identity, userID: access.userID, rank: access.rank, extra: access.extra };
}

/** Returns a request's caller as they are now, or throws as `requireCaller` does, or if it is another user. */
export function requireSameCaller(
  { identity, userID }: Caller,
  access: UserAccess | undefined,
  demands: { needsRole: boolean },
): Caller {
  assertTokenLives(identity, access);
  const now = requireCaller(identity, access, demands);
  if (now.userID !== userID) throw notAUser(identity);
  return now;
}

/** Throws unless the caller is still the same user, with all the access that their request began with. */
export function assertStillAllowed(caller: Caller, access: UserAccess | undefined): void {
  if (requireSameCaller(caller, access, { needsRole: caller.rank > 0 }).rank < caller.rank)
    throw notPermitted('Your role was lowered while this request was under way.');
}

/** Throws 403 (problem 14) if the user exists and could not call. */
export async function assertEnabled(
  from: Queryable,
  accountID: string,
  userID: string,
): Promise<void> {
  const disabled = await from.query(sql`
    SELECT FROM users WHERE account_id = ${param.uuid(accountID)} AND id = ${param.uuid(userID)}
      AND NOT ${isEnabled(raw('users'))}`);
  if (disabled.length > 0) throw notEnabled();
}

/** The reason depends on the token alone, so it doesn't tell which accounts or users exist. */
function notAUser(identity: Identity): Problem {
  const fault = identity.source === 'provider' ? identity.emailFault : undefined;
  return notPermitted(fault ?? 'The token is not that of a user in this account.');
}

function notEnabled(): Problem {
  return Problem.of(
    'userNotEnabled',
    'The user is disabled, suspended, or shut out by the directory.',
  );
}
