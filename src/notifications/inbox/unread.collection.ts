import { eventFields, inSequence } from '../../events/event.fields';
import { Collection, type CollectionDefinition } from '../../platform/collections/collection';
import { mapFields } from '../../platform/collections/field';
import { field } from '../../platform/collections/field.builders';
import { type Sql, sql } from '../../platform/database/sql';
import { ResourceKind } from '../../platform/http/resource-kind';
import { JOIN_EVENTS, type Recipient } from '../deliveries.sql';

/** An item's id is never stored: it is the start of the user's id, then the sequence in hex. */
const USER_PART = 24;

export const UNREAD_ID_FIELD = field.uuid(
  `(left(reader.id::text, ${USER_PART}) || lpad(to_hex(deliveries.sequence), 12, '0'))::uuid`,
);

export function unreadID(userID: string, sequence: number): string {
  return userID.slice(0, USER_PART) + sequence.toString(16).padStart(12, '0');
}

export function sequenceOf(userID: string, id: string): number | undefined {
  return id.startsWith(userID.slice(0, USER_PART)) ? parseInt(id.slice(USER_PART), 16) : undefined;
}

const OWN = ['sequenceCount', 'severity', 'metadata'];

const DEFINITION = {
  kind: new ResourceKind('unreadNotification', ['1.0']),
  table: 'deliveries',
  fields: {
    notificationID: field.uuid('deliveries.event_id'),
    ...mapFields(eventFields('events', 'deliveries'), (described, name) =>
      OWN.includes(name) ? described : field.added(described),
    ),
    id: UNREAD_ID_FIELD,
  },
  ...inSequence('deliveries'),
};

/** An item is a delivery. Its fields also need `joinsOfItem`. */
export const UNREAD = new Collection(DEFINITION);
export const UNREAD_FOR_BROWSERS = forBrowsers(DEFINITION);

/** A page's user must not learn who else got a notification, not even by a filter. */
export function forBrowsers(definition: CollectionDefinition): Collection {
  const fields = Object.entries(definition.fields).filter(([name]) => name !== 'recipients');
  return new Collection({ ...definition, fields: Object.fromEntries(fields) });
}

/** Brings in an item's event, and the user whose inbox is read, since its id and state depend on them. */
export function joinsOfItem({ accountID, userID }: Recipient): Sql {
  return sql`${JOIN_EVENTS} CROSS JOIN (SELECT ${accountID} AS account_id, ${userID} AS id) reader`;
}
