/** These find the user behind a token, by the rules in token.sql.ts. Nothing is cached. */
import type { Queryable } from '../platform/database/queryable';
import {
  columnName,
  commaList,
  param,
  raw,
  relation,
  type Sql,
  sql,
} from '../platform/database/sql';
import type { Caller, Identity } from './caller';
import type { Rank } from './roles';
import type { PathParams } from './scope';
import { callerSql, userOfKey, keyOf, type TokenKey } from './token.sql';

export interface UserAccess {
  userID: string;
  email: string;
  isEnabled: boolean;
  rank: Rank;
  extra?: unknown;
}

/** Pairs a token with the account in which it is presented. Without a token, nobody is found. */
export interface PresentedToken {
  identity: Identity | undefined;
  accountID: string | undefined;
  /** This is what `ExtraColumns.argumentOf` gave. */
  argument?: string;
}

/** Says what a look-up reads about a user, besides their id and whether they are enabled. */
export interface ExtraColumns {
  /** Gives the columns `rank` and, if there is more, `extra`, from a row of `users` and a text. */
  select: (user: Sql, argument: Sql) => Sql;
  argumentOf?: (params: PathParams) => string | undefined;
}

type Presented = TokenKey & { argument?: string };

/** Looks up many tokens in one statement. It reads each user once, however many of the tokens are theirs. */
export function findAccessOf(
  from: Queryable,
  tokens: PresentedToken[],
  extraColumns?: ExtraColumns,
): Promise<(UserAccess | undefined)[]> {
  const keys = tokens.map(({ identity, accountID, argument }) => {
    const key = identity && keyOf(identity, accountID);
    return key && Object.assign(key, { argument });
  });
  return lookUp(from, keys, extraColumns);
}

/**
 * Finds whose key each token has, which for an inbox token is its maker. That reads no rank, so it
 * costs the same whatever an account holds, and one statement may serve several accounts.
 */
export function findKeyUsersOf(
  from: Queryable,
  tokens: PresentedToken[],
): Promise<(Omit<UserAccess, 'rank'> | undefined)[]> {
  const keys = tokens.map(({ identity, accountID }) => {
    const key = identity && keyOf(identity, accountID);
    return key && { accountID: key.accountID, kind: key.kind, text: key.text };
  });
  return lookUp(from, keys, { select: () => raw('0 AS rank') });
}

/** Is true while `assertStillAllowed` would pass, for a write that takes no lock and checks itself. */
export function isStillAllowed(accountID: string, { identity, userID, rank }: Caller): Sql {
  const key = keyOf(identity, accountID);
  if (!key) return raw('FALSE');
  const account = param.uuid(key.accountID);
  const caller = callerSql({
    accountID: account,
    keyUserID: userOfKey(key.kind, account, sql`${key.text}::text`),
    inbox: key.inboxUserID
      ? {
          userID: param.uuid(key.inboxUserID),
          makerID: param.uuid(key.makerID),
          ownRank: param.smallint(key.ownRank ?? 1),
        }
      : undefined,
  });
  return sql`EXISTS (SELECT FROM (${caller}) found
    WHERE "userID" = ${param.uuid(userID)} AND "isEnabled" AND rank >= ${rank}::int)`;
}

async function lookUp(
  from: Queryable,
  keys: (Presented | undefined)[],
  extraColumns?: ExtraColumns,
): Promise<(UserAccess | undefined)[]> {
  const valid = keys.filter((key) => key !== undefined);
  const found = new Map<Presented | undefined, UserAccess>();
  if (valid.length > 0) {
    const rows = await from.query<UserAccess & { ordinals: number[] }>(
      accessSql(valid, extraColumns),
    );
    for (const row of rows) for (const ordinal of row.ordinals) found.set(valid[ordinal - 1], row);
  }
  return keys.map((key) => found.get(key));
}

/** The statement has only the columns and branches that these keys need, as each costs time to set up. */
function accessSql(keys: Presented[], extraColumns?: ExtraColumns): Sql {
  const hasInbox = keys.some(({ inboxUserID }) => inboxUserID);
  const further = {
    ...(hasInbox && { inboxUserID: 'uuid', makerID: 'uuid', ownRank: 'smallint' }),
    ...(extraColumns && { argument: 'text' }),
  };
  const presented = relation(
    keys,
    { accountID: 'uuid', kind: 'text', text: 'text', ...further },
    'presented',
  );
  const keyUsers = [...new Set(keys.map(({ kind }) => kind))].sort().map(
    (kind) => sql`CASE WHEN presented.kind = '${raw(kind)}'
      THEN ${userOfKey(kind, raw('presented.account_id'), raw('presented.text'))} END`,
  );
  const columns = raw(['account_id', ...Object.keys(further).map(columnName)].join());
  const caller = callerSql(
    {
      accountID: raw('found_key.account_id'),
      keyUserID: raw('found_key.key_user_id'),
      inbox: hasInbox
        ? {
            userID: raw('found_key.inbox_user_id'),
            makerID: raw('found_key.maker_id'),
            ownRank: raw('found_key.own_rank'),
          }
        : undefined,
    },
    extraColumns && ((user) => extraColumns.select(user, raw('found_key.argument'))),
  );
  return sql`
    SELECT found_key.ordinals, found.* FROM (
      SELECT coalesce(${commaList(keyUsers)}) AS key_user_id, ${columns}, json_agg(ordinal) AS ordinals
      FROM ${presented} GROUP BY key_user_id, ${columns}
    ) found_key, LATERAL (${caller}) found`;
}
