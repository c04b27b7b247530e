import { hash } from 'node:crypto';
import { type Sql, sql } from '../platform/database/sql';

/** NUL is not among these, since it is refused wherever it stands. */
const UNSEEN = /(?!\0)[\p{White_Space}\p{Cc}\p{Cf}\p{Default_Ignorable_Code_Point}]/u;

/** Takes off the white space and invisible characters that a pasted address brings along. */
export function trimEmail(typed: string): string {
  if (/^[!-~]*$/.test(typed)) return typed;
  const letters = Array.from(typed);
  const isSeen = (letter: string): boolean => !UNSEEN.test(letter);
  return letters.slice(letters.findIndex(isSeen), letters.findLastIndex(isSeen) + 1).join('');
}

/**
 * Returns the key by which addresses are compared, which ignores case and nothing else. A letter
 * folds only if it is the plain capital of its lower case, so that a look-alike such as the Kelvin
 * sign never picks another person's user.
 */
export function emailKey(email: string): string {
  return email.replace(/\p{Lu}/gu, (letter) => {
    const lower = letter.toLowerCase();
    return lower.toUpperCase() === letter ? lower : letter;
  });
}

/**
 * Is true for the row of `table` that a typed address names, ignoring case. That is the one with
 * exactly this address or, if there is none, the one with its trimmed form.
 */
export function hasEmail(table: Sql, typed: string): Sql {
  const [exact, trimmed] = [emailKey(typed), emailKey(trimEmail(typed))];
  if (exact === trimmed) return sql`${table}.email_key = ${exact}::text`;
  return sql`(${table}.email_key IN (${exact}::text, ${trimmed}::text) AND ${table}.email_key = coalesce(
    (SELECT exact.email_key FROM ${table} exact
      WHERE exact.account_id = ${table}.account_id AND exact.email_key = ${exact}::text LIMIT 1),
    ${trimmed}::text))`;
}

/**
 * Returns the key of a SCIM `userName`. It is folded as an address is, so that it compares with the
 * address of a user without a profile. That leaves two letters which have a case, the final sigma
 * and the capital sharp s. The text may be too long for an index, so the key is its hash.
 */
export function userNameKey(userName: string): Buffer {
  return hash('sha256', emailKey(userName).replaceAll('ς', 'σ').replaceAll('ẞ', 'ß'), 'buffer');
}

/** Gives the `userNameKey` of a text that is already an `emailKey`. */
export function userNameKeySql(key: Sql): Sql {
  return sql`sha256(convert_to(translate(${key}, 'ςẞ', 'σß'), 'UTF8'))`;
}
