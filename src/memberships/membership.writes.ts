/** Each of these writes of memberships leaves its audit event. */
import { type Change, ROWS_AT_ONCE } from '../changes/change';
import type { Thing } from '../changes/event-type';
import { relatedGroup, relatedUser } from '../changes/things.sql';
import { violatedConstraint } from '../platform/database/database.errors';
import { and, param, raw, sql, Sql } from '../platform/database/sql';
import { NotFoundError } from '../platform/http/problem';
import type { Membership } from './membership.entity';

export type Member = Pick<Membership, 'groupID' | 'userID'>;

/** A write returns this for each membership's event. */
export interface WrittenMember {
  group: Thing<'group'>;
  user: Thing<'user'>;
  sources: ('api' | 'directory')[];
}

export const WRITTEN_MEMBER =
  raw(`${relatedGroup('memberships')} AS "group", ${relatedUser('memberships')} AS "user",
  array_remove(ARRAY[CASE WHEN is_manual THEN 'api' END, CASE WHEN is_synced THEN 'directory' END], NULL) AS sources`);

export async function addMember(change: Change, member: Member): Promise<void> {
  await addMembers(change, member.groupID, [member.userID]).catch((error: unknown) => {
    throw violatedConstraint(error) ? noSuchUserOrGroup() : error;
  });
}

/** Adds up to `ROWS_AT_ONCE` distinct users, who must exist. Returns how many memberships changed. */
export async function addMembers(
  change: Change,
  groupID: string,
  userIDs: string[],
): Promise<number> {
  const written = await change.query<WrittenMember>(sql`
    INSERT INTO memberships (account_id, user_id, group_id, is_manual, is_synced, since)
    SELECT ${param.uuid(change.accountID)}, user_id, ${param.uuid(groupID)}, TRUE, FALSE,
      ${param.bigint(change.sequence)}
    FROM unnest((SELECT ${param.uuids(userIDs)})) user_id
    ON CONFLICT (account_id, user_id, group_id) DO UPDATE SET is_manual = TRUE
      WHERE NOT memberships.is_manual
    RETURNING ${WRITTEN_MEMBER}`);
  for (const { group, user, sources } of written) {
    const after = { sources };
    if (sources.includes('directory'))
      change.record(
        'rollcall.membership.updated',
        { group, user, before: { sources: ['directory'] }, after },
        'It now lasts whatever the directory says.',
      );
    else change.record('rollcall.membership.created', { group, user, after });
  }
  return written.length;
}

/** Removes all memberships of a group, all of a user, or the one that joins the two. */
export async function removeMembers(
  change: Change,
  { groupID, userID }: Partial<Member>,
): Promise<void> {
  const isMatch = (membership: Sql): Sql =>
    and(
      groupID ? sql`${membership}.group_id = ${param.uuid(groupID)}` : undefined,
      userID ? sql`${membership}.user_id = ${param.uuid(userID)}` : undefined,
    );
  await removeMembersWhere(change, isMatch);
}

/** Removes any number of memberships, and returns how many there were. */
export async function removeMembersWhere(
  change: Change,
  isMatch: (membership: Sql) => Sql,
  note?: string,
): Promise<number> {
  const account = param.uuid(change.accountID);
  let count = 0;
  await change.writeInSteps<Member & WrittenMember>(
    (last) => sql`
      WITH ended AS (
        DELETE FROM memberships WHERE ctid = ANY (ARRAY(
          SELECT ctid FROM memberships doomed
          WHERE ${and(sql`account_id = ${account}`, isMatch(raw('doomed')), last && isAfter(raw('doomed'), last))}
          ORDER BY user_id, group_id LIMIT ${raw(ROWS_AT_ONCE)}))
        RETURNING user_id AS "userID", group_id AS "groupID", ${WRITTEN_MEMBER})
      SELECT * FROM ended ORDER BY "userID", "groupID"`,
    ({ group, user, sources }) => {
      change.record('rollcall.membership.deleted', { group, user, before: { sources } }, note);
      count++;
    },
  );
  return count;
}

/** The first comparison is implied, and lets the index by group skip the rows already deleted. */
function isAfter(membership: Sql, { userID, groupID }: Member): Sql {
  return sql`(${membership}.user_id >= ${param.uuid(userID)}
    AND (${membership}.user_id, ${membership}.group_id) > (${param.uuid(userID)}, ${param.uuid(groupID)}))`;
}

export function noSuchUserOrGroup(): NotFoundError {
  return new NotFoundError('There is no such user or group.');
}
