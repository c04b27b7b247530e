/** Turns what a write has recorded into the event that is stored. */
import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { Actor } from '../auth/scope';
import { type EventDraft, OWN_SOURCE, severityRank } from '../events/event.entity';
import { NIL_UUID } from '../platform/http/ids';
import { truncate } from '../platform/http/text';
import { AUDIT_EVENTS, type AuditEventName } from './event-catalogue';
import type { BeforeAndAfter, EventType, FieldValues } from './event-type';

export const MAX_VALUE_BYTES = 4096;

export interface AuditEntry {
  name: AuditEventName;
  /** `before` and `after` may hold unchanged fields too, but never a secret or its hash. */
  details: BeforeAndAfter & FieldValues;
  /** This sentence ends the description. It tells the circumstances, which only the writer knows. */
  note?: string;
  /** Time alone has done this, so the event names no actor, whoever came upon it. */
  isExpiry?: boolean;
}

/** @param moreValues It has further fields of some resources, by their ids. */
export function auditEvent(
  writer: Actor,
  { name, details, note, isExpiry }: AuditEntry,
  moreValues: ReadonlyMap<string, BeforeAndAfter>,
): EventDraft {
  const actor = isExpiry ? asService(writer, 'expiry') : writer;
  const { summary, concerns, mayConcern, sentence } = AUDIT_EVENTS[name] as EventType<unknown>;
  const { before, after, ...things } = details;
  const [resourceID = NIL_UUID, ...additionalResourceIDs] = [...concerns, ...mayConcern].flatMap(
    (key) => (things[key] as { id: string } | undefined)?.id ?? [],
  );
  const more = moreValues.get(resourceID);
  const values = more
    ? valuesToStore(before && { ...before, ...more.before }, after && { ...after, ...more.after })
    : valuesToStore(before, after);
  const stored = Object.assign(things, values, { actor: actor.author, via: actor.via });
  return {
    id: randomUUID(),
    name,
    summary,
    description: truncate(`${sentence(details, actor.via)}${note ? ` ${note}` : ''}`, 1023),
    details: JSON.stringify(stored),
    severity: severityRank('informational'),
    class: 'security',
    source: OWN_SOURCE,
    correlationID: actor.correlationID,
    resourceID,
    resourceType: `application/astra-${concerns[0]}`,
    additionalResourceIDs,
    visibility: ['admin'],
    labels: [],
    createdBy: authorOf(actor),
  };
}

/** Returns the service itself as the actor, within somebody's request. */
export function asService({ accountID, correlationID, via: own }: Actor, via = own): Actor {
  return { accountID, correlationID, via };
}

export function authorOf(actor: Actor): string {
  return actor.caller?.userID ?? actor.author?.id ?? NIL_UUID;
}

/** Of an update it keeps the fields that changed, with null where one had no value. */
function valuesToStore(
  before?: FieldValues,
  after?: FieldValues,
): BeforeAndAfter & { omitted?: string[] } {
  const names = changedFields(before ?? {}, after ?? {});
  const omitted = new Set<string>();
  const pick = (values: FieldValues): FieldValues => {
    const picked: FieldValues = {};
    for (const name of names) {
      const value = values[name] ?? null;
      if (Buffer.byteLength(JSON.stringify(value)) > MAX_VALUE_BYTES) omitted.add(name);
      else picked[name] = value;
    }
    return picked;
  };
  const kept = { before: before && pick(before), after: after && pick(after) };
  return omitted.size > 0 ? { ...kept, omitted: [...omitted] } : kept;
}

function changedFields(before: FieldValues, after: FieldValues): string[] {
  const names = new Set([...Object.keys(before), ...Object.keys(after)]);
  return [...names].filter((name) => !isDeepStrictEqual(before[name] ?? null, after[name] ?? null));
}

/** A description gives the new values of these fields, since access depends on them. */
const ACCESS_FIELDS = [
  'role',
  'state',
  'isEnabled',
  'email',
  'authID',
  'isRequestable',
  'maxSeconds',
  'url',
];

/** Returns a note that names the fields which an update changed, or undefined if none did. */
export function describeChanges(
  before: FieldValues,
  after: FieldValues,
  except: string[] = [],
): string | undefined {
  const changed = changedFields(before, after)
    .filter((name) => !except.includes(name))
    .map((name) =>
      ACCESS_FIELDS.includes(name) ? `${name} to ${JSON.stringify(after[name] ?? null)}` : name,
    );
  return changed.length > 0 ? `Changed: ${changed.join(', ')}.` : undefined;
}
