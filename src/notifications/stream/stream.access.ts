/** A stream goes on for as long as the guard would let its caller open it again. */
import { assertMayCall, needsRole } from '../../auth/access';
import { rankOfRow, userRank } from '../../auth/access.sql';
import { findAccessOf, type ExtraColumns, type UserAccess } from '../../auth/caller.lookup';
import { requireSameCaller } from '../../auth/caller.rules';
import { assertRankAtLeast } from '../../auth/rank.rules';
import type { Rank } from '../../auth/roles';
import type { UserScope } from '../../auth/scope';
import type { Queryable } from '../../platform/database/queryable';
import { sql } from '../../platform/database/sql';
import { Problem } from '../../platform/http/problem';
import { READS_INBOX } from '../inbox/inbox.access';
import type { Subscriber } from './subscriber';

/** The argument is the inbox's user, if that is not the caller. */
const WITH_READER: ExtraColumns = {
  select: (user, readerID) => sql`${rankOfRow(user)} AS rank, CASE WHEN ${readerID} IS NOT NULL
    THEN ${userRank(sql`${user}.account_id`, sql`${readerID}::uuid`)} END AS extra`,
};

/** Returns the present rank of each inbox's user, or undefined where the stream must end. */
export async function readerRanksNow(
  database: Queryable,
  subscribers: Subscriber[],
): Promise<(Rank | undefined)[]> {
  const found = await findAccessOf(
    database,
    subscribers.map(({ token }) => token),
    WITH_READER,
  );
  return subscribers.map(({ scope }, index) => {
    try {
      return readerRankOf(scope, found[index]);
    } catch (error) {
      if (error instanceof Problem) return undefined;
      throw error;
    }
  });
}

function readerRankOf({ caller, user }: UserScope, access: UserAccess | undefined): Rank {
  const params = { user_id: user.id };
  const demands = { needsRole: needsRole(caller.identity, READS_INBOX, params) };
  const now = requireSameCaller(caller, access, demands);
  const readerRank = (now.extra as Rank | null) ?? now.rank;
  assertMayCall(now, READS_INBOX, params);
  assertRankAtLeast(now, readerRank, 'This user');
  return readerRank;
}
