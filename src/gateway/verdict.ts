/** Turns what is known of a caller into the answer that a gateway acts on. */
import type { Caller } from '../auth/caller';
import { rankOf, type Role, roleOf, ROLES } from '../auth/roles';
import { notPermitted, Problem } from '../platform/http/problem';
import { HeadersOnly } from '../platform/http/representation';
import { MAX_LISTED_GROUPS, type AuthorizeFacts } from './authorize.sql';

/** A 200 has all of these, none empty: some gateways keep the client's header where ours is missing. */
export const VERDICT_HEADERS = {
  'X-Rollcall-Account': "The account's id.",
  'X-Rollcall-User': "The user's id.",
  'X-Rollcall-Email': "Their address, with `%` and what isn't printable ASCII percent-encoded.",
  'X-Rollcall-Role': 'Their highest role for the scope asked, or for `*`; else `none`.',
  'X-Rollcall-Groups': `Their groups' ids, joined by commas; \`none\`; or \`overflow\` above ${MAX_LISTED_GROUPS}.`,
};

export function passByRole(accountID: string, caller: Caller, role: string): HeadersOnly {
  if (!ROLES.includes(role as Role))
    throw notPermitted(`The gateway asked for an unknown role. The roles are ${ROLES.join(', ')}.`);
  if (caller.rank < rankOf(role as Role))
    throw notPermitted(`This needs the role ${role}; here, yours is ${roleOf(caller.rank)}.`);
  return pass(accountID, caller);
}

export function passByGroup(accountID: string, caller: Caller): HeadersOnly {
  if (!(caller.extra as AuthorizeFacts).isMember)
    throw notPermitted('You are not a member of the group that this needs.');
  return pass(accountID, caller);
}

export function pass(accountID: string, { userID, rank, extra }: Caller): HeadersOnly {
  const { email, groupIDs } = extra as AuthorizeFacts;
  return new HeadersOnly({
    'X-Rollcall-Account': accountID,
    'X-Rollcall-User': userID,
    'X-Rollcall-Email': email.replace(/[^!-$&-~]/gu, (character) => encodeURIComponent(character)),
    'X-Rollcall-Role': ROLES[rank - 1] ?? 'none',
    'X-Rollcall-Groups':
      groupIDs.length > MAX_LISTED_GROUPS ? 'overflow' : groupIDs.join() || 'none',
  } satisfies typeof VERDICT_HEADERS);
}

/** Gateways understand only 401, 403 and an outage. nginx would turn a 400 or a 429 into a 500. */
export function forGateway(problem: Problem): Problem {
  const { status } = problem;
  const isDecided = status < 500 && status !== 429;
  const kind = isDecided ? (status === 400 ? 'notPermitted' : problem.kind) : 'notReady';
  return problem.recast(kind, {
    ...(!isDecided && { 'retry-after': '1' }),
    ...problem.headers,
    'cache-control': 'no-store',
  });
}
