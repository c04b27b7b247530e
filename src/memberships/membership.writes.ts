/** Each of these writes of memberships leaves its audit event. */
import type { Expiry } from '../auth/manager.rules';
import { type Change, ROWS_AT_ONCE } from '../changes/change';
import { violatedConstraint } from '../platform/database/database.errors';
import { and, param, raw, type Sql, sql } from '../platform/database/sql';
import { NotFoundError } from '../platform/http/problem';
import { clearExpired, type MembershipMatch, reminderFor } from './expiry.writes';
import { Membership } from './membership.entity';
import {
  type MembershipValues,
  membershipValues,
  WRITTEN_MEMBER,
  type WrittenMember,
} from './membership.events';

export type Member = Pick<Membership, 'groupID' | 'userID'>;

/** Loads a membership that is about to be written. One that has expired is cleared away first. */
export async function findMembership(change: Change, member: Member): Promise<Membership | null> {
  const { accountID, manager } = change;
  const { groupID, userID } = member;
  await clearExpired(change, matchOf(member));
  return manager.findOneBy(Membership, { accountID, groupID, userID });
}

/** Says until when the API has given a membership, or returns undefined if it hasn't. */
export function heldByApi(membership: Membership | null): Expiry | undefined {
  return membership?.isManual ? membership.expiresAt : undefined;
}

/** Call `findMembership` first, unless the user or the group is new. */
export async function addMember(change: Change, member: Member, expiry?: Expiry): Promise<void> {
  await addMembers(change, member.groupID, [member.userID], expiry).catch((error: unknown) => {
    throw violatedConstraint(error) ? noSuchUserOrGroup() : error;
  });
}

/**
 * Gives the group to up to `ROWS_AT_ONCE` distinct users, who must exist, until `expiry`. Returns how
 * many memberships changed.
 */
export async function addMembers(
  change: Change,
  groupID: string,
  userIDs: string[],
  expiry: Expiry = null,
): Promise<number> {
  const expiresAt = sql`${expiry}::timestamptz`;
  // A subquery in RETURNING still sees the row as it was before.
  const written = await change.query<WrittenMember & { before: MembershipValues | null }>(sql`
    INSERT INTO memberships
      (account_id, user_id, group_id, is_manual, is_synced, since, expires_at, reminds_at)
    SELECT ${param.uuid(change.accountID)}, user_id, ${param.uuid(groupID)}, TRUE, FALSE,
      ${param.bigint(change.sequence)}, ${expiresAt}, ${reminderFor(expiresAt)}
    FROM unnest((SELECT ${param.uuids(userIDs)})) user_id
    ON CONFLICT (account_id, user_id, group_id) DO UPDATE SET is_manual = TRUE,
        expires_at = excluded.expires_at, notice_id = NULL,
        reminds_at = ${reminderFor(raw('excluded.expires_at'), raw('memberships'))}
      WHERE NOT memberships.is_manual OR memberships.expires_at IS DISTINCT FROM excluded.expires_at
    RETURNING ${WRITTEN_MEMBER}, (SELECT ${raw(membershipValues('earlier'))} FROM memberships earlier
      WHERE (earlier.account_id, earlier.user_id, earlier.group_id)
        = (memberships.account_id, memberships.user_id, memberships.group_id)) AS before`);
  for (const { group, user, before, values: after } of written) {
    const note = noteOn(after, before);
    if (before) change.record('rollcall.membership.updated', { group, user, before, after }, note);
    else change.record('rollcall.membership.created', { group, user, after }, note);
  }
  return written.length;
}

function noteOn(after: MembershipValues, before: MembershipValues | null): string | undefined {
  if (after.expiryTimestamp) return `It expires at ${after.expiryTimestamp}.`;
  if (before?.expiryTimestamp) return 'It no longer expires.';
  return before ? 'It now lasts whatever the directory says.' : undefined;
}

/** Removes all memberships of a group, all of a user, or the one that joins the two. */
export async function removeMembers(change: Change, member: Partial<Member>): Promise<void> {
  await clearExpired(change, matchOf(member));
  await removeMembersWhere(change, matchOf(member));
}

/** Removes any number of memberships, none of which has expired, and returns how many there were. */
export async function removeMembersWhere(
  change: Change,
  isMatch: MembershipMatch,
  note?: string,
): Promise<number> {
  let count = 0;
  await change.writeInSteps<Member & WrittenMember>(
    nextDeletion(change, raw('memberships'), isMatch, WRITTEN_MEMBER),
    ({ group, user, values: before }) => {
      change.record('rollcall.membership.deleted', { group, user, before }, note);
      count++;
    },
  );
  return count;
}

/** Matches the rows, of any table that pairs users with groups, that have the ids which are given. */
export function matchOf({ groupID, userID }: Partial<Member>): MembershipMatch {
  return (row) =>
    and(
      groupID ? sql`${row}.group_id = ${param.uuid(groupID)}` : undefined,
      userID ? sql`${row}.user_id = ${param.uuid(userID)}` : undefined,
    );
}

/** Gives `writeInSteps` the statement that deletes the next matches from such a table. */
export function nextDeletion(
  change: Change,
  table: Sql,
  isMatch: MembershipMatch,
  returning: Sql,
): (last?: Member) => Sql {
  const [account, doomed] = [param.uuid(change.accountID), raw('doomed')];
  return (last) => sql`
    WITH ended AS (
      DELETE FROM ${table} WHERE ctid = ANY (ARRAY(
        SELECT ctid FROM ${table} doomed
        WHERE ${and(sql`account_id = ${account}`, isMatch(doomed), last && isAfter(doomed, last))}
        ORDER BY user_id, group_id LIMIT ${raw(ROWS_AT_ONCE)}))
      RETURNING user_id AS "userID", group_id AS "groupID", ${returning})
    SELECT * FROM ended ORDER BY "userID", "groupID"`;
}

/** The first comparison is implied, and lets the index by group skip the rows already deleted. */
function isAfter(row: Sql, { userID, groupID }: Member): Sql {
  return sql`(${row}.user_id >= ${param.uuid(userID)}
    AND (${row}.user_id, ${row}.group_id) > (${param.uuid(userID)}, ${param.uuid(groupID)}))`;
}

/** The entities go by their tables' names, since `users` and `groups` import this folder. */
export async function assertGroupAndUserExist(
  { accountID, manager }: Change,
  member: Member,
): Promise<void> {
  const areFound =
    (await manager.existsBy('groups', { accountID, id: member.groupID })) &&
    (await manager.existsBy('users', { accountID, id: member.userID }));
  if (!areFound) throw noSuchUserOrGroup();
}

function noSuchUserOrGroup(): NotFoundError {
  return new NotFoundError('There is no such user or group.');
}
