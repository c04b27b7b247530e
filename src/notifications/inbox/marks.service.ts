import { Injectable } from '@nestjs/common';
import { userRank } from '../../auth/access.sql';
import { isStillAllowed } from '../../auth/caller.lookup';
import type { UserScope } from '../../auth/scope';
import { logHead } from '../../events/event-log.sql';
import { violatedConstraint } from '../../platform/database/database.errors';
import { DatabaseService } from '../../platform/database/database.service';
import { and, param, type Sql, sql } from '../../platform/database/sql';
import { NotFoundError, notPermitted } from '../../platform/http/problem';
import type { Recipient } from '../deliveries.sql';
import { readerOf } from './inbox.access';
import type { MarkReadDto, MarkUnreadDto } from './marks.dto';
import { archiveSql, type Marking, markReadSql, markUnreadSql, unarchiveSql } from './marks.sql';
import { rangesToArchive, rangesToMark, rangesToUndo, rangeToMark } from './ranges.sql';
import { sequenceOf } from './unread.collection';

/** Moves items between unread, read and archived. */
@Injectable()
export class MarksService {
  constructor(private readonly database: DatabaseService) {}

  /** Returns whether the item with this number was unread. */
  markOne(scope: UserScope, sequence: Sql): Promise<boolean> {
    return this.write(
      scope,
      (user) => rangeToMark(user, sequence),
      (marking) => markReadSql(marking, sequence),
    );
  }

  async markRead(scope: UserScope, body: MarkReadDto): Promise<void> {
    await this.write(scope, chosen(scope, body, rangesToMark), markReadSql);
  }

  async archive(scope: UserScope, body: MarkReadDto): Promise<void> {
    await this.write(scope, chosen(scope, body, rangesToArchive), archiveSql);
  }

  async markUnread(scope: UserScope, body: MarkUnreadDto): Promise<void> {
    await this.write(scope, chosen(scope, body, rangesToUndo), markUnreadSql);
  }

  async unarchive(scope: UserScope, body: MarkUnreadDto): Promise<void> {
    await this.write(scope, chosen(scope, body, rangesToUndo), unarchiveSql);
  }

  /**
   * Marking takes no lock and leaves no event, so it is no `Change`. Instead the statement that
   * writes checks the caller itself. Returns whether it changed anything.
   */
  private async write(
    scope: UserScope,
    rangesOf: (user: Recipient) => Sql,
    statementOf: (marking: Marking) => Sql,
  ): Promise<boolean> {
    const user = readerOf(scope);
    const isAllowed = sql`(SELECT "isAllowed" FROM access)`;
    try {
      const [outcome] = await this.database.for(scope).query<{
        isAllowed: boolean;
        isWritten: boolean;
      }>(sql`
        WITH access AS MATERIALIZED (SELECT ${mayUseInbox(scope)} AS "isAllowed"),
        written AS (${statementOf({ ...user, ranges: rangesOf(user), isAllowed })})
        SELECT "isAllowed", EXISTS (SELECT FROM written) AS "isWritten" FROM access`);
      if (outcome?.isAllowed) return outcome.isWritten;
    } catch (error) {
      throw violatedConstraint(error) ? new NotFoundError('There is no such user.') : error;
    }
    await scope.confirmAccess();
    throw notPermitted('Your access was withdrawn while this request was under way.');
  }
}

function mayUseInbox({ accountID, caller, user }: UserScope): Sql {
  const readerRank = userRank(param.uuid(accountID), param.uuid(user.id));
  return and(
    isStillAllowed(accountID, caller),
    user.id === caller.userID ? undefined : sql`${readerRank} <= ${caller.rank}::int`,
  );
}

/** Gives the ranges that a body asks for. `through` never covers what is published later. */
function chosen(
  scope: UserScope,
  { through, notificationIDs }: Pick<MarkReadDto, 'through' | 'notificationIDs'>,
  rangesOfItems: (user: Recipient, numbers: Sql) => Sql,
): (user: Recipient) => Sql {
  if (notificationIDs) return (user) => rangesOfItems(user, sequencesOf(scope, notificationIDs));
  const last = param.bigint(Math.min(through ?? 0, Number.MAX_SAFE_INTEGER));
  return ({ accountID }) =>
    sql`int8multirange(int8range(0, least(${last}, ${logHead(accountID)}), '[]'))`;
}

/** Selects the `sequence` of each id, which may be a notification's or that of the user's unread item. */
function sequencesOf({ accountID, user }: UserScope, ids: string[]): Sql {
  const ofItems = ids.flatMap((id) => sequenceOf(user.id, id) ?? []);
  return sql`SELECT unnest(${ofItems}::bigint[]) AS sequence UNION ALL SELECT sequence FROM events
    WHERE account_id = ${param.uuid(accountID)} AND id = ANY (${param.uuids(ids)})`;
}
