import { AuditedCollection } from '../changes/audited.collection';
import { relatedGroup } from '../changes/things.sql';
import { field } from '../platform/collections/field.builders';
import { ResourceKind } from '../platform/http/resource-kind';
import { Policy } from './policy.entity';

export const POLICIES = new AuditedCollection({
  kind: new ResourceKind('policy', ['1.0']),
  table: 'group_policies',
  entity: Policy,
  fields: {
    isRequestable: field.flag('group_policies.is_requestable'),
    maxSeconds: field.optional(field.integer('group_policies.max_seconds')),
  },
  events: 'rollcall.policy',
  related: { group: relatedGroup('group_policies', 'id') },
});
