import type { IncomingHttpHeaders } from 'node:http';
import { parseInstant } from './instant';
import { Problem } from './problem';
import type { Representation } from './representation';

const HTTP_DATE = /^[a-z]{3,9},? .*\d\d:\d\d:\d\d (GMT|UTC|[-+]\d{4}|\d{4})$/i;

/** Checks `If-Match` or `If-Unmodified-Since`. As in RFC 9110, the first overrides the second. */
export class Preconditions {
  private constructor(
    private readonly header: string,
    private readonly isMetBy: (current: Representation) => boolean,
  ) {}

  static from(headers: IncomingHttpHeaders): Preconditions | undefined {
    const { 'if-match': tags, 'if-unmodified-since': date } = headers;
    if (tags !== undefined)
      return new Preconditions('If-Match', ({ etag }) => matchesTag(tags, etag));
    if (!date) return undefined;
    const latest = lastInstantOf(date);
    return new Preconditions(
      'If-Unmodified-Since',
      (current) => current.parse().metadata.modificationTimestamp <= latest,
    );
  }

  assertMet(current: Representation): void {
    if (this.isMetBy(current)) return;
    const reason =
      'the resource has changed since; GET it again and send its current ETag in If-Match';
    throw Problem.params('preconditionFailed', { name: this.header, reason });
  }
}

/** Accepts the `W/` form too, since a compressing proxy turns a strong tag into a weak one. */
export function matchesTag(header: string, etag: string): boolean {
  return header.split(',').some((entry) => {
    const tag = entry.trim().replace(/^W\//, '');
    return tag === '*' || tag === etag || `"${tag}"` === etag;
  });
}

/** An HTTP date stands for a whole second; a resource's own timestamp is taken exactly. */
function lastInstantOf(date: string): string {
  const exact = parseInstant(date);
  if (exact) return exact;
  const parsed = HTTP_DATE.test(date) ? Date.parse(date.replace(/ \d{4}$/, '$& GMT')) : NaN;
  if (!Number.isNaN(parsed)) return `${new Date(parsed).toISOString().slice(0, 19)}.999999Z`;
  // HTTP would ignore an invalid date, but the request could then overwrite the very change that
  // the client meant to keep.
  const reason = 'must be an HTTP date, such as Sun, 01 Mar 2026 09:30:00 GMT';
  throw Problem.params('invalidHeaders', { name: 'If-Unmodified-Since', reason });
}
