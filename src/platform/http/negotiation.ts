import Negotiator from 'negotiator';
import { Problem } from './problem';

export const CSV_TYPE = 'text/csv';

/**
 * Picks the best of `offered` for an `Accept` header, by default the first. If none is acceptable,
 * the answer is 406 (problem 32).
 */
export function negotiate(sent: string | undefined, offered: readonly string[]): string {
  if (!sent || sent === '*/*') return offered[0] as string;
  // Our types have no parameters, and the library would take `;charset=utf-8` for another type.
  const accept = sent.replace(/;(?!\s*q=)[^;,]*/gi, '');
  const [best, next] = new Negotiator({ headers: { accept } }).mediaTypes([...offered]);
  // CSV loses a tie, which the library would settle by the order of the header.
  if (best === CSV_TYPE && next && qualityOf(next, accept) >= qualityOf(best, accept)) return next;
  if (best) return best;
  throw Problem.params('notAcceptable', {
    name: 'Accept',
    reason: `must allow one of ${offered.join(', ')}`,
  });
}

/** Returns the `q` of the narrowest range that covers the type. */
function qualityOf(type: string, accept: string): number {
  const ranges = accept
    .replace(/[\s"]/g, '')
    .toLowerCase()
    .split(',')
    .map((range) => range.split(';q='));
  const [, quality = '1'] =
    [type.toLowerCase(), type.replace(/\/.*/, '/*'), '*/*']
      .map((covering) => ranges.find(([range]) => range === covering))
      .find(Boolean) ?? [];
  return parseFloat(quality);
}
