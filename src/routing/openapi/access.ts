import type { OperationObject } from '@nestjs/swagger';
import type { Access } from '../../auth/access';
import { TOKEN_SCOPES, type TokenScope } from '../../auth/caller';

type Security = Pick<OperationObject, 'security'> & Record<`x-${string}`, unknown>;

/** Says who may call a route: in words as `who`, and for programs in the rest. */
export function describeAccess(access: Access | 'public'): Security & { who: string } {
  if (access === 'public') return { who: 'Needs no token.', security: [], 'x-public': true };
  const { role, scopes = [], orManager, orOperator, orInboxToken } = access;
  return {
    who: sentencesOf(access).filter(Boolean).join(' '),
    security: [{ bearer: [] }],
    'x-role': role,
    'x-scopes': scopes,
    ...(orManager && { 'x-manager': true }),
    ...(orOperator && { 'x-operator': true }),
    ...(orInboxToken && { 'x-inbox-token': true }),
  };
}

function sentencesOf(access: Access): string[] {
  const { role, orSelf, orOwnSession, onlySelf, orManager, orOperator, orInboxToken, scopes } =
    access;
  if (role === 'operator') return ['Needs `OPERATOR_TOKEN` as the bearer token.'];
  const others = [
    orSelf && ', or any role for yourself',
    orManager && ', or to be a manager of the group',
    orOperator && ', or `OPERATOR_TOKEN`',
  ];
  return [
    role === 'none'
      ? `Needs no role${onlySelf ? ', and is only for yourself' : ''}.`
      : `Needs the role **${role}**${others.filter(Boolean).join('')}.`,
    sentenceOn(scopes),
    orInboxToken ? "The user's inbox token works too." : '',
    (orSelf ?? orOwnSession) ? 'A session needs no role for what is its own.' : '',
  ];
}

function sentenceOn(scopes: readonly TokenScope[] = []): string {
  if (scopes.length === 0) return 'A token with scopes is refused.';
  if (scopes.length === TOKEN_SCOPES.length) return 'A token with any scope will do.';
  return `A token with scopes needs ${scopes.map((scope) => `**${scope}**`).join(' or ')}.`;
}
