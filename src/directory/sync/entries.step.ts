import { In } from 'typeorm';
import { rowsOf, sql } from '../../platform/database/sql';
import { NIL_UUID } from '../../platform/http/ids';
import { forEachInSlices } from '../../platform/runtime/slices';
import { LdapGroup, LdapUser } from '../entries/entry.entities';
import type { ListedEntry, Person } from '../ldap/listed-entries';
import type { DirectoryIndex } from './directory.index';
import type { SyncRun } from './sync-run';

type Row = { id: string } & Record<string, string | boolean | null>;

/** Makes the `ldapUsers` collection mirror the directory. */
export async function mirrorPeople(run: SyncRun): Promise<void> {
  const { directory } = run;
  const stored = await run.database.query<Row>(sql`
    SELECT id, dn, cn, email, email_key AS "emailKey", first_name AS "firstName",
      last_name AS "lastName", is_linkable AS "isLinkable"
    FROM ldap_users WHERE account_id = ${run.account}`);
  await deleteGone(run, LdapUser, stored, directory.people);
  const changed = await changedRows(run, stored, directory.people, (person, row) =>
    personRow(directory, person, row),
  );
  await run.write(changed, (change, batch) =>
    change.query(sql`
      INSERT INTO ldap_users AS stored (account_id, id, created_by, modified_by,
        auth_key, dn, cn, email, email_key, first_name, last_name, is_linkable)
      SELECT ${run.account}, id, ${NIL_UUID}::uuid, modified_by,
        auth_key, dn, cn, email, email_key, first_name, last_name, is_linkable
      FROM ${rowsOf('ldap_users', batch)}
      ON CONFLICT (account_id, id) DO UPDATE SET auth_key = excluded.auth_key, dn = excluded.dn,
        cn = excluded.cn, email = excluded.email, email_key = excluded.email_key,
        first_name = excluded.first_name, last_name = excluded.last_name,
        is_linkable = excluded.is_linkable,
        modified_by = coalesce(excluded.modified_by, stored.modified_by),
        modified_at = CASE WHEN excluded.modified_by IS NULL
          THEN stored.modified_at ELSE clock_timestamp() END`),
  );
}

/** Makes the `ldapGroups` collection mirror the directory. */
export async function mirrorGroups(run: SyncRun): Promise<void> {
  const { groups } = run.directory;
  const stored = await run.database.query<Row>(
    sql`SELECT id, dn, cn FROM ldap_groups WHERE account_id = ${run.account}`,
  );
  await deleteGone(run, LdapGroup, stored, groups);
  const changed = await changedRows(run, stored, groups, ({ id, dn, cn }) => ({ id, dn, cn }));
  await run.write(changed, (change, batch) =>
    change.query(sql`
      INSERT INTO ldap_groups (account_id, id, created_by, auth_key, dn, cn)
      SELECT ${run.account}, id, ${NIL_UUID}::uuid, auth_key, dn, cn
      FROM ${rowsOf('ldap_groups', batch)}
      ON CONFLICT (account_id, id) DO UPDATE SET auth_key = excluded.auth_key, dn = excluded.dn,
        cn = excluded.cn, modified_by = excluded.created_by, modified_at = clock_timestamp()`),
  );
}

/** Of several addresses, the one that was shown before stays for as long as it is listed. */
function personRow(directory: DirectoryIndex, person: Person, stored?: Row): Row {
  const { id, dn, cn, firstName, lastName, addresses, disabledBy } = person;
  const address =
    addresses.find(({ emailKey }) => emailKey === stored?.emailKey) ??
    directory.ownAddressesOf(person)[0] ??
    addresses[0];
  const { email = null, emailKey = null } = address ?? {};
  const isLinkable =
    !disabledBy && emailKey !== null && directory.personToLink(emailKey) === person;
  return { id, dn, cn, email, emailKey, firstName, lastName, isLinkable };
}

/** This comes before the writes, so that even an interrupted sync leaves no two rows with one DN. */
async function deleteGone(
  run: SyncRun,
  entity: typeof LdapUser | typeof LdapGroup,
  stored: Row[],
  entries: Map<string, ListedEntry>,
): Promise<void> {
  const gone = stored.filter(({ id }) => !entries.has(id)).map(({ id }) => id);
  await run.write(gone, ({ manager, accountID }, ids) =>
    manager.delete(entity, { accountID, id: In(ids) }),
  );
  run.report.removed.entries += gone.length;
}

/** Returns the rows to write. One whose change clients can see has a `modifiedBy`. */
async function changedRows<E extends ListedEntry>(
  { report }: SyncRun,
  stored: Row[],
  entries: Map<string, E>,
  rowOf: (entry: E, stored?: Row) => Row,
): Promise<Row[]> {
  const storedByID = new Map<string, Row>();
  await forEachInSlices(stored, (row) => storedByID.set(row.id, row));
  const changed: Row[] = [];
  await forEachInSlices(entries.values(), (entry) => {
    const before = storedByID.get(entry.id);
    const row = rowOf(entry, before);
    const differing = Object.keys(row).filter((name) => row[name] !== before?.[name]);
    if (differing.length === 0) return;
    const isModified = before && differing.some((name) => name !== 'isLinkable');
    changed.push({ ...row, authKey: entry.authKey, modifiedBy: isModified ? NIL_UUID : null });
    if (!before) report.added.entries++;
    if (isModified) report.updated.entries++;
  });
  return changed;
}
