import { hasRank } from '../../auth/access.sql';
import { userFields } from '../../memberships/user.fields';
import { Collection } from '../../platform/collections/collection';
import { field } from '../../platform/collections/field.builders';
import { raw, sql } from '../../platform/database/sql';
import { ResourceKind } from '../../platform/http/resource-kind';
import { hasMutedName, isMarkedRead, readStateOf } from '../inbox/item-state.sql';

const reader = { accountID: raw('receipts.account_id'), userID: raw('receipts.user_id') };
const user = userFields('receipts');

const OUTRANKS = hasRank(raw('deliveries.account_id'), reader.userID, raw('(asking.rank + 1)'));

// A muted item is stored as read sooner or later, so that comes second.
const STATE = sql`CASE WHEN ${OUTRANKS} THEN NULL
  WHEN ${hasMutedName(readStateOf(reader))} THEN 'muted'
  WHEN ${isMarkedRead(readStateOf(reader))} THEN 'read' ELSE 'unread' END`;

/** A row is a user. Its state also needs the notification as `deliveries`, and the caller as `asking`. */
export const RECEIPTS = new Collection({
  kind: new ResourceKind('receipt', ['1.0']),
  table: 'receipts',
  fields: {
    ...user,
    state: field.optional(field.choice(STATE.render([]), ['unread', 'read', 'muted'])),
  },
  rowKey: { field: user.userID, type: 'uuid' },
});
