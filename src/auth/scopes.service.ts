import { Injectable } from '@nestjs/common';
import { Database } from '../database/database';
import { sql, uuid } from '../database/sql';
import { NotFound } from '../http/problem';
import type { Access } from './access';
import { isMember, RANK } from './access.sql';
import { assertOutranks } from './rank.rules';
import type { Rank } from './roles';
import type { Scope } from './scope';

export interface Parents {
  userID?: string;
  groupID?: string;
  innermost?: 'user' | 'group';
}

/** The one place that resolves the users and groups above a nested route. */
@Injectable()
export class Scopes {
  constructor(private readonly database: Database) {}

  async narrow(
    scope: Scope,
    { userID, groupID, innermost }: Parents,
    access: Access,
  ): Promise<Scope> {
    if (!innermost) return scope;
    const { caller } = scope;
    const rank =
      userID === caller.userID && !groupID
        ? caller.rank
        : await this.lookUp(scope.accountID, userID, groupID);
    if (access.orSelf && userID !== caller.userID) assertOutranks(caller, rank, 'This user');
    return {
      ...scope,
      innermost,
      user: userID ? { id: userID, rank } : undefined,
      group: groupID ? { id: groupID } : undefined,
    };
  }

  /** The user's rank, once all that the path names is found. */
  private async lookUp(accountID: string, userID?: string, groupID?: string): Promise<Rank> {
    const [account, user, group] = [uuid(accountID), uuid(userID), uuid(groupID)];
    const [found] = await this.database.query<{
      rank: Rank | null;
      hasGroup: boolean;
      isMember: boolean;
    }>(sql`
      SELECT (SELECT ${RANK} FROM users u WHERE u.account_id = ${account} AND u.id = ${user}) AS rank,
        EXISTS (SELECT FROM groups WHERE account_id = ${account} AND id = ${group}) AS "hasGroup",
        ${isMember(account, group, user)} AS "isMember"`);
    if (groupID && !found?.hasGroup) throw new NotFound('There is no such group.');
    if (userID && found?.rank === null) throw new NotFound('There is no such user.');
    if (userID && groupID && !found?.isMember)
      throw new NotFound('The user is not a member of the group.');
    return found?.rank ?? 0;
  }
}
