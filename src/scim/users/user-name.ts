/**
 * A `userName` is compared without its case, and without the white space around it. Release 0.2.0
 * left that white space in the key, and a profile has such a key until it is next written. So a name
 * is looked up in several spellings, and the first that anybody has wins.
 */
import { emailKey, trimEmail, userNameKey } from '../../auth/email-key';
import { byIndexOn } from '../../platform/database/planner.sql';
import { relation, type Sql, sql } from '../../platform/database/sql';
import { isUuid } from '../../platform/http/ids';

/** Gives the key under which a name is stored. */
export function trimmedKey(userName: string): Buffer {
  return userNameKey(trimmed(userName));
}

function trimmed(userName: string): string {
  return trimEmail(userName) || userName;
}

/**
 * Selects the `id` of each user whose `userName`, address or id is a spelling of the name, with that
 * spelling's `key` and `ordinal`.
 */
export function candidatesFor(accountID: Sql, userName: string): Sql {
  const name = trimmed(userName);
  const spellings = [...new Set([userName, name, `${name} `, ` ${name}`, ` ${name} `])].map(
    (text) => ({ key: userNameKey(text), address: emailKey(text), id: isUuid(text) ? text : null }),
  );
  return sql`
    SELECT found.id, spelling.key, spelling.ordinal
    FROM ${relation(spellings, { key: 'bytea', address: 'text', id: 'uuid' }, 'spelling')}, LATERAL (
      SELECT user_id FROM scim_profiles WHERE account_id = ${accountID} AND user_name_key = spelling.key
      UNION (SELECT id FROM users WHERE account_id = ${accountID}
        AND ${byIndexOn(sql`email_key`, sql`spelling.address`)})
      UNION SELECT spelling.id WHERE spelling.id IS NOT NULL) found (id)`;
}
