/**
 * No item is stored for each user, so an inbox is merged from its audiences when it is read (see
 * deliveries.sql.ts). The scans can jump over wide ranges of the log in which nothing is wanted, such
 * as what has been read, so their cost follows what is wanted, however much is stored.
 */
import type { RowOrder } from '../../platform/collections/collection';
import { computedOnce } from '../../platform/database/planner.sql';
import { and, EMPTY_SQL, raw, type Sql, sql } from '../../platform/database/sql';
import { audiencesOf, DeliveryScans, type Recipient } from '../deliveries.sql';

export const WHOLE_LOG = sql`'{[0,9000000000000000000)}'::int8multirange`;

/** Jumping over a range costs a look-up for each audience, so narrower ranges are cheaper to walk. */
export const WIDE_RANGE = raw(256);
/** In a span this narrow, asking its events for their audiences is cheaper than trying every audience. */
const NARROW_SPAN = raw(16);

/** Finds a user's items: what was sent to each audience after they came into it. */
export class InboxScans extends DeliveryScans {
  constructor(user: Recipient) {
    super(user, sql`deliveries.sequence > audience.since`);
  }
}

/** Does the same, but may leave out what the multirange `unwanted` covers. */
export class SkippingScans extends InboxScans {
  constructor(
    private readonly user: Recipient,
    private readonly unwanted: Sql,
  ) {
    super(user);
    this.from = this.spansAndAudiences(EMPTY_SQL);
    this.where = and(
      this.where,
      sql`deliveries.sequence >= lower(span) AND deliveries.sequence < upper(span)`,
    );
  }

  /** In the log's own order, PostgreSQL sorts one span at a time, and stops at the one that fills the page. */
  override first(scan: Sql, order: RowOrder, count: number): Sql {
    if (!order.isByUniqueKey) return super.first(scan, order, count);
    const direction = raw(order.isDescending ? 'DESC' : 'ASC');
    return sql`
      SELECT DISTINCT ON (span_start, tie_key) found.*
      FROM ${this.spansAndAudiences(sql`ORDER BY span_start ${direction}`)},
        LATERAL (
          /* One index scan for each span and audience. */
          ${scan} ORDER BY tie_key ${direction} LIMIT ${raw(count)}) found
      ORDER BY span_start ${direction}, tie_key ${direction}`;
  }

  private spansAndAudiences(orderBy: Sql): Sql {
    const spans = sql`
      /* The spans are what is left of the log without the wide ranges in which nothing is wanted. */
      SELECT span, lower(span) AS span_start FROM unnest(${WHOLE_LOG} - (
        SELECT coalesce(range_agg(range), '{}') FROM unnest(${this.unwanted}) range
        WHERE upper(range) - lower(range) > ${WIDE_RANGE})) span ${orderBy}`;
    const addressed = sql`
      /* A narrow span is scanned only for the audiences that its events name. */
      SELECT *, CASE WHEN upper(span) - lower(span) <= ${NARROW_SPAN} THEN ARRAY(
        SELECT unnest(coalesce(recipient_user_ids || recipient_group_ids, ARRAY[account_id])) FROM events
        WHERE account_id = ${this.user.accountID} AND sequence >= lower(span) AND sequence < upper(span)
        ORDER BY sequence
      ) END AS addressed
      FROM (${spans}) spans ${orderBy}`;
    return sql`${computedOnce(addressed)} spans
      JOIN (${audiencesOf(this.user)}) audience ON coalesce(audience.id = ANY (spans.addressed), TRUE)`;
  }
}
