import { authorOf } from '../../changes/audit';
import type { Change } from '../../changes/change';
import type { EventDraft } from '../../events/event.entity';
import { param, relation, sql } from '../../platform/database/sql';
import { retractSql } from './retraction.sql';

/**
 * Retracts what these newly stored notifications replace: the publisher's earlier one with the same
 * `collapseKey`, and of several here with one key, all but the last.
 */
export async function collapse(change: Change, drafts: EventDraft[]): Promise<void> {
  const keyed = drafts.flatMap(({ id, collapseKey: key }) => (key ? { id, key } : []));
  if (keyed.length === 0) return;
  const last = new Map(keyed.map((each) => [each.key, each]));
  const overtaken = keyed.filter((each) => last.get(each.key) !== each).map(({ id }) => id);

  const [account, publisher] = [param.uuid(change.accountID), param.uuid(authorOf(change.actor))];
  const kept = relation([...last.values()], { id: 'uuid', key: 'text' }, 'kept');
  const earlier = sql`ARRAY(SELECT (SELECT event_id FROM collapse_keys
    WHERE account_id = ${account} AND publisher_id = ${publisher} AND key = kept.key) FROM ${kept})`;
  await change.query(retractSql(change, sql`${earlier} || ${param.uuids(overtaken)}`));
  await change.query(sql`
    INSERT INTO collapse_keys (account_id, publisher_id, key, event_id)
    SELECT ${account}, ${publisher}, key, id FROM ${kept}
    ON CONFLICT (account_id, publisher_id, key) DO UPDATE SET event_id = excluded.event_id`);
}
