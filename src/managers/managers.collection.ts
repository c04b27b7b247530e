import { managerHasSay } from '../auth/manager.sql';
import { nameFields, userFields } from '../memberships/user.fields';
import { Collection } from '../platform/collections/collection';
import { field } from '../platform/collections/field.builders';
import { raw } from '../platform/database/sql';
import { ResourceKind } from '../platform/http/resource-kind';

const table = 'group_managers';
const user = userFields(table);

export const MANAGERS = new Collection({
  kind: new ResourceKind('manager', ['1.0']),
  table,
  fields: {
    ...user,
    ...nameFields(table),
    hasSay: field.flag(managerHasSay(raw(table)).render([])),
  },
  rowKey: { field: user.userID, type: 'uuid' },
});
