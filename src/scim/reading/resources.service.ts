/**
 * Reads SCIM's resources. A search first finds the ids of its page. The resources are then read a
 * few at a time, and their members a thousand at a time, as the client takes them. So an answer of
 * any size holds little memory and no connection.
 */
import { Injectable } from '@nestjs/common';
import { Readable } from 'node:stream';
import type { Change } from '../../changes/change';
import { CollectionsService } from '../../platform/collections/collections.service';
import { isUuid } from '../../platform/http/ids';
import { NotFoundError } from '../../platform/http/problem';
import { ResponseBody } from '../../platform/http/representation';
import { conditionOn } from '../filter/condition';
import type { ScimCall } from '../http/scim-call.pipe';
import type { Values } from '../schema/attribute';
import { MESSAGES } from '../schema/messages';
import type { ResourceType } from '../schema/resource-type';
import { Projection } from './projection';
import {
  FIRST_LINKS,
  laterLinksSql,
  LINKS_AT_ONCE,
  type MatchesRow,
  matchesSql,
  type ResourceRow,
  resourcesSql,
} from './resources.sql';
import type { ScimSearch } from './search';
import type { Store } from './store';

const BATCH = { resources: 50, characters: 128 * 1024 };
const CHUNK_CHARACTERS = 64 * 1024;

type Text = AsyncGenerator<string, void>;
type Page = NonNullable<MatchesRow['page']>;

@Injectable()
export class ResourcesService {
  constructor(private readonly collections: CollectionsService) {}

  async get(call: ScimCall, store: Store, id: string): Promise<ResponseBody> {
    const [row] = await this.rows(call, store, new Projection(store.type, call.search), [
      idOf(store.type, id),
    ]);
    if (!row) throw noSuchResource(store.type);
    return this.present(call, store, row);
  }

  /** Reads a resource as the change has left it, for `present`. */
  async readBack(change: Change, call: ScimCall, store: Store, id: string): Promise<ResourceRow> {
    const { wantsLinks } = new Projection(store.type, call.search);
    const [row] = await change.query<ResourceRow>(
      resourcesSql(store, change.accountID, [id], wantsLinks),
    );
    if (!row) throw noSuchResource(store.type);
    return row;
  }

  present(call: ScimCall, store: Store, row: ResourceRow): Promise<ResponseBody> {
    return bodyOf(this.resourceText(call, store, new Projection(store.type, call.search), row));
  }

  async presentCreated(call: ScimCall, store: Store, row: ResourceRow): Promise<ResponseBody> {
    const location = `${call.baseUrl}${store.type.endpoint}/${row.attributes.id}`;
    return Object.assign(await this.present(call, store, row), { location });
  }

  /** With several stores, the matches of each follow those of the one before. */
  async search(call: ScimCall, stores: Store[], search: ScimSearch): Promise<ResponseBody> {
    const { scope } = call;
    const types = stores.map(({ type }) => type);
    const pages = new Map<Store, Page>();
    let [total, count] = [0, search.count];
    for (const store of stores) {
      const condition = search.filter && conditionOn(store.type, search.filter, types);
      const skip = Math.max(0, search.startIndex - 1 - total);
      const statement = matchesSql(store, scope.accountID, condition, { skip, count });
      const [found] = (await this.collections.read(scope, statement)) as [MatchesRow];
      pages.set(store, found.page ?? []);
      total += found.total;
      count -= found.page?.length ?? 0;
    }
    return bodyOf(this.listText(call, search, total, pages));
  }

  /** `itemsPerPage` comes last, since a resource may be deleted before its turn. */
  private async *listText(
    call: ScimCall,
    search: ScimSearch,
    total: number,
    pages: Map<Store, Page>,
  ): Text {
    yield `{"schemas":["${MESSAGES.list}"],"totalResults":${total},"startIndex":${search.startIndex},"Resources":[`;
    let count = 0;
    for (const [store, page] of pages) {
      const projection = new Projection(store.type, search);
      for (const ids of batchesOf(page)) {
        for (const row of await this.rows(call, store, projection, ids)) {
          if (count++ > 0) yield ',';
          yield* this.resourceText(call, store, projection, row);
        }
      }
    }
    yield `],"itemsPerPage":${count}}`;
  }

  private async *resourceText(
    { scope, baseUrl }: ScimCall,
    store: Store,
    projection: Projection,
    { attributes, links: firstLinks }: ResourceRow,
  ): Text {
    const { schema, extension, endpoint, links: list } = store.type;
    const location = `${baseUrl}${endpoint}/${attributes.id}`;
    const shown = projection.ofResource({
      ...attributes,
      meta: { ...(attributes.meta as Values), location },
    });
    const schemas = extension && shown[extension.id] ? [schema.id, extension.id] : [schema.id];
    const text = JSON.stringify({ schemas, ...shown });
    if (!firstLinks) {
      yield text;
      return;
    }

    const textOf = (links: Values[]): string => {
      const linked = links.map((link) =>
        projection.ofLink({
          ...link,
          $ref: `${baseUrl}${store.linkedEndpoint}/${link.value as string}`,
        }),
      );
      return JSON.stringify(linked).slice(1, -1);
    };
    yield `${text.slice(0, -1)},"${list.name}":[${textOf(firstLinks)}`;
    for (let last = firstLinks[FIRST_LINKS - 1]; last;) {
      const statement = laterLinksSql(store, scope.accountID, attributes.id, last.value as string);
      const [{ links }] = (await this.collections.read(scope, statement)) as [{ links: Values[] }];
      if (links.length > 0) yield `,${textOf(links)}`;
      last = links[LINKS_AT_ONCE - 1];
    }
    yield ']}';
  }

  private rows(
    { scope }: ScimCall,
    store: Store,
    { wantsLinks }: Projection,
    ids: string[],
  ): Promise<ResourceRow[]> {
    return this.collections.read(scope, resourcesSql(store, scope.accountID, ids, wantsLinks));
  }
}

/** Returns the id from a path, or throws 404 if it can't be one. */
export function idOf(type: ResourceType, text: string): string {
  if (!isUuid(text)) throw noSuchResource(type);
  return text;
}

export function noSuchResource({ name }: ResourceType): NotFoundError {
  return new NotFoundError(`There is no such ${name.toLowerCase()} here.`);
}

function* batchesOf(page: Page): Generator<string[]> {
  let [ids, characters]: [string[], number] = [[], 0];
  for (const [id, size] of page) {
    ids.push(id);
    characters += size;
    if (ids.length < BATCH.resources && characters < BATCH.characters) continue;
    yield ids;
    [ids, characters] = [[], 0];
  }
  if (ids.length > 0) yield ids;
}

/** A short answer is sent whole, so a failure while reading it still gets its proper status. */
async function bodyOf(text: Text): Promise<ResponseBody> {
  const first = await nextChunk(text);
  if (first.length < CHUNK_CHARACTERS) return new ResponseBody(first);
  async function* chunks(): AsyncGenerator<Buffer> {
    for (let chunk = first; chunk; chunk = await nextChunk(text)) yield Buffer.from(chunk);
  }
  return new ResponseBody(Readable.from(chunks(), { objectMode: false }));
}

/** Only the last chunk is short, and after it they are empty. */
async function nextChunk(text: Text): Promise<string> {
  let chunk = '';
  while (chunk.length < CHUNK_CHARACTERS) {
    const { done, value } = await text.next();
    if (done) break;
    chunk += value;
  }
  return chunk;
}
