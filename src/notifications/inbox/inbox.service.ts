import { Injectable } from '@nestjs/common';
import type { UserScope } from '../../auth/scope';
import { CollectionReader, notFound } from '../../collections/collection.reader';
import type { ListQuery } from '../../collections/list-query';
import { Database } from '../../database/database';
import { violatedConstraint } from '../../database/database.errors';
import { type Sql, sql, uuid } from '../../database/sql';
import { logHead } from '../../events/event-log.sql';
import { NotFound } from '../../http/problem';
import type { Payload, Representation } from '../../http/representation';
import { type Recipient, recipient } from '../audiences.sql';
import type { MarkReadDto, MarkUnreadDto } from './marks.dto';
import { summarise, type Summary, type Tally } from './summary';
import { sequenceOf, UNREAD } from './unread.collection';
import { marksFor, markSql, tallySql, unread, unreadAmong } from './unread.sql';

@Injectable()
export class InboxService {
  constructor(
    private readonly database: Database,
    private readonly reader: CollectionReader,
  ) {}

  list(scope: UserScope, query: ListQuery): Promise<Payload> {
    return this.reader.list(unread(ownerOf(scope)), query);
  }

  get(scope: UserScope, id: string): Promise<Representation> {
    return this.reader.one(unreadAmong(ownerOf(scope), sql`r.sequence = ${sequenceIn(scope, id)}`));
  }

  /** One statement, so that the counts and the point up to which they speak are of one moment. */
  async summary(scope: UserScope): Promise<Summary> {
    const [row] = await this.database.query<{ head: string; tallies: Tally[] | null }>(sql`
      SELECT ${logHead(uuid(scope.accountID))} AS head, (SELECT json_agg(t) FROM (${tallySql(ownerOf(scope))}) t) AS tallies`);
    return summarise(row?.tallies ?? [], Number(row?.head));
  }

  /** Of several at once, exactly one finds it unread. */
  async markOne(scope: UserScope, id: string): Promise<void> {
    // An item never changes, so nothing can come between this check and the mark but another mark.
    scope.preconditions?.assertMet(await this.get(scope, id));
    const sequence = sequenceIn(scope, id);
    const marks = marksFor(ownerOf(scope), sql`r.sequence = ${sequence}`);
    if (!(await this.mark(scope, marks, sql`s.read @> ${sequence}`))) throw notFound(UNREAD.kind);
  }

  async markRead(scope: UserScope, { through, notificationIDs }: MarkReadDto): Promise<void> {
    const last = sql`least(${Math.min(through ?? 0, Number.MAX_SAFE_INTEGER)}::bigint, ${logHead(uuid(scope.accountID))})`;
    const marks = notificationIDs
      ? marksFor(
          ownerOf(scope),
          sql`r.sequence = ANY (ARRAY(SELECT sequence ${eventsWith(scope, notificationIDs)}))`,
        )
      : sql`int8multirange(int8range(0, ${last}, '[]'))`;
    await this.mark(scope, marks);
  }

  async markUnread(scope: UserScope, { notificationIDs }: MarkUnreadDto): Promise<void> {
    await this.database.query(sql`
      UPDATE read_states SET read = read - marks, revision = revision + 1
      FROM (SELECT range_agg(int8range(sequence, sequence, '[]')) AS marks ${eventsWith(scope, notificationIDs)}) m
      WHERE account_id = ${uuid(scope.accountID)} AND user_id = ${uuid(scope.user.id)} AND read && marks`);
  }

  private async mark(scope: UserScope, ranges: Sql, unless?: Sql): Promise<boolean> {
    try {
      return (await this.database.query(markSql(ownerOf(scope), ranges, unless))).length > 0;
    } catch (error) {
      throw violatedConstraint(error) ? new NotFound('There is no such user.') : error;
    }
  }
}

function ownerOf({ accountID, user }: UserScope): Recipient {
  return recipient(accountID, user.id, user.rank);
}

function sequenceIn({ user }: UserScope, id: string): Sql {
  const sequence = sequenceOf(user.id, id);
  if (sequence === undefined) throw notFound(UNREAD.kind);
  return sql`${sequence}::bigint`;
}

function eventsWith({ accountID }: UserScope, ids: string[]): Sql {
  return sql`FROM events WHERE account_id = ${uuid(accountID)} AND id = ANY (${ids}::uuid[])`;
}
