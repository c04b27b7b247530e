import { notPermitted } from '../platform/http/problem';
import type { Caller, Identity, TokenScope } from './caller';
import type { ExtraColumns } from './caller.lookup';
import { assertHasSay } from './manager.rules';
import { rankOf, type Role, roleOf } from './roles';
import type { PathParams } from './scope';

export const ACCESS = Symbol('access');

/** Says who may call a route. The service may demand more, where that depends on the resource. */
export interface Access {
  /** With `none`, any enabled user may call. With `operator`, no user may. */
  role: Role | 'none' | 'operator';
  /**
   * The route acts for the user in its path. That user may call it with any role or, in a session,
   * with none. Others need `role`, and a role no lower than that user's.
   */
  orSelf?: boolean;
  /**
   * A session needs no role for what is its user's own. Either the `path` must name that user, or
   * the `service` keeps the caller to it.
   */
  orOwnSession?: 'path' | 'service';
  /** Only the user in the path may call. */
  onlySelf?: boolean;
  /** A manager of the group in the path may call too. The service must apply manager.rules.ts. */
  orManager?: boolean;
  /** The route also takes `OPERATOR_TOKEN`. */
  orOperator?: boolean;
  /** The route also takes an inbox token of the user in its path. */
  orInboxToken?: boolean;
  /** A token that has scopes needs one of these, so a route without them is closed to it. */
  scopes?: readonly TokenScope[];
  /** The caller's look-up reads this too, which saves the route a round trip of its own. */
  extraColumns?: ExtraColumns;
}

/** Says whether whoever has this token needs some role to call the route at all. */
export function needsRole(identity: Identity, access: Access, params: PathParams): boolean {
  if (access.role === 'none' || identity.source === 'inbox') return false;
  const own = access.orSelf ? 'path' : access.orOwnSession;
  if (identity.source !== 'session' || !own) return true;
  return own === 'path' && params.user_id !== 'me' && params.user_id !== identity.userID;
}

/** Throws 403 (problem 11) unless both the caller's token and their role reach the route. */
export function assertMayCall(caller: Caller, access: Access, params: PathParams): void {
  const { identity, userID, rank } = caller;
  const { role, orSelf, onlySelf, orManager, orInboxToken, scopes = [] } = access;
  const isForSelf = params.user_id === userID;
  if (identity.source === 'inbox') {
    if (orInboxToken && isForSelf) return;
    throw notPermitted("An inbox token reaches only its own user's inbox.");
  }
  if (role === 'operator') throw notPermitted("This needs the operator's token.");
  const held = identity.source === 'rollcall' ? identity.scopes : undefined;
  if (held && !held.some((scope) => scopes.includes(scope))) {
    const others = scopes.length > 0 ? `, or with the scope ${scopes.join(' or ')}` : '';
    throw notPermitted(`This needs a token without scopes${others}; yours has ${held.join(', ')}.`);
  }
  if (onlySelf && !isForSelf) throw notPermitted('You can ask this only for yourself, as "me".');
  if (role === 'none' || !needsRole(identity, access, params)) return;
  if (rank >= rankOf(role) || (orSelf && isForSelf)) return;
  if (orManager) {
    assertHasSay(caller, caller.extra === true);
    return;
  }
  throw notPermitted(
    `This needs the role ${role}${orSelf ? ', unless it is for yourself' : ''}; yours is ${roleOf(rank)}.`,
  );
}
