import { Injectable } from '@nestjs/common';
import { Config } from '../config/config';
import { Database } from '../database/database';
import { raw, type Sql, sql } from '../database/sql';
import { Lifecycle } from '../runtime/lifecycle';

const PAUSE_MS = 10_000;
const BATCH = 500;
const LIMIT = raw(`LIMIT ${BATCH}`);

/** Purges what has expired, which readers no longer see, and what is past the maximum age. */
@Injectable()
export class Retention {
  constructor(
    private readonly database: Database,
    private readonly lifecycle: Lifecycle,
    { eventMaxAgeDays }: Config,
  ) {
    lifecycle.every('Purging events', PAUSE_MS, async () => {
      await this.purge(sql`
        SELECT e.account_id, e.sequence FROM events e
        WHERE e.account_id = a.id AND e.expires_at <= now() ORDER BY e.expires_at ${LIMIT}`);
      if (!eventMaxAgeDays) return;
      // The log is in order of age, so only its start needs a look.
      await this.purge(sql`
        SELECT account_id, sequence
        FROM (SELECT * FROM events e WHERE e.account_id = a.id ORDER BY e.sequence ${LIMIT}) oldest
        WHERE created_at < now() - make_interval(days => ${eventMaxAgeDays})`);
    });
  }

  /** @param due The keys of events to delete in the account `a`. */
  private async purge(due: Sql): Promise<void> {
    let deleted = BATCH;
    while (deleted === BATCH && !this.lifecycle.isStopping) {
      // The lock keeps replicas from purging the same rows at once.
      const rows = await this.database.query(sql`
        DELETE FROM events
        WHERE (SELECT pg_try_advisory_xact_lock(hashtext('rollcall retention')))
          AND (account_id, sequence) IN (SELECT due.* FROM accounts a, LATERAL (${due}) due ${LIMIT})
        RETURNING 1`);
      deleted = rows.length;
    }
  }
}
