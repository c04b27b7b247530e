// A `+` that a query string left unencoded arrives as a space.
const INSTANT =
  /^(\d{4}-\d\d-\d\d)(?:[t ]([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.(\d+))?(?:z|([-+ ])([01]\d|2[0-3]):?([0-5]\d)))?$/i;

/**
 * Converts an RFC 3339 timestamp or a date to the protocol's form, UTC with six decimals, which
 * sorts as text. An offset may lack its colon. Returns undefined for anything else.
 */
export function parseInstant(text: string): string | undefined {
  const match = INSTANT.exec(text);
  if (!match) return undefined;
  const [
    ,
    date = '',
    hour = 0,
    minute = 0,
    second = 0,
    fraction = '',
    sign,
    offsetHour = 0,
    offsetMinute = 0,
  ] = match;

  const midnight = new Date(`${date}T00:00:00Z`);
  if (midnight.getUTCDate() !== Number(date.slice(8))) return undefined;
  const offset = (Number(offsetHour) * 60 + Number(offsetMinute)) * (sign === '-' ? -1 : 1);
  const seconds = (Number(hour) * 60 + Number(minute) - offset) * 60 + Number(second);
  const instant = new Date(midnight.getTime() + seconds * 1000);
  if (instant.getUTCFullYear() < 1 || instant.getUTCFullYear() > 9999) return undefined;
  return `${instant.toISOString().slice(0, 19)}.${fraction.padEnd(6, '0').slice(0, 6)}Z`;
}

/** Spells a time in milliseconds as responses do, with six decimals. */
export function timestampOf(ms: number): string {
  return new Date(ms).toISOString().replace('Z', '000Z');
}
