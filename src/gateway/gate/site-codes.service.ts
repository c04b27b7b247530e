import { Injectable } from '@nestjs/common';
import { hashOfSecret, newSecret } from '../../pages/cookie';
import { Config } from '../../platform/config/config';
import { DatabaseService } from '../../platform/database/database.service';
import { param, raw, sql } from '../../platform/database/sql';
import { JobsService } from '../../platform/jobs/jobs.service';
import { purgeJob } from '../../platform/jobs/purge.job';
import type { Visitor } from '../../sessions/visitors.service';
import type { SiteCode } from './site-code.entity';

/** This leaves room for a browser that restores all of its tabs at once. */
const MAX_PER_SESSION = raw('100');

type Wanted = Pick<SiteCode, 'cookieKey' | 'flow' | 'path'>;

export interface SpentCode extends Pick<SiteCode, 'sessionID' | 'flow' | 'path'> {
  /** This was its first use, and within its minute. */
  isGood: boolean;
}

/** Codes change nobody's rights, so they take no account's lock and leave no audit event. */
@Injectable()
export class SiteCodesService {
  constructor(
    private readonly database: DatabaseService,
    jobs: JobsService,
    { intervals }: Config,
  ) {
    jobs.add(purgeJob(database, 'site_codes', intervals.tokenPurgeMs));
  }

  /** If the session has just ended, the code is one that nobody will find. */
  async issue(
    { identity, sessionID }: Visitor,
    { cookieKey, flow, path }: Wanted,
  ): Promise<string> {
    const code = newSecret();
    const [account, session] = [param.uuid(identity.accountID), param.uuid(sessionID)];
    await this.database.for(identity).query(sql`
      WITH held AS (SELECT FROM sessions WHERE account_id = ${account} AND id = ${session} FOR NO KEY UPDATE),
        dropped AS (
          DELETE FROM site_codes WHERE account_id = ${account} AND secret_hash = ANY (ARRAY(
            SELECT secret_hash FROM held, site_codes WHERE account_id = ${account} AND session_id = ${session}
            ORDER BY expires_at DESC OFFSET ${MAX_PER_SESSION} - 1)))
      INSERT INTO site_codes (account_id, secret_hash, session_id, cookie_key, flow, path, expires_at)
      SELECT ${account}, ${hashOfSecret(code)}, ${session}, ${param.uuid(cookieKey)}, ${flow}, ${path},
        statement_timestamp() + interval '1 minute'
      FROM held`);
    return code;
  }

  /** A code is spent by whoever shows it first, also in the wrong browser. */
  async spend(accountID: string, cookieKey: string, code: string): Promise<SpentCode | undefined> {
    const [spent] = await this.database.for('strangers').query<SpentCode>(sql`
      UPDATE site_codes SET uses = least(uses + 1, 2)
      WHERE account_id = ${param.uuid(accountID)} AND secret_hash = ${hashOfSecret(code)}
        AND cookie_key = ${param.uuid(cookieKey)}
      RETURNING session_id AS "sessionID", flow, path,
        uses = 1 AND expires_at > statement_timestamp() AS "isGood"`);
    return spent;
  }
}
