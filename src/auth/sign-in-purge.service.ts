import { Injectable } from '@nestjs/common';
import { DatabaseService } from '../platform/database/database.service';
import { param, sql } from '../platform/database/sql';
import { NIL_UUID } from '../platform/http/ids';
import { JobsService } from '../platform/jobs/jobs.service';
import type { Lease } from '../platform/jobs/lease';

/** Deletes expired counters. Their accounts may be made up, so the work is no account's. */
@Injectable()
export class SignInPurgeService {
  constructor(
    private readonly database: DatabaseService,
    jobs: JobsService,
  ) {
    jobs.add({
      name: 'purge_sign_in_counters',
      everyMs: 60_000,
      due: sql`SELECT ${param.uuid(NIL_UUID)} FROM sign_in_counters LIMIT 1`,
      step: (lease) => this.purgeAfter(lease, NIL_UUID, Buffer.alloc(0)),
    });
  }

  /** No index has the expiry, so this walks the primary key, a page at a time. */
  private async purgeAfter(lease: Lease, accountID: string, key: Buffer): Promise<boolean> {
    const [last] = await this.database.for(lease).query<{ accountID: string; key: Buffer }>(sql`
      WITH page AS (SELECT account_id, key, expires_at FROM sign_in_counters
        WHERE (account_id, key) > (${accountID}, ${key}) ORDER BY account_id, key LIMIT 2000),
      purged AS (DELETE FROM sign_in_counters WHERE ${lease.isHeld} AND expires_at <= now()
        AND (account_id, key) IN (SELECT account_id, key FROM page WHERE expires_at <= now()))
      SELECT account_id AS "accountID", key FROM page ORDER BY account_id DESC, key DESC LIMIT 1`);
    return last ? this.purgeAfter(lease, last.accountID, last.key) : false;
  }
}
