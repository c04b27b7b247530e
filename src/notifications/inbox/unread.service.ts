import { Injectable } from '@nestjs/common';
import type { UserScope } from '../../auth/scope';
import { logHead } from '../../events/event-log.sql';
import { CollectionsService, noSuch } from '../../platform/collections/collections.service';
import type { ListQuery } from '../../platform/collections/list-query';
import { param, type Sql, sql } from '../../platform/database/sql';
import type { Representation, ResponseBody } from '../../platform/http/representation';
import { readerOf } from './inbox.access';
import { MarksService } from './marks.service';
import { summarise, type Summary, type SeverityCount } from './summary';
import { sequenceOf, UNREAD } from './unread.collection';
import { allUnread, countsSql, oneUnread } from './unread.sql';

@Injectable()
export class UnreadService {
  constructor(
    private readonly collections: CollectionsService,
    private readonly marks: MarksService,
  ) {}

  list(scope: UserScope, query: ListQuery): Promise<ResponseBody> {
    return this.collections.list(scope, allUnread(readerOf(scope)), query);
  }

  get(scope: UserScope, id: string): Promise<Representation> {
    return this.collections.one(scope, oneUnread(readerOf(scope), sequenceIn(scope, id)));
  }

  /** Uses one statement, so that the counts and their `sequenceCount` come from one snapshot. */
  async summary(scope: UserScope, limit?: number): Promise<Summary> {
    const user = readerOf(scope);
    const [row] = await this.collections.read<{ head: string; counts: SeverityCount[] | null }>(
      scope,
      sql`SELECT ${logHead(user.accountID)} AS head,
        (SELECT json_agg(counts) FROM (${countsSql(user, { limit })}) counts) AS counts`,
    );
    return summarise(row?.counts ?? [], Number(row?.head));
  }

  /** With concurrent DELETEs of one item, one gets 204 and the rest 404. */
  async delete(scope: UserScope, id: string): Promise<void> {
    // An item never changes, so only another mark can come between this check and the write.
    scope.preconditions?.assertMet(await this.get(scope, id));
    if (!(await this.marks.markOne(scope, sequenceIn(scope, id)))) throw noSuch(UNREAD.kind);
  }
}

function sequenceIn({ user }: UserScope, id: string): Sql {
  const sequence = sequenceOf(user.id, id);
  if (sequence === undefined) throw noSuch(UNREAD.kind);
  return param.bigint(sequence);
}
