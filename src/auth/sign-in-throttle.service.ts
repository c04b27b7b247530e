import { Injectable } from '@nestjs/common';
import { createHmac } from 'node:crypto';
import { Raw } from 'typeorm';
import { Secrets } from '../platform/config/secrets';
import { DatabaseService } from '../platform/database/database.service';
import type { Queryable } from '../platform/database/queryable';
import { param, sql } from '../platform/database/sql';
import { networkOf } from '../platform/http/client-address';
import { NIL_UUID } from '../platform/http/ids';
import { Problem } from '../platform/http/problem';
import { JobsService } from '../platform/jobs/jobs.service';
import { SignInCounter } from './sign-in-counter.entity';

export interface Attempt {
  accountID: string;
  emailKey: string;
  address: string;
  /** The throttle sets this if the attempt is the last that a limit allows, or the first that it refuses. */
  isAtLimit?: boolean;
}

const FROM_ONE_ADDRESS = { failures: 10, seconds: 60 };
const FROM_ALL_STRANGERS = { failures: 100, seconds: 3600 };
const KNOWN_ADDRESS_SECONDS = 30 * 86_400;
const REPORT_SECONDS = 3600;

/**
 * Limits guesses at one user's password, across replicas. An address from which the user has signed
 * in before is held to its own limit alone, so strangers can't lock them out.
 */
@Injectable()
export class SignInThrottleService {
  private readonly share = this.database.for('strangers');

  constructor(
    private readonly database: DatabaseService,
    private readonly secrets: Secrets,
    jobs: JobsService,
  ) {
    jobs.add({
      name: 'purge_sign_in_counters',
      everyMs: 60_000,
      // The counters' accounts may be made up, so this work is no account's.
      due: sql`SELECT ${param.uuid(NIL_UUID)} FROM sign_in_counters LIMIT 1`,
      step: async (lease) => {
        const purge = sql`DELETE FROM sign_in_counters WHERE expires_at <= now() AND ${lease.isHeld}`;
        await database.for(lease).query(purge);
        return false;
      },
    });
  }

  /** Counts the attempt as a failure before it is checked, so that parallel guesses count too. */
  async begin(attempt: Attempt): Promise<void> {
    const keys = this.keysOf(attempt);
    await this.countFailure(attempt, keys.address, FROM_ONE_ADDRESS);
    const known = {
      accountID: attempt.accountID,
      key: keys.known,
      expiresAt: Raw((at) => `${at} > now()`),
    };
    const isKnown = await this.share.withManager((manager) =>
      manager.existsBy(SignInCounter, known),
    );
    if (!isKnown) await this.countFailure(attempt, keys.strangers, FROM_ALL_STRANGERS);
  }

  /**
   * Limits guesses at a secret that is checked at once. It counts `failures`, and throws if the
   * address is at its limit, whether this guess was right or wrong. There is no limit on all
   * addresses together, by which strangers could lock out a caller whose address has changed.
   */
  countByAddress(attempt: Attempt, failures: 0 | 1): Promise<void> {
    return this.countFailure(attempt, this.keysOf(attempt).address, FROM_ONE_ADDRESS, failures);
  }

  /** Awaits a check of the password. If that can't be made, the attempt doesn't count as a guess. */
  async forgivingOutages<T>(attempt: Attempt, check: Promise<T>): Promise<T> {
    try {
      return await check;
    } catch (error) {
      await this.uncount(attempt);
      throw error;
    }
  }

  private async uncount(attempt: Attempt): Promise<void> {
    const { address, strangers } = this.keysOf(attempt);
    await this.share.query(sql`
      UPDATE sign_in_counters SET count = greatest(count - 1, 0)
      WHERE account_id = ${param.uuid(attempt.accountID)} AND key IN (${address}, ${strangers})`);
  }

  async succeeded(attempt: Attempt): Promise<void> {
    const keys = this.keysOf(attempt);
    const { accountID } = attempt;
    await this.share.withManager((manager) =>
      manager.delete(SignInCounter, { accountID, key: keys.address }),
    );
    await this.share.query(sql`
      INSERT INTO sign_in_counters
      VALUES (${accountID}, ${keys.known}, 0, now() + make_interval(secs => ${KNOWN_ADDRESS_SECONDS}))
      ON CONFLICT (account_id, key) DO UPDATE SET expires_at = excluded.expires_at`);
  }

  /** Says yes at most once an hour for each user, counting only transactions that commit. */
  async mayReport(transaction: Queryable, accountID: string, userID: string): Promise<boolean> {
    const claimed = await transaction.query(sql`
      INSERT INTO sign_in_counters AS counter
      VALUES (${param.uuid(accountID)}, ${this.key(userID, 'reported')}, 0,
        statement_timestamp() + make_interval(secs => ${REPORT_SECONDS}))
      ON CONFLICT (account_id, key) DO UPDATE SET expires_at = excluded.expires_at
        WHERE counter.expires_at <= statement_timestamp()
      RETURNING 1`);
    return claimed.length > 0;
  }

  private async countFailure(
    attempt: Attempt,
    key: Buffer,
    limit: typeof FROM_ONE_ADDRESS,
    failures = 1,
  ): Promise<void> {
    const [counter] = await this.share.query<{
      count: number;
      seconds: number;
    }>(sql`
      INSERT INTO sign_in_counters AS counter
      VALUES (${param.uuid(attempt.accountID)}, ${key}, ${failures}::int, now() + make_interval(secs => ${limit.seconds}))
      ON CONFLICT (account_id, key) DO UPDATE SET
        count = CASE WHEN counter.expires_at > now() THEN counter.count ELSE 0 END + excluded.count,
        expires_at = CASE WHEN counter.expires_at > now() AND counter.count > 0 THEN counter.expires_at
          ELSE excluded.expires_at END
      RETURNING count, ceil(extract(epoch FROM expires_at - now()))::int AS seconds`);
    if (counter?.count === limit.failures || counter?.count === limit.failures + 1)
      attempt.isAtLimit = true;
    if (counter && counter.count - failures >= limit.failures) {
      throw Problem.retryLater(
        'tooManyRequests',
        'Too many attempts have failed. Wait as long as Retry-After says.',
        counter.seconds,
      );
    }
  }

  private keysOf({
    emailKey,
    address,
  }: Attempt): Record<'address' | 'known' | 'strangers', Buffer> {
    return {
      address: this.key(emailKey, 'address', networkOf(address)),
      known: this.key(emailKey, 'known', networkOf(address)),
      strangers: this.key(emailKey, 'strangers'),
    };
  }

  private key(...parts: string[]): Buffer {
    return createHmac('sha256', this.secrets.encryptionKey).update(parts.join('\0')).digest();
  }
}
