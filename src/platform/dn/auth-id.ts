/** An `authID` is a distinguished name or, when it has no `=`, an opaque identifier. */
import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { DnSyntaxError, parseDn } from './dn.parser';

/** Says why the text is not a valid `authID`, or returns undefined if it is one. */
export function authIDFault(text: string): string | undefined {
  try {
    canonicalAuthID(text);
    return undefined;
  } catch (error) {
    if (error instanceof DnSyntaxError) return error.message;
    throw error;
  }
}

/** Returns the same text for all spellings that a directory would call equal. */
export function canonicalAuthID(text: string): string {
  if (!text.includes('=')) return JSON.stringify(foldCase(text.normalize('NFC')));
  return JSON.stringify(canonicalNames(text));
}

/** Says whether `dn` is `base` or lies below it. Text that is no DN lies nowhere. */
export function isWithin(dn: string, base: string): boolean {
  try {
    const suffix = canonicalNames(base);
    return isDeepStrictEqual(canonicalNames(dn).slice(-suffix.length), suffix);
  } catch (error) {
    if (error instanceof DnSyntaxError) return false;
    throw error;
  }
}

/** Returns the key that is stored and indexed. Changing how it is computed takes a migration. */
export function authKey(text: string): Buffer {
  return createHash('sha256').update(canonicalAuthID(text)).digest();
}

/** Returns undefined for text that is not a valid `authID`, and therefore equals none. */
export function tryAuthKey(text: string): Buffer | undefined {
  try {
    return authKey(text);
  } catch (error) {
    if (error instanceof DnSyntaxError) return undefined;
    throw error;
  }
}

/** Returns the first non-empty CN, wherever it stands in the name. */
export function commonName(text: string): string | undefined {
  if (!text.includes('=')) return undefined;
  return parseDn(text)
    .flat()
    .find(({ type, value }) => type === 'cn' && value !== '')?.value;
}

function canonicalNames(dn: string): string[][] {
  return parseDn(dn).map((rdn) =>
    rdn.map(({ type, value }) => `${type}=${prepareForMatch(value)}`).sort(),
  );
}

/** Prepares a string for comparison, as caseIgnoreMatch does (RFC 4518). */
function prepareForMatch(value: string): string {
  // Most values are one ASCII word, for which the rest comes to the same.
  if (/^[!-~]*$/.test(value)) return value.toLowerCase();
  const visible = value.replace(/\p{Default_Ignorable_Code_Point}/gu, '');
  return foldCase(visible.normalize('NFKC')).normalize('NFKC').replace(/\s+/g, ' ').trim();
}

/** Going through upper case unites ß with ss and ς with σ; it must not unite ı with i. */
function foldCase(text: string): string {
  return text
    .toLowerCase()
    .replace(/[^\0-\x7fı]/gu, (letter) => letter.toUpperCase().toLowerCase());
}
