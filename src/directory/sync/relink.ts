/**
 * A directory that was rebuilt gives everyone a new id, which a sync must take for new people. Only
 * an owner can say that they are the same, and then each orphaned user is linked to their new entry.
 */
import type { Caller } from '../../auth/caller';
import { authorOf } from '../../changes/audit';
import { nextModification } from '../../changes/change';
import { inBatches } from '../../platform/database/batches';
import { relation, sql } from '../../platform/database/sql';
import { forEachInSlices } from '../../platform/runtime/slices';
import { USERS } from '../../users/users.collection';
import type { Person } from '../ldap/listed-entries';
import type { DirectoryIndex } from './directory.index';
import { loadUsers, type StoredUser } from './stored-users';
import type { SyncRun, Versioned } from './sync-run';

export interface Relink extends Versioned {
  email: string;
  dn: string;
  entryID: string;
}

export function hasAddress({ addresses }: Person, key: string): boolean {
  return addresses.some(({ emailKey }) => emailKey === key);
}

/** For a user whose entry is gone, returns the person who now has their DN and e-mail address. */
export function successorOf(user: StoredUser, directory: DirectoryIndex): Person | undefined {
  if (!user.entryID || directory.people.has(user.entryID)) return undefined;
  const person = directory.listing.people.get(user.authKey ?? '');
  return person && hasAddress(person, user.emailKey) ? person : undefined;
}

/** Pairs orphaned users with those successors that no user is linked to. */
export async function findRelinks(
  users: StoredUser[],
  directory: DirectoryIndex,
): Promise<Relink[]> {
  const linked = new Set(users.map(({ entryID }) => entryID));
  const relinks: Relink[] = [];
  await forEachInSlices(users, (user) => {
    const { id, version, email } = user;
    const person = successorOf(user, directory);
    if (person && !linked.has(person.id))
      relinks.push({ id, version, email, dn: person.dn, entryID: person.id });
  });
  return relinks;
}

/**
 * Links the orphaned users in the owner's name, and adds them to `done`. The steps that follow let them in
 * again. A user whom the API has changed in the meantime is passed over.
 */
export async function relinkUsers(run: SyncRun, owner: Caller, done: Relink[]): Promise<void> {
  const relinks = await findRelinks(await loadUsers(run.database, run.accountID), run.directory);
  for (const batch of inBatches(relinks)) {
    const relinked = await run.change(async (change) => {
      const written = await run.stillUnchanged(change, USERS.table, batch);
      await change.query(sql`
        UPDATE users SET entry_id = wanted.entry_id,
          modified_at = ${nextModification(USERS.table)}, modified_by = ${authorOf(change.actor)}
        FROM ${relation(written, { id: 'uuid', entryID: 'uuid' }, 'wanted')}
        WHERE users.account_id = ${run.account} AND users.id = wanted.id`);
      for (const { id, email, dn } of written)
        change.record(
          'rollcall.user.relinked',
          { user: { id, email } },
          `Their entry is now the new ${dn}.`,
        );
      return written;
    }, owner);
    done.push(...relinked);
  }
}
