import { isUtf8 } from 'node:buffer';
import { type Fault, MAX_FAULTS, Problem } from './problem';
import { truncate } from './text';

export const GARBLED = 'must be percent-encoded UTF-8, without NUL (%00)';

export type QueryParams = ReadonlyMap<string, string[]>;

/**
 * Parses the URL's parameters. An empty one counts as absent, and an unknown or garbled one gives
 * 400 (problem 5).
 */
export function parseQuery(url: string, allowed: readonly string[]): QueryParams {
  const query = new Map<string, string[]>();
  const faults: Fault[] = [];
  for (const [name, value] of queryPairs(url)) {
    if (value === '' || faults.length === MAX_FAULTS) continue;
    if (!allowed.includes(name)) {
      const reason = `is unknown; this operation takes ${allowed.join(', ') || 'no parameters'}`;
      faults.push({ name: truncate(name), reason });
    } else if (value === undefined) {
      faults.push({ name, reason: GARBLED });
    } else if (value.trim()) {
      const values = query.get(name) ?? [];
      values.push(value);
      query.set(name, values);
    }
  }
  if (faults.length > 0) throw Problem.params('invalidQuery', ...faults);
  return query;
}

/** Returns the URL's parameters in their order. A value that can't be decoded is undefined. */
export function queryPairs(url: string): [name: string, value: string | undefined][] {
  const start = url.indexOf('?');
  if (start < 0) return [];
  return url
    .slice(start + 1)
    .split('&')
    .map((pair) => {
      const [, name = '', value = ''] = /^([^=]*)=?(.*)$/s.exec(pair) ?? [];
      return [decode(name) ?? name, decode(value)];
    });
}

/** Refuses bytes that aren't UTF-8, which URLSearchParams would replace. A stray `%` is kept. */
function decode(text: string): string | undefined {
  const unescaped = text
    .replaceAll('+', ' ')
    .replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  const bytes = Buffer.from(unescaped, 'latin1');
  return isUtf8(bytes) && !bytes.includes(0) ? bytes.toString() : undefined;
}
