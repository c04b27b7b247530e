import { Injectable } from '@nestjs/common';
import type { UserScope } from '../../auth/scope';
import type { Change } from '../../changes/change';
import { ChangesService } from '../../changes/changes.service';
import { CollectionsService } from '../../platform/collections/collections.service';
import { DatabaseService } from '../../platform/database/database.service';
import { param, sql } from '../../platform/database/sql';
import { NotFoundError } from '../../platform/http/problem';
import { readerOf } from '../inbox/inbox.access';
import { readStateOf } from '../inbox/item-state.sql';
import { MarksService } from '../inbox/marks.service';
import { foldSome } from './folding.sql';
import type { Preferences, PreferencesDto } from './preferences.dto';

@Injectable()
export class PreferencesService {
  constructor(
    private readonly database: DatabaseService,
    private readonly collections: CollectionsService,
    private readonly changes: ChangesService,
    private readonly marks: MarksService,
  ) {}

  async get(scope: UserScope): Promise<Preferences> {
    const [row] = await this.collections.read<{ names: string[] | null }>(
      scope,
      sql`SELECT ${readStateOf(readerOf(scope)).mutedNames} AS names`,
    );
    return { mutedNames: row?.names ?? [] };
  }

  async update(scope: UserScope, { mutedNames, markUnread }: PreferencesDto): Promise<void> {
    if (mutedNames !== undefined) await this.setNames(scope, mutedNames ?? []);
    if (markUnread) await this.marks.markUnread(scope, { notificationIDs: markUnread });
  }

  /**
   * What an unmuted name has sent must stay read, so it is folded first. Only the last step of that
   * needs the account's lock, which keeps a notification from slipping in between.
   */
  private async setNames(scope: UserScope, names: string[]): Promise<void> {
    const { accountID, user } = scope;
    while (!(await this.changes.run(scope, (change) => tryToSet(change, user.id, names)))) {
      while (!(await foldSome(this.database.for(scope), accountID, user.id)));
    }
  }
}

/** Returns false, and leaves the names as they were, if too much is left to fold. */
async function tryToSet(change: Change, userID: string, names: string[]): Promise<boolean> {
  const { accountID, query, rules } = change;
  await rules.assertCanChangeUser(userID);
  const [account, user] = [param.uuid(accountID), param.uuid(userID)];
  const sent = sql`${names}::text[]`;
  // This locks the row, so that no mark comes between the folding and the new names.
  const [row] = await query<{ unmutes: boolean }>(sql`
    INSERT INTO read_states (account_id, user_id, read)
    SELECT account_id, id, '{}' FROM users WHERE account_id = ${account} AND id = ${user}
    ON CONFLICT (account_id, user_id) DO UPDATE SET revision = read_states.revision
    RETURNING NOT muted_names <@ ${sent} AS unmutes`);
  if (!row) throw new NotFoundError('There is no such user.');
  const head = param.bigint(change.events.head);
  if (row.unmutes && !(await foldSome(change, accountID, userID, head))) return false;
  // Other names make the user due for folding, which also finds their muted stretches anew.
  await query(sql`
    UPDATE read_states SET muted_names = ${sent}, revision = revision + 1,
      folded_through = CASE WHEN ${sent} = '{}' THEN NULL
        WHEN ${sent} = muted_names THEN folded_through ELSE 0 END
    WHERE account_id = ${account} AND user_id = ${user}`);
  return true;
}
