import type { QueryResultRow } from 'pg';
import { rankOf } from '../auth/roles';
import type { Queryable } from '../platform/database/queryable';
import { param, raw, rowsOf, type Sql, sql } from '../platform/database/sql';
import type { Event, EventDraft } from './event.entity';

const DRAFT_COLUMNS = raw(`sequence, id, name, summary, description, severity, class, source,
  correlation_id, resource_id, resource_type, additional_resource_ids, resource_uri,
  resource_collection_url, resource_method, resource_method_result, description_url,
  corrective_action, corrective_action_url, payload, collapse_key, details, destinations,
  visibility, min_rank, recipient_user_ids, recipient_group_ids, ttl, is_acknowledgeable, labels, created_by`);

type NumberedDraft = EventDraft & Pick<Event, 'minRank'> & { sequence: number };

/**
 * Appends to an account's log, within a transaction that holds the account's lock. Because of that
 * lock it can hand out the numbers itself, and write the counter once, at the end.
 */
export class EventWriter {
  private readonly deferred: NumberedDraft[] = [];

  constructor(
    private readonly transaction: Queryable,
    private readonly accountID: string,
    /** This is the last number handed out. Set it back when the events after it are rolled back. */
    public head: number,
  ) {}

  /** @param statementOf It builds what runs from the INSERT of the events, and may add to it. */
  write<Row extends QueryResultRow>(
    drafts: EventDraft[],
    statementOf = (insert: Sql): Sql => insert,
  ): Promise<Row[]> {
    return this.transaction.query(statementOf(this.insertSql(this.number(drafts))));
  }

  /** Numbers the drafts now, and leaves them for `lastStatement` to store. */
  defer(drafts: EventDraft[]): void {
    this.deferred.push(...this.number(drafts));
  }

  /** Gives the statement that stores the deferred events and the counter. Nothing may be written after it. */
  lastStatement(): Sql {
    const counting = sql`UPDATE event_counters SET sequence = ${param.bigint(this.head)}
      WHERE account_id = ${param.uuid(this.accountID)}`;
    return this.deferred.length > 0
      ? sql`WITH deferred AS (${this.insertSql(this.deferred)}) ${counting}`
      : counting;
  }

  private number(drafts: EventDraft[]): NumberedDraft[] {
    return drafts.map((draft) => ({
      sequence: ++this.head,
      minRank: draft.visibility ? Math.min(...draft.visibility.map(rankOf)) : 0,
      ...draft,
    }));
  }

  private insertSql(drafts: NumberedDraft[]): Sql {
    return sql`
      INSERT INTO events (account_id, created_at, event_time, expires_at, ${DRAFT_COLUMNS})
      SELECT ${param.uuid(this.accountID)}, statement_timestamp(), happened,
        happened + make_interval(secs => nullif(ttl, 0)), ${DRAFT_COLUMNS}
      FROM ${rowsOf('events', drafts)} draft,
        date_trunc('second', coalesce(draft.event_time, statement_timestamp())) happened`;
  }
}
