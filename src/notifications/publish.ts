import type { Actor } from '../auth/scope';
import type { Queryable } from '../database/database';
import { raw, sql } from '../database/sql';
import { appending } from '../events/event-log.sql';
import type { EventDraft } from '../events/event.entity';
import { draftOf, type Notice } from './notification.draft';
import { NOTIFICATIONS } from './notifications.collection';

export interface Published {
  id: string;
  json: string;
  added: string;
}

/** Of the event `r`. */
export const PUBLISHED = raw(
  `r.id, ${NOTIFICATIONS.root.json} AS json, ${NOTIFICATIONS.addedJson} AS added`,
);

/** One statement, so that outside a transaction the account's lock is held for no round trip. */
export function publish(
  to: Queryable,
  accountID: string,
  drafts: EventDraft[],
): Promise<Published[]> {
  return to.query<Published>(sql`
    WITH ${appending(accountID, drafts)},
    delivered AS (
      INSERT INTO deliveries (account_id, audience_id, sequence, event_id, event_time, expires_at, severity, min_rank)
      SELECT account_id, audience_id, sequence, id, event_time, expires_at, severity, min_rank
      FROM appended, unnest(coalesce(recipient_user_ids || recipient_group_ids, ARRAY[account_id])) audience_id
    )
    SELECT ${PUBLISHED} FROM appended r`);
}

/** Publishes a notification of the service's own, as part of a change. */
export async function announce(
  change: Queryable & { actor: Actor },
  notice: Notice,
): Promise<void> {
  const draft = draftOf(change.actor, { class: 'system', source: 'rollcall', ...notice });
  await publish(change, change.actor.accountID, [draft]);
}
