import { Injectable } from '@nestjs/common';
import { DatabaseService } from '../platform/database/database.service';
import { param, raw, sql } from '../platform/database/sql';
import { NotFoundError } from '../platform/http/problem';
import type { Access } from './access';
import { isMember, rankOfRow } from './access.sql';
import { assertStillAllowed } from './caller.rules';
import { CallersService } from './callers.service';
import { assertRankAtLeast } from './rank.rules';
import type { Rank } from './roles';
import type { Actor, Scope } from './scope';

export interface Parents {
  userID?: string;
  groupID?: string;
  innermost?: 'user' | 'group';
}

/** Resolves the user and the group in the path of every nested route. */
@Injectable()
export class ScopesService {
  constructor(
    private readonly database: DatabaseService,
    private readonly callers: CallersService,
  ) {}

  async resolve(
    request: Omit<Scope, 'confirmAccess'>,
    parents: Parents,
    access: Access,
  ): Promise<Scope> {
    const { accountID, correlationID, via, caller, authorizedAt, preconditions, signal } = request;
    const { userID, groupID, innermost } = parents;
    const rank = await this.rankInPath(request, parents, access);
    return {
      accountID,
      correlationID,
      via,
      caller,
      authorizedAt,
      preconditions,
      signal,
      innermost,
      user: userID ? { id: userID, rank } : undefined,
      group: groupID ? { id: groupID } : undefined,
      confirmAccess: async () => {
        const token = { identity: caller.identity, accountID };
        assertStillAllowed(caller, await this.callers.findAccess(token, signal));
        await this.rankInPath(request, parents, access);
      },
    };
  }

  /** Returns the rank of the path's user, and throws if the caller may not act for them. */
  private async rankInPath(
    request: Omit<Scope, 'confirmAccess'>,
    { userID, groupID, innermost }: Parents,
    access: Access,
  ): Promise<Rank> {
    const { caller } = request;
    if (!innermost || (userID === caller.userID && !groupID)) return caller.rank;
    const rank = await this.lookUp(request, userID, groupID);
    if (access.orSelf && userID !== caller.userID) assertRankAtLeast(caller, rank, 'This user');
    return rank;
  }

  /** Returns the user's rank, or throws if the path's user, group or membership doesn't exist. */
  private async lookUp(actor: Actor, userID?: string, groupID?: string): Promise<Rank> {
    const [account, user, group] = [
      param.uuid(actor.accountID),
      param.uuid(userID),
      param.uuid(groupID),
    ];
    const [found] = await this.database.for(actor).query<{
      rank: Rank | null;
      hasGroup: boolean;
      isMember: boolean;
    }>(sql`
      SELECT
        (SELECT ${rankOfRow(raw('users'))} FROM users
          WHERE account_id = ${account} AND id = ${user}) AS rank,
        EXISTS (SELECT FROM groups WHERE account_id = ${account} AND id = ${group}) AS "hasGroup",
        ${isMember(account, group, user)} AS "isMember"`);
    // Whoever can't list groups isn't told which exist.
    const seesGroups = actor.caller?.identity.source !== 'inbox' && actor.caller?.rank !== 0;
    if (groupID && !found?.hasGroup && seesGroups)
      throw new NotFoundError('There is no such group.');
    if (userID && found?.rank === null) throw new NotFoundError('There is no such user.');
    if (userID && groupID && !found?.isMember)
      throw new NotFoundError('The user is not a member of the group.');
    return found?.rank ?? 0;
  }
}
