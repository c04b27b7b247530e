import { Injectable } from '@nestjs/common';
import { Readable } from 'node:stream';
import { ROLES } from '../auth/roles';
import type { Scope } from '../auth/scope';
import { DatabaseService } from '../platform/database/database.service';
import { param, type Sql, sql } from '../platform/database/sql';
import { ResponseBody } from '../platform/http/representation';
import { type FirstPages, MAX_PAGE_ITEMS, type Page, pageOf, WHOAMI_LISTS } from './whoami.sql';

@Injectable()
export class WhoamiService {
  constructor(private readonly database: DatabaseService) {}

  describe(scope: Scope): ResponseBody {
    const { accountID, caller } = scope;
    const { email, grants, groups } = caller.extra as FirstPages;
    const user = { accountID, userID: caller.userID, email, role: ROLES[caller.rank - 1] };
    const parts = [
      `${JSON.stringify(user).slice(0, -1)},"grants":[${grants.items}`,
      ...(grants.next ? [this.restOf(scope, 'grants', grants)] : []),
      `],"groups":[${groups.items}`,
      ...(groups.next ? [this.restOf(scope, 'groups', groups)] : []),
      ']}',
    ];
    return new ResponseBody(
      parts.every((part) => typeof part === 'string')
        ? parts.join('')
        : Readable.from(chunksOf(parts), { objectMode: false }),
    );
  }

  /** As with any long list, the answer breaks off if the caller loses their access meanwhile. */
  private async *restOf(
    scope: Scope,
    list: keyof typeof WHOAMI_LISTS,
    { next, length }: Page,
  ): AsyncGenerator<Buffer> {
    const items = WHOAMI_LISTS[list](param.uuid(scope.accountID), param.uuid(scope.caller.userID));
    for (let separator = length > 0 ? ',' : ''; next; separator = ',') {
      // Items that don't fit a page were built in vain, so its size follows how many did.
      const size = Math.min(2 * length || 1, MAX_PAGE_ITEMS);
      let bytes: Buffer;
      ({ bytes, length, next } = await this.read(
        scope,
        pageOf(items, size, param.uuid(next)),
        separator,
      ));
      await scope.confirmAccess();
      if (length > 0) yield bytes;
    }
  }

  /** What waits for a slow client is kept as bytes, outside the JavaScript heap. */
  private async read(
    scope: Scope,
    page: Sql,
    separator: string,
  ): Promise<Omit<Page, 'items'> & { bytes: Buffer }> {
    const [row] = await this.database.for(scope).query<{ page: Page }>(sql`SELECT ${page} AS page`);
    const { items, ...rest } = row?.page as Page;
    return { ...rest, bytes: Buffer.from(separator + items) };
  }
}

async function* chunksOf(
  parts: (string | AsyncGenerator<Buffer>)[],
): AsyncGenerator<string | Buffer> {
  for (const part of parts) yield* typeof part === 'string' ? [part] : part;
}
