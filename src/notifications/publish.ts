import { asService } from '../changes/audit';
import { Change } from '../changes/change';
import type { OWN_NOTIFICATIONS } from '../changes/event-catalogue';
import { type EventDraft, OWN_SOURCE } from '../events/event.entity';
import type { CreatedRow } from '../platform/collections/collection';
import { inBatches } from '../platform/database/batches';
import { sql, Sql } from '../platform/database/sql';
import { draftOf, type Notice } from './notification.draft';
import { NOTIFICATIONS } from './notifications.collection';

/** A batch is stored in parts, so that no one statement keeps this process or a connection busy for long. */
const NOTIFICATIONS_AT_ONCE = 50;

/** Stores notifications with their deliveries, and returns them as a POST answers with them. */
export async function publish(
  { events, actor }: Change,
  drafts: EventDraft[],
): Promise<CreatedRow[]> {
  const rows: CreatedRow[] = [];
  for (const batch of inBatches(drafts, NOTIFICATIONS_AT_ONCE)) {
    actor.signal?.throwIfAborted();
    rows.push(...(await events.write<CreatedRow>(batch, withDeliveries)));
  }
  return rows;
}

export type OwnNotice = Notice & { name: keyof typeof OWN_NOTIFICATIONS };

/** Publishes notifications of the service's own, as part of a change. They have no publisher. */
export async function publishOwnNotice(change: Change, ...notices: OwnNotice[]): Promise<void> {
  const service = asService(change.actor);
  await publish(
    change,
    notices.map((notice) => draftOf(service, { class: 'system', source: OWN_SOURCE, ...notice })),
  );
}

function withDeliveries(insertEvents: Sql): Sql {
  return sql`
    WITH stored AS (${insertEvents} RETURNING *),
    delivered AS (
      INSERT INTO deliveries
        (account_id, audience_id, sequence, event_id, event_time, expires_at, severity, min_rank)
      SELECT account_id, audience_id, sequence, id, event_time, expires_at, severity, min_rank
      FROM stored,
        unnest(coalesce(recipient_user_ids || recipient_group_ids, ARRAY[account_id])) audience_id)
    SELECT ${NOTIFICATIONS.createdColumns} FROM stored events`;
}
