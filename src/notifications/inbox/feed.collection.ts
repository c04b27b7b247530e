import { eventFields, inSequence, productFields } from '../../events/event.fields';
import { Collection } from '../../platform/collections/collection';
import { field } from '../../platform/collections/field.builders';
import { raw } from '../../platform/database/sql';
import { NOTIFICATIONS } from '../notifications.collection';
import { hasMutedName, ITEM_STATES, readStateOf, stateOf } from './item-state.sql';
import { forBrowsers, UNREAD_ID_FIELD } from './unread.collection';

const state = readStateOf({ accountID: raw('reader.account_id'), userID: raw('reader.id') });

const DEFINITION = {
  kind: NOTIFICATIONS.kind,
  schemaName: 'Feed',
  table: 'deliveries',
  fields: {
    ...eventFields('events', 'deliveries'),
    ...productFields('events'),
    unreadNotificationID: UNREAD_ID_FIELD,
    state: field.choice(stateOf(state).render([]), ITEM_STATES),
    isMuted: field.added(field.flag(hasMutedName(state).render([]))),
  },
  ...inSequence('deliveries'),
  isNewestFirst: true,
};

/** An item is a delivery. Its fields also need `joinsOfItem`. */
export const FEED = new Collection(DEFINITION);
export const FEED_FOR_BROWSERS = forBrowsers(DEFINITION);
