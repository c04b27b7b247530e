/**
 * Keeps a `displayName` unique. That is no constraint, since an admin may give two groups one name,
 * and no index serves the comparison, which takes seconds with thousands of long names. So only a
 * few are compared under the account's lock. If there are more, a plain read compares them first,
 * and the lock then covers those that have been written since.
 */
import type { Change } from '../../changes/change';
import { ignoringCase } from '../../platform/collections/contains.sql';
import type { Queryable } from '../../platform/database/queryable';
import { param, raw, sql } from '../../platform/database/sql';
import { ScimProblem } from '../scim.problem';
import { GROUP_STORE } from './group.store';

const MAX_BYTES_UNDER_LOCK = 32 * 1024;

/** An account's groups are written under its lock, so these times are in the order of the commits. */
const WRITTEN_AT = raw('extract(epoch FROM greatest(groups.created_at, groups.modified_at))');

class TooManyNames extends Error {}

export class NameClaim {
  private comparedUpTo = '0';

  /** @param ownID The name is for this group, unless it is for a new one. */
  constructor(
    private readonly accountID: string,
    private readonly name: string,
    private readonly ownID?: string,
  ) {}

  /** Runs a change that may call `assertIsFree`, and runs it again after each read that this needs. */
  async around<T>(database: Queryable, runChange: () => Promise<T>): Promise<T> {
    for (;;) {
      try {
        return await runChange();
      } catch (error) {
        if (!(error instanceof TooManyNames)) throw error;
      }
      await this.compare(database, Number.MAX_SAFE_INTEGER);
    }
  }

  assertIsFree(change: Change): Promise<void> {
    return this.compare(change, MAX_BYTES_UNDER_LOCK);
  }

  private async compare(database: Queryable, maxBytes: number): Promise<void> {
    const [stored, wanted] = ignoringCase(raw('other.name'), this.name);
    const [{ isTaken, upTo }] = (await database.query(sql`
      WITH others AS MATERIALIZED (SELECT name, ${WRITTEN_AT} AS written_at FROM groups
        WHERE account_id = ${param.uuid(this.accountID)} AND ${GROUP_STORE.isVisible}
          AND id IS DISTINCT FROM ${param.uuid(this.ownID)} AND ${WRITTEN_AT} > ${this.comparedUpTo}::numeric)
      SELECT max(written_at)::text AS "upTo",
        CASE WHEN coalesce(sum(octet_length(name)), 0) <= ${param.bigint(maxBytes)}
          THEN EXISTS (SELECT FROM others other WHERE ${stored} = ${wanted}) END AS "isTaken"
      FROM others`)) as [{ isTaken: boolean | null; upTo: string | null }];
    if (isTaken === null) throw new TooManyNames();
    if (isTaken)
      throw new ScimProblem(
        'uniqueness',
        'displayName belongs to another group. Find it with filter=displayName eq "…".',
      );
    this.comparedUpTo = upTo ?? this.comparedUpTo;
  }
}
