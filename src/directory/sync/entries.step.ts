import { columnName, raw, rowsOf, sql } from '../../platform/database/sql';
import { NIL_UUID } from '../../platform/http/ids';
import { forEachInSlices } from '../../platform/runtime/slices';
import type { DirectoryIndex, Person } from './directory.index';
import type { SyncRun } from './sync-run';

type Row = Record<string, string | boolean | null>;

interface Mirror<E> {
  table: string;
  entries: Map<string, E>;
  /** A change to one of these properties is a modification that clients see. */
  shown: string[];
  hidden?: string[];
  rowOf: (entry: E, stored?: Row) => Row;
}

/** Makes the `ldapUsers` and `ldapGroups` collections mirror the directory. */
export async function syncEntries(run: SyncRun): Promise<void> {
  const { directory } = run;
  await mirror(run, {
    table: 'ldap_users',
    entries: directory.people,
    shown: ['dn', 'cn', 'email', 'emailKey', 'firstName', 'lastName'],
    hidden: ['isLinkable'],
    rowOf: (person, stored) => personRow(directory, person, stored),
  });
  await mirror(run, {
    table: 'ldap_groups',
    entries: directory.groups,
    shown: ['dn', 'cn'],
    rowOf: ({ id, authKey, dn, cn }) => ({ id, authKey, dn, cn }),
  });
}

/** Of several addresses, the one that was shown before stays for as long as it is listed. */
function personRow(directory: DirectoryIndex, person: Person, stored?: Row): Row {
  const { id, authKey, dn, cn, firstName, lastName, addresses, disabledBy } = person;
  const address =
    addresses.find(({ emailKey }) => emailKey === stored?.emailKey) ??
    directory.ownAddressesOf(person)[0] ??
    addresses[0];
  const { email = null, emailKey = null } = address ?? {};
  const isLinkable =
    !disabledBy && emailKey !== null && directory.personToLink(emailKey) === person;
  return { id, authKey, dn, cn, email, emailKey, firstName, lastName, isLinkable };
}

async function mirror<E extends { id: string }>(
  run: SyncRun,
  { table, entries, shown, hidden = [], rowOf }: Mirror<E>,
): Promise<void> {
  const properties = [...shown, ...hidden];
  const selected = properties.map((property) => `${columnName(property)} AS "${property}"`);
  const rows = await run.read<Row & { id: string }>(
    sql`SELECT id, ${raw(selected.join())} FROM ${raw(table)} WHERE account_id = ${run.account}`,
  );

  const stored = new Set<string>();
  const [changed, gone]: [Row[], string[]] = [[], []];
  await forEachInSlices(rows, (row) => {
    const entry = entries.get(row.id);
    stored.add(row.id);
    if (!entry) return void gone.push(row.id);
    const wanted = rowOf(entry, row);
    const differs = (property: string): boolean => wanted[property] !== row[property];
    if (properties.some(differs)) changed.push(wanted);
    if (shown.some(differs)) run.report.updated.entries++;
  });
  await forEachInSlices(entries.values(), (entry) => {
    if (stored.has(entry.id)) return;
    changed.push(rowOf(entry));
    run.report.added.entries++;
  });
  run.report.removed.entries += gone.length;

  // What is gone goes first, so that even an interrupted sync leaves no two rows with one DN.
  await run.write(gone, async (change, ids) => {
    await change.query(
      sql`DELETE FROM ${raw(table)}
        WHERE account_id = ${run.account} AND id = ANY (${ids}::uuid[])`,
    );
  });
  const columns = ['auth_key', ...properties.map(columnName)];
  const shownOf = (row: string): string => shown.map((name) => `${row}.${columnName(name)}`).join();
  const isModified = raw(`(${shownOf('stored')}) IS DISTINCT FROM (${shownOf('excluded')})`);
  await run.write(changed, async (change, batch) => {
    await change.query(sql`
      INSERT INTO ${raw(table)} AS stored (account_id, id, created_by, ${raw(columns.join())})
      SELECT ${run.account}, id, ${NIL_UUID}::uuid, ${raw(columns.join())}
      FROM ${rowsOf(table, batch)}
      ON CONFLICT (account_id, id) DO UPDATE SET
        modified_at = CASE WHEN ${isModified} THEN clock_timestamp() ELSE stored.modified_at END,
        modified_by = CASE WHEN ${isModified} THEN excluded.created_by ELSE stored.modified_by END,
        ${raw(columns.map((column) => `${column} = excluded.${column}`).join())}`);
  });
}
