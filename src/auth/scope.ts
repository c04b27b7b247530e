import type { Preconditions } from '../platform/http/preconditions';
import type { Caller } from './caller';
import type { Rank } from './roles';

export type PathParams = Partial<Record<string, string>>;

/** These are the ways by which a change can come, as its audit events name them. */
export const VIAS = [
  'api',
  'scim',
  'directory',
  'apply',
  'request',
  'expiry',
  'operator',
  'cli',
] as const;
export type Via = (typeof VIAS)[number];

/** Says on whose behalf a change is made. Without a caller, the service itself makes it. */
export interface Actor {
  accountID: string;
  correlationID: string;
  via: Via;
  caller?: Caller;
  /** A `Change` takes the acting user from the caller. Name one who has no token yet, as in a sign-in. */
  author?: { id: string; email: string };
  preconditions?: Preconditions;
  /** It aborts when the client has gone, which drops work that still waits for its turn. */
  signal?: AbortSignal;
}

/**
 * Every service call takes the request's scope first. A nested route is the same call with a `user`
 * or a `group` here. Each is known to exist and, if there are both, the user is a member of the
 * group.
 */
export interface Scope extends Actor {
  caller: Caller;
  /** The caller was looked up at this `performance.now()`. */
  authorizedAt?: number;
  /** Looks the caller and the path up again, and throws if this request would now be refused. */
  confirmAccess: () => Promise<void>;
  user?: { id: string; rank: Rank };
  group?: { id: string };
  /** Says whether the user or the group stands last in the path. */
  innermost?: 'user' | 'group';
}

/** A route that is always under a user gets this scope. */
export type UserScope = Scope & Required<Pick<Scope, 'user'>>;

const ACCOUNT_PATH = 'accounts/:account_id/core/v1';

export const AT_ROOT = '';
export const UNDER_USER = 'users/:user_id';
export const UNDER_GROUP = 'groups/:group_id';
export const UNDER_GROUP_USER = `${UNDER_GROUP}/${UNDER_USER}`;
export const UNDER_USER_GROUP = `${UNDER_USER}/${UNDER_GROUP}`;

/** Returns the paths at which a controller serves `collection`. */
export function accountPaths(collection: string, ...parents: string[]): string[] {
  return (parents.length > 0 ? parents : [AT_ROOT]).map((parent) =>
    [ACCOUNT_PATH, parent, collection].filter(Boolean).join('/'),
  );
}
