import type { Actor } from '../../auth/scope';
import type { Change } from '../../changes/change';
import type { ChangesService } from '../../changes/changes.service';
import { inBatches } from '../../platform/database/batches';
import type { Queryable } from '../../platform/database/queryable';
import { param, raw, type Sql, sql } from '../../platform/database/sql';
import type { Lease } from '../../platform/jobs/lease';
import type { DirectoryIndex } from './directory.index';
import { SyncReport } from './sync-report';

/** Identifies a stored row, as the sync read it. */
export interface Versioned {
  id: string;
  /** This is `modified_at` as text, which changes whenever the API updates the row. */
  version: string | null;
}

type BatchWork<T> = (change: Change, batch: T[]) => Promise<unknown>;

/** Describes a table with unique keys to `updateUnchanged`. */
interface KeyedTable {
  table: Sql;
  isTakingOver: (id: string) => boolean;
  /** Returns a statement that gives these rows placeholder keys, which frees their real ones. */
  releaseKeys: (ids: Sql) => Sql;
}

/**
 * The steps of one sync share a run. They read and decide without the account's lock, and take it
 * only for short batches of writes. If a run dies half way, the next one does the rest.
 */
export class SyncRun {
  readonly accountID = this.lease.accountID;
  readonly account: Sql = param.uuid(this.accountID);
  readonly report = new SyncReport();

  constructor(
    readonly database: Queryable,
    private readonly changes: ChangesService,
    private readonly lease: Lease,
    readonly settingID: string,
    readonly directory: DirectoryIndex,
  ) {}

  change<T>(work: (change: Change) => Promise<T>, caller?: Actor['caller']): Promise<T> {
    return this.changes.runUnder(this.lease, { via: 'directory', caller }, work);
  }

  async write<T>(items: T[], work: BatchWork<T>): Promise<void> {
    for (const batch of inBatches(items)) await this.change((change) => work(change, batch));
  }

  /**
   * Analyzes the tables after a large import, since plans that were made while they were nearly
   * empty would pick the wrong index.
   */
  async refreshStatistics(newRows: number): Promise<void> {
    if (newRows >= 1000)
      await this.database.query(
        raw('ANALYZE (SKIP_LOCKED) users (account_id, id), groups (account_id, id), memberships'),
      );
  }

  /** Returns those of the rows of `table` that the API has not changed since they were read. */
  async stillUnchanged<T extends Versioned>(change: Change, table: Sql, rows: T[]): Promise<T[]> {
    const current = await change.query<Versioned>(
      sql`SELECT id, modified_at::text AS version FROM ${table}
        WHERE account_id = ${this.account} AND id = ANY (${idsOf(rows)})`,
    );
    const versions = new Map(current.map(({ id, version }) => [id, version]));
    return rows.filter(({ id, version }) => versions.get(id) === version);
  }

  /**
   * Works like `write`, for stored rows of `table` whose unique keys may change. A row that the API
   * has changed since it was read is left for the next sync.
   *
   * Rows that take over another row's key go last, in one change. PostgreSQL checks uniqueness row
   * by row, so a swap would fail unless they all gave up their own keys first.
   */
  async updateUnchanged<T extends Versioned>(
    { table, isTakingOver, releaseKeys }: KeyedTable,
    rows: T[],
    work: BatchWork<T>,
  ): Promise<void> {
    await this.write(
      rows.filter(({ id }) => !isTakingOver(id)),
      async (change, batch) => work(change, await this.stillUnchanged(change, table, batch)),
    );

    const takingOver = rows.filter(({ id }) => isTakingOver(id));
    if (takingOver.length === 0) return;
    await this.change(async (change) => {
      const batch = await this.stillUnchanged(change, table, takingOver);
      await change.query(releaseKeys(idsOf(batch)));
      await work(change, batch);
    });
  }
}

function idsOf(rows: Versioned[]): Sql {
  return param.uuids(rows.map(({ id }) => id));
}
