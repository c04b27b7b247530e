import { Injectable } from '@nestjs/common';
import { Any } from 'typeorm';
import type { Scope } from '../auth/scope';
import { Change } from '../changes/change';
import { ChangesService } from '../changes/changes.service';
import { Event, type EventDraft } from '../events/event.entity';
import type { CreatedRow } from '../platform/collections/collection';
import { listBodyOf } from '../platform/collections/collections.service';
import { inBatches } from '../platform/database/batches';
import { param, sql } from '../platform/database/sql';
import { conflictingField } from '../platform/http/problem';
import { Representation, type ResponseBody } from '../platform/http/representation';
import { forEachInSlices } from '../platform/runtime/slices';
import { draftOf, isRetryOf, type Item } from './notification.draft';
import { NotificationBatchDto, type NotificationDto } from './notification.dto';
import { NOTIFICATIONS } from './notifications.collection';
import { publish } from './publish';
import { assertRecipientsExist, resolveEmails, restoreDeletedRecipients } from './recipients';
import { collapse } from './retraction/collapse';

const EVENTS_AT_ONCE = 20;

@Injectable()
export class PublisherService {
  constructor(private readonly changes: ChangesService) {}

  async publish(scope: Scope, body: NotificationDto | NotificationBatchDto): Promise<ResponseBody> {
    const isBatch = body instanceof NotificationBatchDto;
    const items: Item[] = [];
    await forEachInSlices(
      isBatch ? body.items : [body],
      (notice) =>
        items.push({
          notice,
          draft: draftOf(scope, notice),
          path: isBatch ? `items[${items.length}].` : '',
          unknownEmails: [],
        }),
      scope,
    );
    const { rows, isNew } = await this.changes.run(scope, async (change) => {
      await resolveEmails(change, items);
      const stored = await loadRetried(change, items);
      const fresh = withoutRetries(items, stored);
      await assertRecipientsExist(change, fresh);
      const drafts = fresh.map(({ draft }) => draft);
      const added = await publish(change, drafts);
      await collapse(change, drafts);
      return { rows: [...(await readAgain(change, stored)), ...added], isNew: fresh.length > 0 };
    });

    const byID = new Map(rows.map((row) => [row.id, new Representation(row.json, row.added)]));
    const answers = items.flatMap(({ draft }) => byID.get(draft.id) ?? []);
    const answer = isBatch
      ? listBodyOf(NOTIFICATIONS.kind, answers)
      : (answers[0] as Representation);
    return isNew ? answer : answer.withStatus(200);
  }
}

/** Loads the stored events whose ids the items have chosen, and keeps the purge from taking them. */
async function loadRetried(change: Change, items: Item[]): Promise<Event[]> {
  const { accountID, query, manager } = change;
  const ids = items.flatMap(({ notice }) => notice.id ?? []);
  if (ids.length === 0) return [];
  const isChosen = sql`account_id = ${param.uuid(accountID)} AND id = ANY (${param.uuids(ids)})`;
  // An id is free from the moment its notification expires, not from the next purge.
  await query(
    sql`DELETE FROM events WHERE ${isChosen} AND coalesce(expires_at <= statement_timestamp(), FALSE)`,
  );
  const taken = await query<{ id: string }>(
    sql`SELECT id FROM events WHERE ${isChosen} FOR KEY SHARE`,
  );
  const stored: Event[] = [];
  for (const batch of inBatches(taken, EVENTS_AT_ONCE)) {
    const events = await manager.findBy(Event, { accountID, id: Any(batch.map(({ id }) => id)) });
    await restoreDeletedRecipients(change, items, events);
    // This throws at the first conflict, so no more is loaded than the request itself holds.
    withoutRetries(items, events);
    stored.push(...events);
  }
  return stored;
}

async function readAgain({ accountID, query }: Change, events: Event[]): Promise<CreatedRow[]> {
  if (events.length === 0) return [];
  return query(sql`
    SELECT ${NOTIFICATIONS.createdColumns} FROM events
    WHERE account_id = ${param.uuid(accountID)} AND id = ANY (${param.uuids(events.map(({ id }) => id))})`);
}

/**
 * Returns the items that repeat neither a stored notification nor an earlier item. An id that is
 * reused for other content gives 409 (problem 10).
 */
function withoutRetries(items: Item[], stored: EventDraft[]): Item[] {
  const seen = new Map(stored.map((event) => [event.id, event]));
  return items.filter((item) => {
    const { draft, path } = item;
    const earlier = seen.get(draft.id);
    if (earlier && !isRetryOf(item, earlier))
      throw conflictingField(
        `${path}id`,
        'is that of a notification with other content; choose a new id',
      );
    if (!earlier) seen.set(draft.id, draft);
    // One with an unknown address is kept, to be refused for that.
    return !earlier || item.unknownEmails.length > 0;
  });
}
