import { emailKey, trimEmail } from '../auth/email-key';
import type { Change } from '../changes/change';
import type { EventDraft } from '../events/event.entity';
import { inBatches } from '../platform/database/batches';
import { param, raw, sql } from '../platform/database/sql';
import { type Fault, MAX_FAULTS, Problem } from '../platform/http/problem';
import { truncate } from '../platform/http/text';
import { forEachInSlices } from '../platform/runtime/slices';
import type { Item } from './notification.draft';

const BY_ID = [
  { field: 'userIDs', table: 'users', noun: 'user' },
  { field: 'groupIDs', table: 'groups', noun: 'group' },
] as const;

const EMAILS_AT_ONCE = 1000;

/** Adds the users that the items name by address to their drafts, and notes the unknown addresses. */
export async function resolveEmails(change: Change, items: Item[]): Promise<void> {
  const addressed = items.filter(({ notice }) => notice.recipients?.emails?.length);
  if (addressed.length === 0) return;
  const emailsOf = ({ notice }: Item): string[] => notice.recipients?.emails ?? [];
  const userIDs = await findUserIDs(change, [...new Set(addressed.flatMap(emailsOf))]);
  await forEachInSlices(addressed, (item) => {
    const found = emailsOf(item).map((email) => userIDs.get(email));
    const known = found.filter((id) => id !== undefined);
    item.draft.recipientUserIDs = [...new Set([...(item.draft.recipientUserIDs ?? []), ...known])];
    item.unknownEmails = found.flatMap((id, index) => (id ? [] : index));
  });
}

/**
 * A user who was named by address may have been deleted since the first try. For the comparison
 * with what is `stored`, unknown addresses stand for its deleted recipients, if there are enough.
 */
export async function restoreDeletedRecipients(
  { accountID, query }: Change,
  items: Item[],
  stored: EventDraft[],
): Promise<void> {
  for (const { id, recipientUserIDs } of stored) {
    const item = items.find(
      ({ draft, unknownEmails }) => draft.id === id && unknownEmails.length > 0,
    );
    if (!item) continue;
    const deleted = await query<{ id: string }>(sql`
      SELECT named AS id FROM unnest(${param.uuids(recipientUserIDs ?? [])}) named
      WHERE NOT EXISTS (SELECT FROM users WHERE account_id = ${param.uuid(accountID)} AND id = named)`);
    if (deleted.length < item.unknownEmails.length) continue;
    const all = [...(item.draft.recipientUserIDs ?? []), ...deleted.map((user) => user.id)];
    item.draft.recipientUserIDs = [...new Set(all)];
    item.unknownEmails = [];
  }
}

export async function assertRecipientsExist(
  { accountID, query }: Change,
  items: Item[],
): Promise<void> {
  const faults: Fault[] = [];
  const refuse = ({ path }: Item, field: string, sent: string, noun: string): unknown =>
    faults.length < MAX_FAULTS &&
    faults.push({
      name: `${path}recipients.${field}`,
      reason: `${truncate(sent)} is no ${noun} of this account`,
    });

  for (const { field, table, noun } of BY_ID) {
    const named = new Set(items.flatMap(({ notice }) => notice.recipients?.[field] ?? []));
    if (named.size === 0) continue;
    const rows = await query<{ id: string }>(
      sql`SELECT id FROM ${raw(table)}
          WHERE account_id = ${param.uuid(accountID)} AND id = ANY (${[...named]}::uuid[])`,
    );
    const known = new Set(rows.map(({ id }) => id));
    for (const item of items) {
      for (const [index, id] of (item.notice.recipients?.[field] ?? []).entries())
        if (!known.has(id)) refuse(item, `${field}[${index}]`, id, noun);
    }
  }
  for (const item of items) {
    for (const index of item.unknownEmails)
      refuse(item, `emails[${index}]`, item.notice.recipients?.emails?.[index] ?? '', 'user');
  }
  if (faults.length > 0) throw Problem.fields('invalidBody', ...faults);
}

/** An address that is stored exactly as it was typed wins over its trimmed form. */
async function findUserIDs(
  { accountID, query }: Change,
  emails: string[],
): Promise<Map<string, string | undefined>> {
  const found = new Map<string, string | undefined>();
  for (const batch of inBatches(emails, EMAILS_AT_ONCE)) {
    const keysOf = (typed: string): string[] => [typed, trimEmail(typed)].map(emailKey);
    const rows = await query<{ id: string; key: string }>(sql`
      SELECT id, email_key AS key FROM users
      WHERE account_id = ${param.uuid(accountID)} AND email_key = ANY (${batch.flatMap(keysOf)}::text[])`);
    const ids = new Map(rows.map(({ id, key }) => [key, id]));
    for (const typed of batch)
      found.set(
        typed,
        keysOf(typed)
          .map((key) => ids.get(key))
          .find(Boolean),
      );
  }
  return found;
}
