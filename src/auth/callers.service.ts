import { Injectable } from '@nestjs/common';
import { Database, type Queryable } from '../database/database';
import { raw, type Sql, sql, uuid } from '../database/sql';
import { notPermitted, Problem } from '../http/problem';
import { IS_ENABLED, RANK } from './access.sql';
import type { Caller, Identity } from './caller';
import type { Rank } from './roles';

export interface Standing {
  userID: string;
  isEnabled: boolean;
  rank: Rank;
}

const STANDING = sql`SELECT u.id AS "userID", ${IS_ENABLED} AS "isEnabled", ${RANK} AS rank FROM users u`;

function byToken(accountID: Sql, secretHash: Sql): Sql {
  return sql`${STANDING} WHERE u.account_id = ${accountID} AND u.id = (
    SELECT t.user_id FROM tokens t WHERE t.account_id = ${accountID} AND t.secret_hash = ${secretHash}
      AND (t.expires_at IS NULL OR t.expires_at > now()))`;
}

function byEmail(accountID: Sql, emailKey: Sql): Sql {
  return sql`${STANDING} WHERE u.account_id = ${accountID} AND u.email_key = ${emailKey}`;
}

/** Finds the user behind a token. Nothing is cached, so a revocation holds from the next request. */
@Injectable()
export class Callers {
  constructor(private readonly database: Database) {}

  /** Problem 4 for a token of ours that is gone. A provider's token may simply have no user here. */
  async standing(
    identity: Identity,
    accountID: string | undefined,
    from: Queryable = this.database,
  ): Promise<Standing | undefined> {
    if (identity.source === 'provider') {
      return (
        await from.query<Standing>(byEmail(uuid(accountID), sql`${identity.emailKey}::text`))
      )[0];
    }
    const [standing] = await from.query<Standing>(
      byToken(uuid(identity.accountID), sql`${identity.secretHash}::bytea`),
    );
    if (standing?.userID === identity.userID) return standing;
    throw Problem.of('invalidToken', 'The token has expired or was deleted. Get a new one.');
  }

  /** The present rank of many callers, in one query; 0 for one who would now be refused. */
  async ranks(callers: { accountID: string; caller: Caller }[]): Promise<Rank[]> {
    const identities = callers.map(({ caller }) => caller.identity);
    const hashes = identities.map((identity) =>
      identity.source === 'rollcall' ? identity.secretHash : null,
    );
    const emails = identities.map((identity) =>
      identity.source === 'provider' && identity.expiresAtMs > Date.now()
        ? identity.emailKey
        : null,
    );
    const rows = await this.database.query<Partial<Standing>>(sql`
      SELECT standing.*
      FROM unnest(${callers.map(({ accountID }) => accountID)}::uuid[], ${hashes}::bytea[], ${emails}::text[])
        WITH ORDINALITY AS c (account_id, secret_hash, email_key, position)
      LEFT JOIN LATERAL (
        ${byToken(raw('c.account_id'), raw('c.secret_hash'))}
        UNION ALL ${byEmail(raw('c.account_id'), raw('c.email_key'))} LIMIT 1
      ) standing ON TRUE
      ORDER BY c.position`);
    return rows.map(({ userID, isEnabled, rank }, index) =>
      isEnabled && userID === callers[index]?.caller.userID ? (rank ?? 0) : 0,
    );
  }
}

/** The caller, if they are a user here who is enabled and has a role. */
export function admit(identity: Identity, standing: Standing | undefined): Caller {
  if (!standing) throw notPermitted('The token is not that of a user in this account.');
  if (!standing.isEnabled) throw notEnabled();
  if (standing.rank === 0)
    throw notPermitted('You have no role in this account. Ask an admin for a role binding.');
  return { identity, userID: standing.userID, rank: standing.rank };
}

/** Problem 14 for a user who exists and could not call. */
export async function assertEnabled(
  from: Queryable,
  accountID: string,
  userID: string,
): Promise<void> {
  const disabled = await from.query(
    sql`SELECT FROM users u WHERE u.account_id = ${uuid(accountID)} AND u.id = ${uuid(userID)} AND NOT ${IS_ENABLED}`,
  );
  if (disabled.length > 0) throw notEnabled();
}

function notEnabled(): Problem {
  return Problem.of(
    'userNotEnabled',
    'The user is disabled, suspended, or shut out by the directory.',
  );
}
