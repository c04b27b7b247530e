import { Injectable } from '@nestjs/common';
import type { Change } from '../changes/change';
import { and, raw, type Sql } from '../platform/database/sql';

type Hook = (change: Change, groupID: string) => Promise<unknown>;

/** Lets each feature that has rows about a group remove them, with their audit events, before it goes. */
@Injectable()
export class GroupHooksService {
  private readonly hooks = new Map<string, Hook>();

  /** @param table Its rows name their group in `group_id`. */
  onDeleting(table: string, hook: Hook): void {
    this.hooks.set(table, hook);
  }

  /** Is true for a row of `groups` for which no hook has anything to do. */
  isUnused(): Sql {
    const hasNoRows = (table: string): Sql =>
      raw(
        `NOT EXISTS (SELECT FROM ${table} WHERE account_id = groups.account_id AND group_id = groups.id)`,
      );
    return and(...[...this.hooks.keys()].map(hasNoRows));
  }

  async run(change: Change, groupID: string): Promise<void> {
    for (const hook of this.hooks.values()) await hook(change, groupID);
  }
}
