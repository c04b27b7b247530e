import { Injectable } from '@nestjs/common';
import { logHead } from '../../events/event-log.sql';
import { Config } from '../../platform/config/config';
import { DatabaseService } from '../../platform/database/database.service';
import { param, raw, type Sql, sql } from '../../platform/database/sql';
import { JobsService } from '../../platform/jobs/jobs.service';
import type { Lease } from '../../platform/jobs/lease';
import { foldSome } from './folding.sql';
import { endOfStretches, findSomeStretches } from './stretches.sql';

/** A reader can test this many names at little cost, so a quiet account needs no folding. */
const MAX_UNFOLDED = raw('20');

/** Folds muted notifications in the background, one user at a time, and finds their stretches. */
@Injectable()
export class FoldingService {
  constructor(
    private readonly database: DatabaseService,
    jobs: JobsService,
    { intervals }: Config,
  ) {
    jobs.add({
      name: 'fold_muted_notifications',
      everyMs: intervals.foldMs,
      due: sql`SELECT id FROM accounts, LATERAL (${furthestBehind(raw('accounts.id'))}) behind`,
      step: (lease) => this.foldForOne(lease),
    });
  }

  private async foldForOne(lease: Lease): Promise<boolean> {
    const { accountID, isHeld } = lease;
    const database = this.database.for(lease);
    const [due] = await database.query<{ userID: string }>(furthestBehind(param.uuid(accountID)));
    if (!due) return false;
    await findSomeStretches(database, accountID, due.userID, isHeld);
    // The user is due until all is folded, so folding must not get ahead of the stretches.
    await foldSome(database, accountID, due.userID, endOfStretches(accountID, due.userID), isHeld);
    return true;
  }
}

function furthestBehind(accountID: Sql): Sql {
  return sql`SELECT user_id AS "userID" FROM read_states
    WHERE account_id = ${accountID} AND folded_through < ${logHead(accountID)} - ${MAX_UNFOLDED}
    ORDER BY folded_through LIMIT 1`;
}
