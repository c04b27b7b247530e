import { eventFields, inSequence } from '../events/event.fields';
import { Collection } from '../platform/collections/collection';
import { raw } from '../platform/database/sql';
import { ResourceKind } from '../platform/http/resource-kind';

const kind = new ResourceKind('notification', ['1.0', '1.1', '1.2', '1.3']);

/** Is true for the rows of `events` that are notifications. An audit event is none. */
export const IS_NOTIFICATION = raw(`'notification' = ANY (events.destinations)`);

/** Reads each notification from its event. */
export const NOTIFICATIONS = new Collection({
  kind,
  table: 'events',
  fields: eventFields('events'),
  ...inSequence('events'),
});

/** Finds notifications through their deliveries, so that a list never scans those for others. */
export const DELIVERED = new Collection({
  kind,
  table: 'deliveries',
  fields: eventFields('events', 'deliveries'),
  ...inSequence('deliveries'),
});
