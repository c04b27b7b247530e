/**
 * No reader waits for these writes: `MEMBERSHIPS` leaves out what has expired. They clear the rows
 * away and write the audit events. Every other write of a membership calls `clearExpired` first, so
 * it finds things as if the job had already run, and whoever joins again has a new membership.
 */
import { type Change, ROWS_AT_ONCE } from '../changes/change';
import { param, raw, type Sql, sql } from '../platform/database/sql';
import { accountsWithExpired } from '../platform/jobs/purge.job';
import { WRITTEN_MEMBER, type WrittenMember } from './membership.events';

/** It gives a condition on the membership with that alias. */
export type MembershipMatch = (membership: Sql) => Sql;

/** A reminder has the id that its notification is to get, unless there is nothing to warn of. */
export interface Reminder extends WrittenMember {
  noticeID: string | null;
  secondsLeft: number;
}

/**
 * Gives the instant at which to remind a member, or NULL if they get the group for two days or less.
 *
 * @param earlier If this row gave them more than that, they are reminded as long as a day is left.
 */
export function reminderFor(expiry: Sql, earlier?: Sql): Sql {
  const hadLonger = earlier
    ? sql`${earlier}.is_manual
      AND (${earlier}.expires_at IS NULL OR num_nonnulls(${earlier}.reminds_at, ${earlier}.notice_id) > 0)`
    : raw('FALSE');
  return sql`CASE WHEN ${expiry} > statement_timestamp() + interval '48 hours'
      OR ${expiry} > statement_timestamp() + interval '24 hours' AND ${hadLonger}
    THEN ${expiry} - interval '24 hours' END`;
}

/** Selects the accounts in which a membership has reached the instant in this column. */
export function accountsPast(column: 'expires_at' | 'reminds_at'): Sql {
  return accountsWithExpired('memberships', column);
}

export async function clearExpired(change: Change, isMatch: MembershipMatch): Promise<void> {
  while (await clearSomeExpired(change, isMatch)) await change.storeAuditEventsIfMany();
}

/** Says whether more may be left. Without `isMatch`, the account's oldest expiries go first. */
export async function clearSomeExpired(
  change: Change,
  isMatch?: MembershipMatch,
): Promise<boolean> {
  const expired = await change.query<WrittenMember>(sql`
    WITH due AS (
      SELECT ctid, is_synced, ${WRITTEN_MEMBER} FROM memberships
      WHERE account_id = ${param.uuid(change.accountID)} AND expires_at <= statement_timestamp()
      ${isMatch ? sql`AND ${isMatch(raw('memberships'))}` : sql`ORDER BY expires_at`}
      LIMIT ${raw(ROWS_AT_ONCE)}),
    ended AS (
      DELETE FROM memberships WHERE ctid = ANY (ARRAY(SELECT ctid FROM due WHERE NOT is_synced))),
    kept AS (
      UPDATE memberships SET is_manual = FALSE, expires_at = NULL, reminds_at = NULL, notice_id = NULL
      WHERE ctid = ANY (ARRAY(SELECT ctid FROM due WHERE is_synced)))
    SELECT "group", "user", "values" FROM due`);
  for (const { group, user, values: before } of expired) {
    if (before.sources.includes('directory'))
      change.recordExpiry(
        'rollcall.membership.updated',
        { group, user, before, after: { sources: ['directory'] } },
        'Its time is up, but the directory lists the user.',
      );
    else
      change.recordExpiry(
        'rollcall.membership.deleted',
        { group, user, before },
        'Its time is up.',
      );
  }
  return expired.length === ROWS_AT_ONCE;
}

/** Takes up to `ROWS_AT_ONCE` of the reminders that are due. The change must publish them. */
export function takeReminders(change: Change): Promise<Reminder[]> {
  return change.query(sql`
    UPDATE memberships SET reminds_at = NULL,
      notice_id = CASE WHEN NOT is_synced AND expires_at > statement_timestamp() THEN gen_random_uuid() END
    WHERE ctid = ANY (ARRAY(
      SELECT ctid FROM memberships
      WHERE account_id = ${param.uuid(change.accountID)} AND reminds_at <= statement_timestamp()
      ORDER BY reminds_at LIMIT ${raw(ROWS_AT_ONCE)}))
    RETURNING ${WRITTEN_MEMBER}, notice_id AS "noticeID",
      ceil(extract(epoch FROM expires_at - statement_timestamp()))::float8 AS "secondsLeft"`);
}
