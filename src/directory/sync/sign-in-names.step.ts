import { In } from 'typeorm';
import { emailKey } from '../../auth/email-key';
import { relation, sql } from '../../platform/database/sql';
import { forEachInSlices } from '../../platform/runtime/slices';
import { SignInName, signInKey } from '../entries/sign-in-name.entity';
import type { Person } from '../ldap/listed-entries';
import { Multimap } from './multimap';
import type { SyncRun } from './sync-run';

/**
 * Stores the further names by which each user may sign in: their account names, and their addresses
 * if they have several. A name that two entries have signs nobody in.
 */
export async function syncSignInNames(run: SyncRun, userIDs: Map<string, string>): Promise<void> {
  const wanted = await usersByKey(run.directory.people, userIDs);
  const stored = await run.database.query<{ key: string; userID: string }>(
    sql`SELECT key, user_id AS "userID" FROM sign_in_names WHERE account_id = ${run.account}`,
  );
  const stale: string[] = [];
  await forEachInSlices(stored, ({ key, userID }) => {
    if (wanted.get(key) === userID) wanted.delete(key);
    else stale.push(key);
  });

  await run.write(stale, ({ manager, accountID }, keys) =>
    manager.delete(SignInName, { accountID, key: In(keys) }),
  );
  await run.write([...wanted], async (change, batch) => {
    const rows = batch.map(([key, userID]) => ({ key, userID }));
    // The API may have deleted a user since the sync read them.
    await change.query(sql`
      INSERT INTO sign_in_names (account_id, key, user_id)
      SELECT ${run.account}, key, user_id FROM ${relation(rows, { key: 'uuid', userID: 'uuid' }, 'named')}
      WHERE (SELECT TRUE FROM users WHERE account_id = ${run.account} AND id = named.user_id)`);
  });
}

async function usersByKey(
  people: Map<string, Person>,
  userIDs: Map<string, string>,
): Promise<Map<string, string>> {
  const holders = new Multimap<Person>();
  await forEachInSlices(people.values(), (person) => {
    for (const address of person.addresses) holders.add(address.emailKey, person);
    for (const name of person.accountNames) holders.add(emailKey(name), person);
  });
  const wanted = new Map<string, string>();
  await forEachInSlices(people.values(), ({ id, addresses, accountNames }) => {
    const userID = userIDs.get(id);
    const further = addresses.length > 1 ? addresses.map(({ email }) => email) : [];
    for (const name of [...further, ...accountNames])
      if (userID && holders.only(emailKey(name))) wanted.set(signInKey(name), userID);
  });
  return wanted;
}
