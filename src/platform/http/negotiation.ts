import Negotiator from 'negotiator';
import { Problem } from './problem';

/**
 * Picks the best of `offered` for an `Accept` header, by default the first. If none is acceptable,
 * the answer is 406 (problem 32).
 */
export function negotiate(accept: string | undefined, offered: readonly string[]): string {
  // Our types have no parameters, and the library would take `;charset=utf-8` for another type.
  const headers = { accept: (accept || '*/*').replace(/;(?!\s*q=)[^;,]*/gi, '') };
  const chosen = new Negotiator({ headers }).mediaType([...offered]);
  if (chosen) return chosen;
  throw Problem.params('notAcceptable', {
    name: 'Accept',
    reason: `must allow one of ${offered.join(', ')}`,
  });
}
