/**
 * A retracted notification loses its deliveries, which takes it out of every inbox at once. Its
 * event stays, visible to no role, so that its id stays taken and a late retry is recognised.
 */
import type { Change } from '../../changes/change';
import { RETRACTED } from '../../events/event.entity';
import { isRetracted } from '../../events/visibility.sql';
import { lookedUp } from '../../platform/database/planner.sql';
import { param, raw, type Sql, sql } from '../../platform/database/sql';
import { audiencesOf, type Recipient } from '../deliveries.sql';

/** Even one with a short `data.ttl` is kept this long, or a late "firing" could replace "resolved". */
const LEAST_KEPT = raw(`interval '30 days'`);

/** Retracts the notifications with the ids in the array `ids`. The change must also write an event. */
export function retractSql({ accountID, sequence }: Change, ids: Sql): Sql {
  const account = param.uuid(accountID);
  return sql`
    WITH hidden AS (
      UPDATE events SET min_rank = ${RETRACTED}::smallint,
        expires_at = CASE WHEN expires_at IS NOT NULL THEN greatest(expires_at, now() + ${LEAST_KEPT}) END
      WHERE account_id = ${account} AND id = ANY (${ids}) AND NOT ${isRetracted(raw('events'))}),
    removed AS (
      DELETE FROM deliveries WHERE account_id = ${account} AND event_id = ANY (${ids})
      RETURNING audience_id, min_rank)
    INSERT INTO last_retractions (account_id, audience_id, min_rank, sequence)
    SELECT DISTINCT ${account}, audience_id, min_rank, ${param.bigint(sequence + 1)} FROM removed
    ON CONFLICT (account_id, audience_id, min_rank) DO UPDATE SET sequence = excluded.sequence`;
}

/** Is true if something that was sent to the user's audiences was retracted after that number. */
export function hasRetractionAfter(user: Recipient, sequence: Sql): Sql {
  const recent = sql`SELECT * FROM last_retractions WHERE account_id = ${user.accountID} AND sequence > ${sequence}`;
  return sql`EXISTS (SELECT FROM ${lookedUp(recent)} retraction
    WHERE retraction.min_rank <= ${user.rank}
      AND retraction.audience_id = ANY (ARRAY(SELECT id FROM (${audiencesOf(user)}) audience)))`;
}
