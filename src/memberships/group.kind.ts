import { ResourceKind } from '../platform/http/resource-kind';

/**
 * A membership's routes are about its group, and `memberships` may not import from
 * `groups`, so the kind is defined here.
 */
export const GROUP_KIND = new ResourceKind('group', ['1.0', '1.1']);
