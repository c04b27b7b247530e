import { Injectable } from '@nestjs/common';
import { ROWS_AT_ONCE } from '../changes/change';
import { ChangesService } from '../changes/changes.service';
import { Config } from '../platform/config/config';
import { DatabaseService } from '../platform/database/database.service';
import { param, raw, type Sql, sql } from '../platform/database/sql';
import { JobsService } from '../platform/jobs/jobs.service';
import type { Lease } from '../platform/jobs/lease';
import { TOKENS } from './tokens.collection';

/** No index has the expiry, so an account with this many tokens is searched by itself. */
const MANY_TOKENS = raw('1000');

function isDue(token: Sql): Sql {
  return sql`${token}.expires_at <= now() - CASE WHEN ${token}.name IS NULL THEN interval '0' ELSE interval '1 day' END`;
}

/** Deletes expired tokens. An API token stays for a day, so that its user can see why it fails. */
@Injectable()
export class TokenPurgeService {
  constructor(
    private readonly database: DatabaseService,
    private readonly changes: ChangesService,
    jobs: JobsService,
    { intervals }: Config,
  ) {
    jobs.add({
      name: 'purge_tokens',
      everyMs: intervals.tokenPurgeMs,
      due: sql`SELECT id FROM accounts WHERE (
        SELECT bool_or(${isDue(raw('some_tokens'))}) OR count(*) = ${MANY_TOKENS}
        FROM (SELECT name, expires_at FROM tokens WHERE account_id = accounts.id LIMIT ${MANY_TOKENS}) some_tokens)`,
      step: (lease) => this.purgeSome(lease),
    });
  }

  private async purgeSome(lease: Lease): Promise<boolean> {
    const due = await this.database.for(lease).query<{ id: string }>(sql`
      SELECT id FROM tokens WHERE account_id = ${param.uuid(lease.accountID)} AND ${isDue(TOKENS.table)}
      LIMIT ${raw(ROWS_AT_ONCE)}`);
    if (due.length === 0) return false;
    await this.changes.runUnder(lease, { via: 'expiry' }, (change) =>
      change.removeWhere(TOKENS, sql`tokens.id = ANY (${param.uuids(due.map(({ id }) => id))})`),
    );
    return due.length === ROWS_AT_ONCE;
  }
}
