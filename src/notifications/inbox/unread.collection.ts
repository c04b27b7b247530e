import { Collection } from '../../collections/collection';
import { added, type Fields } from '../../collections/field';
import { uuid } from '../../collections/scalar.fields';
import { eventFields, IN_SEQUENCE } from '../../events/event.fields';
import { ResourceKind } from '../../http/resource-kind';

/** An item's id is never stored: it is the start of the user's id, then the sequence in hex. */
const USER_PART = 24;

export function unreadID(userID: string, sequence: number): string {
  return userID.slice(0, USER_PART) + sequence.toString(16).padStart(12, '0');
}

export function sequenceOf(userID: string, id: string): number | undefined {
  return id.startsWith(userID.slice(0, USER_PART)) ? parseInt(id.slice(USER_PART), 16) : undefined;
}

const OWN = ['sequenceCount', 'severity', 'metadata'];
const inherited: Fields = Object.fromEntries(
  Object.entries(eventFields('e')).map(([name, field]) => [
    name,
    OWN.includes(name) ? field : added(field),
  ]),
);

/** Deliveries `r`, with their events `e`, in the inbox of the user `owner`. */
export const UNREAD = new Collection({
  kind: new ResourceKind('unreadNotification', ['1.0']),
  table: 'deliveries',
  fields: {
    notificationID: uuid('r.event_id'),
    ...inherited,
    id: uuid(`(left(owner.id::text, ${USER_PART}) || lpad(to_hex(r.sequence), 12, '0'))::uuid`),
  },
  ...IN_SEQUENCE,
});
