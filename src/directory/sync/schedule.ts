/**
 * Replicas of 0.1.0 and 0.2.0 know no `jobs`, and lease the account's row of `sync_schedules`. So a
 * sync puts its lease there too, and loses it if any release's PUT of the setting replaces the row.
 *
 * A replica of 0.1.0 would let people back in whom a later release has shut out. So once the
 * setting's `barsOldSyncs` is set, a trigger refuses any lease that doesn't repeat its id in
 * `vouched_lease_id`, a column that 0.1.0 doesn't know.
 */
import type { Change } from '../../changes/change';
import { raw, type Sql, sql } from '../../platform/database/sql';
import { JobState } from '../../platform/jobs/job-state.entity';
import { isUnleased, type Lease } from '../../platform/jobs/lease';
import { SyncSchedule } from './sync-schedule.entity';

export const SYNC_JOB = 'sync_directory';
const SCHEDULES = raw('sync_schedules');

/** Selects the accounts whose last sync ended at least `seconds` ago, the longest due first. */
export function dueSchedules(seconds: number): Sql {
  return sql`SELECT account_id FROM sync_schedules WHERE ${isUnleased(SCHEDULES)}
      AND (finished_at IS NULL OR finished_at <= now() - make_interval(secs => ${seconds}))
    ORDER BY finished_at NULLS FIRST`;
}

/** Runs `sync` if the account's schedule is free and, with `seconds`, if it is due. */
export async function withSchedule<T>(
  lease: Lease,
  seconds: number | null,
  sync: () => Promise<T>,
): Promise<T | undefined> {
  const [row] = await lease.database.query(sql`
    UPDATE sync_schedules
    SET lease_id = ${lease.id}, vouched_lease_id = ${lease.id}, leased_until = ${lease.termEnd}, finished_at = NULL
    WHERE account_id = (
      SELECT account_id FROM sync_schedules WHERE account_id = ${lease.accountID} AND ${isUnleased(SCHEDULES)}
        AND (finished_at > now() - make_interval(secs => ${seconds})) IS NOT TRUE
      FOR UPDATE SKIP LOCKED)
    RETURNING 1`);
  if (!row) return undefined;
  lease.tables.push(SCHEDULES);
  try {
    return await sync();
  } finally {
    // An abandoned sync stays due, for another replica to take at once.
    await lease.database.query(sql`
      UPDATE sync_schedules SET lease_id = NULL, leased_until = NULL,
        finished_at = CASE WHEN NOT ${lease.signal.aborted}::boolean THEN now() END
      WHERE ${lease.inRow}`);
  }
}

/** Ends any sync of the old configuration, and any pause. An enabled directory is due at once. */
export async function reschedule(change: Change, isEnabled: boolean): Promise<void> {
  const { accountID, manager } = change;
  await manager.delete(JobState, { accountID, name: SYNC_JOB });
  await manager.delete(SyncSchedule, { accountID });
  if (isEnabled) await manager.insert(SyncSchedule, { accountID });
}
