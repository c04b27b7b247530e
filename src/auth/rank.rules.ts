import type { Queryable } from '../database/database';
import { type Sql, sql, uuid } from '../database/sql';
import { notPermitted, Problem } from '../http/problem';
import { groupRank, userRank } from './access.sql';
import type { Caller } from './caller';
import { type Rank, rankOf, type Role, roleOf } from './roles';

/** Enabled local users `u` with an owner binding `b` of their own. It ends in a WHERE clause. */
export const OWNERS = sql`role_bindings b JOIN users u ON (u.account_id, u.id) = (b.account_id, b.user_id)
  WHERE b.rank = ${rankOf('owner')} AND u.auth_provider = 'local' AND u.is_enabled AND u.state = 'active'`;

/** Nobody grants, changes, removes or acts for anything that carries a role above their own. */
export function assertOutranks(caller: Caller, rank: Rank, subject: string): void {
  if (rank <= caller.rank) return;
  throw notPermitted(`${subject} carries the role ${roleOf(rank)}, which is above yours.`);
}

export function assertHolds(caller: Caller, role: Role, action: string): void {
  if (caller.rank < rankOf(role)) throw notPermitted(`It takes the role ${role} to ${action}.`);
}

/** The rules that guard a change. They are free of races because it holds the account's lock. */
export class RankRules {
  constructor(
    private readonly transaction: Queryable,
    private readonly accountID: string,
    /** As of now, not of the start of the request. The service itself may do anything. */
    private readonly caller: Caller | undefined,
  ) {}

  holds(role: Role, action: string): void {
    if (this.caller) assertHolds(this.caller, role, action);
  }

  mayGrant(rank: Rank): void {
    if (this.caller) assertOutranks(this.caller, rank, 'This role binding');
  }

  mayChangeUser(userID: string): Promise<void> {
    return this.outranks(userRank(uuid(this.accountID), uuid(userID)), 'This user');
  }

  mayChangeGroup(groupID: string): Promise<void> {
    return this.outranks(groupRank(uuid(this.accountID), uuid(groupID)), 'This group');
  }

  /** Call it after a change that could have removed the last one. */
  async keepsAnOwner(): Promise<void> {
    const owners = await this.transaction.query(
      sql`SELECT FROM ${OWNERS} AND b.account_id = ${uuid(this.accountID)} LIMIT 1`,
    );
    if (owners.length > 0) return;
    throw Problem.of(
      'conflict',
      'An account must keep one enabled, local user with an owner binding of their own. Add another first.',
    );
  }

  private async outranks(rank: Sql, subject: string): Promise<void> {
    if (!this.caller || this.caller.rank === rankOf('owner')) return;
    const [row] = await this.transaction.query<{ rank: Rank }>(sql`SELECT ${rank} AS rank`);
    assertOutranks(this.caller, row?.rank ?? 0, subject);
  }
}
