import { MEMBERSHIPS } from '../auth/access.sql';
import { Collection, type Selection } from '../platform/collections/collection';
import { field } from '../platform/collections/field.builders';
import { UnionSource } from '../platform/collections/union.source';
import { unplanned } from '../platform/database/planner.sql';
import { param, sql } from '../platform/database/sql';
import { ResourceKind } from '../platform/http/resource-kind';
import { SOURCES, sourcesOf } from './membership.events';
import { nameFields, userFields, userSearch } from './user.fields';

const user = userFields('members');
/** A member whom the directory lists stays once the time is up, before any job has seen to their row. */
const HAS_ENDED = 'coalesce(members.expires_at <= statement_timestamp(), FALSE)';

export const MEMBERS = new Collection({
  kind: new ResourceKind('member', ['1.0']),
  table: 'members',
  fields: {
    ...user,
    ...nameFields('members'),
    sources: field.array(
      sourcesOf(`members.is_manual AND NOT ${HAS_ENDED}`, 'members.is_synced'),
      (source) => field.choice(source, SOURCES),
    ),
    expiryTimestamp: field.optional(
      field.timestamp(`CASE WHEN NOT ${HAS_ENDED} THEN members.expires_at END`),
    ),
  },
  rowKey: { field: user.userID, type: 'uuid' },
  search: userSearch('members.user_id'),
});

export function membersIn(accountID: string, groupID: string): Selection {
  return {
    ...MEMBERS.within(accountID, sql`members.group_id = ${unplanned(param.uuid(groupID))}`),
    source: new UnionSource(MEMBERS, [{ rows: sql`SELECT * FROM ${MEMBERSHIPS} membership` }]),
  };
}
