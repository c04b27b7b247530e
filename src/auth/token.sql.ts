/**
 * This is the one definition of "this token is valid". A verified token is reduced to a key, and
 * `userOfKey` says in SQL whose that key is at this moment. A new kind of token is a new entry there.
 */
import { byIndexOn } from '../platform/database/planner.sql';
import { raw, type Sql, sql } from '../platform/database/sql';
import { isEnabled, rankOfRow } from './access.sql';
import type { Identity, UserMatch } from './caller';
import { userNameKeySql } from './email-key';
import { type Rank, rankOf } from './roles';

export type KeyKind = 'stored' | 'named' | 'session' | UserMatch;

/** An inbox token is stored nowhere, so it has the key of the token that made it. */
export interface TokenKey {
  accountID: string;
  kind: KeyKind;
  text: string;
  /** Only an inbox token has these: its user, its maker, and the rank that the maker needs for their own inbox. */
  inboxUserID?: string;
  makerID?: string;
  ownRank?: Rank;
}

/**
 * Returns undefined for a token that can't be valid, whatever the database says.
 *
 * @param accountID The token is presented in this account. One of ours names its own instead.
 */
export function keyOf(identity: Identity, accountID: string | undefined): TokenKey | undefined {
  if (identity.source === 'rollcall') {
    const kind = identity.mustBeNamed ? 'named' : 'stored';
    return { accountID: identity.accountID, kind, text: identity.secretHash };
  }
  if (identity.expiresAtMs <= Date.now()) return undefined;
  if (identity.source === 'session')
    return { accountID: identity.accountID, kind: 'session', text: identity.secretHash };
  if (identity.source === 'provider') {
    const { match, emailKey } = identity;
    return accountID && emailKey ? { accountID, kind: match, text: emailKey } : undefined;
  }
  const key = keyOf(identity.maker.identity, identity.accountID);
  const ownRank = key?.kind === 'session' ? 0 : rankOf('viewer');
  return key && { ...key, inboxUserID: identity.userID, makerID: identity.maker.userID, ownRank };
}

/** Gives the id of the user whose key this is, or NULL. */
export function userOfKey(kind: KeyKind, accountID: Sql, text: Sql): Sql {
  const hash = sql`decode(${text}, 'hex')`;
  if (kind === 'stored') return userOfStored(accountID, hash, passwordHolds(raw('token')));
  if (kind === 'named') return userOfStored(accountID, hash, raw('FALSE'));
  if (kind === 'session') return userOfSession(accountID, hash);
  const withAddress = (condition: Sql): Sql => sql`(SELECT addressed.id FROM users addressed
    WHERE addressed.account_id = ${accountID} AND addressed.email_key = ${text} AND ${condition})`;
  if (kind === 'email') return withAddress(raw('TRUE'));
  const named = sql`(SELECT named.user_id FROM scim_profiles named
    WHERE named.account_id = ${accountID} AND named.user_name_key = ${userNameKeySql(text)})`;
  if (kind === 'unambiguousEmail')
    return withAddress(sql`addressed.id = coalesce(${named}, addressed.id)`);
  // Until a provider has sent a profile, the user's address stands for their `userName`.
  const hasNoProfile = sql`(SELECT named.user_id FROM scim_profiles named
    WHERE named.account_id = ${accountID} AND named.user_id = addressed.id) IS NULL`;
  return sql`coalesce(${named}, ${withAddress(hasNoProfile)})`;
}

/** A sign-in token has no name, and is valid only while `signInHolds`. */
function userOfStored(accountID: Sql, hash: Sql, signInHolds: Sql): Sql {
  return sql`(SELECT token.user_id FROM tokens token
    WHERE token.account_id = ${accountID}
      AND (token.expires_at IS NULL OR token.expires_at > statement_timestamp())
      AND (token.name IS NOT NULL OR ${signInHolds})
      AND ${byIndexOn(sql`token.secret_hash`, hash)})`;
}

function userOfSession(accountID: Sql, hash: Sql): Sql {
  return sql`(SELECT session.user_id FROM sessions session
    WHERE session.account_id = ${accountID} AND ${sessionLives(raw('session'))}
      AND ${byIndexOn(sql`session.secret_hash`, hash)})`;
}

/** Is true for a row of `sessions` that time hasn't ended. Triggers see to its other ends. */
export function sessionLives(session: Sql): Sql {
  return sql`${session}.expires_at > statement_timestamp()
    AND (${session}.method = 'provider' OR ${passwordHolds(session)})`;
}

/** Is true unless the row's user has a password that isn't usable now. */
function passwordHolds(row: Sql): Sql {
  return sql`coalesce((
    SELECT is_valid AND statement_timestamp()
      BETWEEN coalesce(valid_from, '-infinity') AND coalesce(valid_until, 'infinity')
    FROM credentials WHERE account_id = ${row}.account_id AND user_id = ${row}.user_id), TRUE)`;
}

export interface FoundKey {
  accountID: Sql;
  /** This is what `userOfKey` gave. */
  keyUserID: Sql;
  /** These are those of the `TokenKey`, and may be NULL. Leave them out if no token is for an inbox. */
  inbox?: { userID: Sql; makerID: Sql; ownRank: Sql };
}

const USER = raw('users');

/**
 * Selects the `UserAccess` of the user for whom a token acts, or nothing if the token isn't valid.
 * An inbox token is valid while its maker's is, and they could use that inbox themselves.
 *
 * @param columnsOf It gives the `rank`, and any `extra`, from a row of `users`.
 */
export function callerSql({ accountID, keyUserID, inbox }: FoundKey, columnsOf = rankColumn): Sql {
  if (!inbox) return userSql(accountID, keyUserID, columnsOf);
  const { userID, makerID, ownRank } = inbox;
  const least = sql`CASE WHEN ${makerID} = ${userID} THEN ${ownRank}
    ELSE greatest(${raw(rankOf('admin'))}, acting.rank) END`;
  // A user who isn't enabled is refused anyway, and is told so even if they made the token.
  return sql`
    SELECT * FROM (${userSql(accountID, sql`coalesce(${userID}, ${keyUserID})`, columnsOf)}) acting
    WHERE ${userID} IS NULL OR NOT acting."isEnabled" OR (${keyUserID} = ${makerID} AND (
      SELECT maker."isEnabled" AND maker.rank >= ${least}
      FROM (${userSql(accountID, makerID, rankColumn)}) maker))`;
}

function rankColumn(user: Sql): Sql {
  return sql`${rankOfRow(user)} AS rank`;
}

function userSql(accountID: Sql, userID: Sql, columnsOf: (user: Sql) => Sql): Sql {
  return sql`SELECT id AS "userID", email, ${isEnabled(USER)} AS "isEnabled", ${columnsOf(USER)}
    FROM users WHERE account_id = ${accountID} AND id = ${userID} LIMIT 1`;
}
