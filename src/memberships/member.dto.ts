import { isJsonObject, type JsonObject, parseJsonObject } from '../platform/http/json';
import { invalidField, Problem } from '../platform/http/problem';
import { decodeText } from '../platform/http/request-body';
import { truncate } from '../platform/http/text';
import { OptionalField } from '../platform/http/validation/field.decorators';
import { rule } from '../platform/http/validation/rules';

const future = rule.refined(rule.timestamp(), (instant) =>
  Date.parse(instant) > Date.now() ? undefined : 'must be in the future',
);

export class MemberDto {
  @OptionalField(
    { ...future, schema: { ...future.schema, nullable: true } },
    'The membership ends then, or with `null` never. A date alone means its start, in UTC. Left out, an existing one stays as it is.',
  )
  expiryTimestamp?: string | null;
}

const MEANS_EXPIRY = /expir|until|ttl|seconds/i;
/** This finds a key in a form, in YAML or XML, and in JSON that is broken or was encoded twice. */
const KEY_IN_TEXT = /\b\w{3,80}(?=\W{0,9}[:=>])/g;

/**
 * Takes `expiryTimestamp` from a body and ignores the rest, even if it is no JSON. But to ignore an
 * expiry that is misspelt or unreadable would grant too much, so that gives 400 (problem 7).
 */
export function siftExpiry(bytes: Buffer): JsonObject {
  const body = tryToParse(bytes);
  const { expiryTimestamp, ...others } = body ?? {};
  const keys = body
    ? keysIn(others)
    : bytes.toString('latin1').replaceAll('\0', '').match(KEY_IN_TEXT);
  const stray = keys?.find((key) => MEANS_EXPIRY.test(key));
  if (stray === undefined) return { expiryTimestamp };
  const example = '{"expiryTimestamp": "2030-01-31T17:00:00Z"}';
  if (body) throw invalidField(truncate(stray), `is unknown; to end a membership, send ${example}`);
  throw Problem.of(
    'invalidBody',
    `The body has "${stray}", but is no JSON object in UTF-8. To end a membership, send ${example}.`,
  );
}

function tryToParse(bytes: Buffer): JsonObject | undefined {
  try {
    return parseJsonObject(decodeText(bytes, 'utf-8'));
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}

function keysIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(keysIn);
  return isJsonObject(value) ? [...Object.keys(value), ...keysIn(Object.values(value))] : [];
}
