import { Injectable } from '@nestjs/common';
import type { UserScope } from '../auth/scope';
import { signInMethodsOf } from '../auth/sign-in-method';
import { sessionLives } from '../auth/token.sql';
import { type Change, ROWS_AT_ONCE } from '../changes/change';
import { ChangesService } from '../changes/changes.service';
import { CollectionsService } from '../platform/collections/collections.service';
import type { ListQuery } from '../platform/collections/list-query';
import { Config } from '../platform/config/config';
import { param, raw, type Sql, sql } from '../platform/database/sql';
import type { Representation, ResponseBody } from '../platform/http/representation';
import { JobsService } from '../platform/jobs/jobs.service';
import { accountsWithExpired } from '../platform/jobs/purge.job';
import { UserHooksService } from '../users/user-hooks.service';
import { SESSIONS } from './sessions.collection';

/** Serves sessions as the API sees them. visitors.service.ts has the browser's side. */
@Injectable()
export class SessionsService {
  constructor(
    private readonly collections: CollectionsService,
    private readonly changes: ChangesService,
    private readonly config: Config,
    hooks: UserHooksService,
    jobs: JobsService,
  ) {
    hooks.on('deleting', (change, userID) =>
      change.removeWhere(SESSIONS, sql`sessions.user_id = ${param.uuid(userID)}`),
    );
    jobs.add({
      name: 'purge_sessions',
      everyMs: config.intervals.tokenPurgeMs,
      due: accountsWithExpired('sessions'),
      step: (lease) => changes.runUnder(lease, { via: 'expiry' }, purgeSome),
    });
  }

  list(scope: UserScope, query: ListQuery): Promise<ResponseBody> {
    return this.collections.list(
      scope,
      SESSIONS.within(scope.accountID, this.inScope(scope)),
      query,
    );
  }

  get(scope: UserScope, id: string): Promise<Representation> {
    return this.collections.one(scope, SESSIONS.byID(scope.accountID, id, this.inScope(scope)));
  }

  delete(scope: UserScope, id: string): Promise<void> {
    return this.changes.run(scope, async (change) => {
      const session = await change.loadForUpdate(SESSIONS, id, {
        where: this.inScope(scope),
        authorize: ({ userID }) => change.rules.assertCanChangeUser(userID),
      });
      await change.removeWhere(SESSIONS, sql`sessions.browser_hash = ${session.browserHash}`);
    });
  }

  private inScope({ accountID, user }: UserScope): Sql {
    return sql`sessions.user_id = ${param.uuid(user.id)} AND ${sessionLives(SESSIONS.table)}
      AND sessions.method = ANY (${signInMethodsOf(this.config, accountID)}::text[])`;
  }
}

async function purgeSome(change: Change): Promise<boolean> {
  const due = sql`SELECT id FROM sessions
    WHERE account_id = ${param.uuid(change.accountID)} AND expires_at <= statement_timestamp()
    ORDER BY expires_at LIMIT ${raw(ROWS_AT_ONCE)}`;
  return (
    (await change.removeWhere(SESSIONS, sql`sessions.id = ANY (ARRAY(${due}))`)) === ROWS_AT_ONCE
  );
}
