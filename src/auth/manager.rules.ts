/**
 * A group's managers are the only callers whose rights don't follow from a role. These rules are all
 * that they may do: change that group's members, within limits, and decide its requests. Any route
 * that doesn't ask here is closed to them.
 */
import type { Queryable } from '../platform/database/queryable';
import { param, type Sql, sql } from '../platform/database/sql';
import { invalidField, notPermitted } from '../platform/http/problem';
import { groupRank, userRank } from './access.sql';
import type { Caller } from './caller';
import { hasSay } from './manager.sql';
import { type Rank, rankOf, roleOf } from './roles';
import type { Scope } from './scope';

type Asking = Pick<Scope, 'accountID' | 'caller'>;
/** This is the instant at which a membership ends, or null for never. */
export type Expiry = string | null;

/** An admin keeps their own rights, which reach as far as a manager's and have no limits. */
export function actsAsManager({ rank }: Caller): boolean {
  return rank < rankOf('admin');
}

export function assertHasSay({ rank }: Caller, hasIt: boolean | undefined): void {
  if (hasIt) return;
  throw notPermitted(
    `This needs the role admin, or to be a manager of this group with a role no lower than the group's; yours is ${roleOf(rank)}.`,
  );
}

/** Throws 403 (problem 11) unless the caller, as a manager, may touch this membership. */
export async function assertManages(
  from: Queryable,
  { accountID, caller }: Asking,
  { groupID, userID }: { groupID: string; userID: string },
): Promise<void> {
  const [account, rank] = [param.uuid(accountID), param.smallint(caller.rank)];
  const [found] = await from.query<{ hasSay: boolean; memberRank: Rank }>(sql`
    SELECT ${hasSay(account, param.uuid(groupID), param.uuid(caller.userID), rank)} AS "hasSay",
      ${userRank(account, param.uuid(userID))} AS "memberRank"`);
  assertHasSay(caller, found?.hasSay);
  if (found?.memberRank === rankOf('owner'))
    throw notPermitted("A manager reaches an owner's membership only by approving their request.");
}

interface Grant {
  userID: string;
  /** The API has given the user the group until then. It is undefined if it has given nothing. */
  held: Expiry | undefined;
  wanted: Expiry;
  /** The group's policy allows a manager to give it until then. */
  latest: Expiry;
}

/** A manager gives at most what the policy allows, and never more to themselves. */
export function assertMayGive(caller: Caller, { userID, held, wanted, latest }: Grant): void {
  if (userID === caller.userID && (held === undefined || isLater(wanted, held)))
    throw notPermitted(
      "A manager can't add or extend themselves. Ask another manager, or an admin.",
    );
  if (isLater(wanted, latest))
    throw invalidField(
      'expiryTimestamp',
      `must be no later than ${latest}, by the group's maxSeconds; leave it out to give that much`,
    );
}

/** Is true if the caller may decide the requests that others make for the group. */
export function decidesFor(groupID: Sql, { accountID, caller }: Asking): Sql {
  const [account, rank] = [param.uuid(accountID), param.smallint(caller.rank)];
  return actsAsManager(caller)
    ? hasSay(account, groupID, param.uuid(caller.userID), rank)
    : sql`${groupRank(account, groupID)} <= ${rank}`;
}

/** Throws 403 (problem 11) unless the caller may approve or deny this request. */
export async function assertMayDecide(
  from: Queryable,
  asking: Asking,
  { groupID, userID }: { groupID: string; userID: string },
): Promise<void> {
  if (userID === asking.caller.userID) throw notPermitted('Nobody decides their own request.');
  const [found] = await from.query<{ decides: boolean }>(
    sql`SELECT ${decidesFor(param.uuid(groupID), asking)} AS decides`,
  );
  if (found?.decides) return;
  throw notPermitted(
    "This needs an admin, or a manager of the request's group, with a role no lower than the group's.",
  );
}

export function isLater(one: Expiry, other: Expiry): boolean {
  return other !== null && (one === null || Date.parse(one) > Date.parse(other));
}
