import { Injectable } from '@nestjs/common';
import { Database, type Queryable, type Transaction } from '../database/database';
import { relation, sql, uuid } from '../database/sql';
import { notPermitted, Problem } from '../http/problem';
import { coalesce } from '../runtime/coalesce';
import { IS_ENABLED, RANK } from './access.sql';
import type { Caller, Identity } from './caller';
import type { Rank } from './roles';

export interface Standing {
  userID: string;
  isEnabled: boolean;
  rank: Rank;
}

/** A token, and the account in which it is presented. */
interface Claim {
  identity: Identity;
  accountID: string | undefined;
}

/** Finds the user behind a token. Nothing is cached, so a revocation holds from the next request. */
@Injectable()
export class Callers {
  private readonly lookUpSoon = coalesce((claims: Claim[]) => lookUp(this.database, claims));

  constructor(private readonly database: Database) {}

  /** Problem 4 for a token of ours that is gone. A provider's token may simply have no user here. */
  async standing(
    identity: Identity,
    accountID: string | undefined,
    within?: Transaction,
  ): Promise<Standing | undefined> {
    const claim = { identity, accountID };
    const standing = within ? (await lookUp(within, [claim]))[0] : await this.lookUpSoon(claim);
    if (identity.source === 'provider' || standing?.userID === identity.userID) return standing;
    throw Problem.of('invalidToken', 'The token has expired or was deleted. Get a new one.');
  }

  /** The present rank of many callers; 0 for one who would now be refused. */
  async ranks(scopes: { accountID: string; caller: Caller }[]): Promise<Rank[]> {
    const standings = await lookUp(
      this.database,
      scopes.map(({ accountID, caller }) => ({ accountID, identity: caller.identity })),
    );
    return scopes.map(({ caller }, index) => {
      const standing = standings[index];
      return standing?.isEnabled && standing.userID === caller.userID ? standing.rank : 0;
    });
  }
}

async function lookUp(from: Queryable, claims: Claim[]): Promise<(Standing | undefined)[]> {
  const keys = claims.map(({ identity, accountID }) =>
    identity.source === 'rollcall'
      ? { accountID: identity.accountID, secretHash: identity.secretHash }
      : { accountID, emailKey: identity.expiresAtMs > Date.now() ? identity.emailKey : null },
  );
  // With a plain `=`, and statistics from when tokens were few, any index on the account looks as
  // good as the hash's. Asking for that index's order settles it.
  const rows = await from.query<Standing & { ordinal: number }>(sql`
    SELECT c.ordinal::int, standing.*
    FROM ${relation(keys, { accountID: 'uuid', secretHash: 'bytea', emailKey: 'text' }, 'c')}, LATERAL (
      SELECT u.id AS "userID", ${IS_ENABLED} AS "isEnabled", ${RANK} AS rank FROM users u
      WHERE u.account_id = c.account_id AND u.id = coalesce(
        (SELECT t.user_id FROM tokens t
          WHERE t.account_id = c.account_id AND t.secret_hash BETWEEN c.secret_hash AND c.secret_hash
            AND (t.expires_at IS NULL OR t.expires_at > now())
          ORDER BY t.secret_hash LIMIT 1),
        (SELECT e.id FROM users e WHERE e.account_id = c.account_id AND e.email_key = c.email_key))
      LIMIT 1
    ) standing`);
  const found = new Map(rows.map((row) => [row.ordinal, row]));
  return claims.map((_, index) => found.get(index + 1));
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
