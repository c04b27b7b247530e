/**
 * Users and groups are linked to an entry's id, so what matters most in a sync is which of today's
 * entries is which of yesterday's. A server may show any of several stable ids, or none, and what
 * it shows can change with the bind user's rights. So an entry's id is Rollcall's own, and is
 * found in three passes:
 *
 * 1. An entry that shows a stable id which was seen before is that entry, wherever it now stands.
 * 2. An entry at a DN that the previous sync listed is that entry, unless their stable ids differ.
 * 3. Any other entry is new. That includes a DN that was seen to go and has come back.
 *
 * A stable id that two entries show, or once showed, identifies neither. They are told by their DNs.
 */
import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { forEachInSlices } from '../../platform/runtime/slices';
import type { ListedEntry } from '../ldap/listed-entries';
import type { Listing } from '../ldap/listing';
import { compareIDs, inferStableIDs, type StableIDs } from '../ldap/stable-ids';
import { Multimap } from './multimap';

/** An earlier sync saw this entry. */
export interface KnownEntry {
  id: string;
  /** It is null if the previous sync did not list the entry. */
  authKey: string | null;
  /** They are null if only 0.1.0 has seen the entry. */
  stableIDs: StableIDs | null;
  isLinked: boolean;
}

export interface IdentityChanges {
  /** These are new, or have gained or changed a stable id. */
  changed: { entryID: string; stableIDs: StableIDs }[];
  /** These entries are gone, and nothing is linked to them. */
  forgotten: string[];
}

/** Sets the `id` of each person, and of each group that the account may use. */
export async function identifyEntries(
  accountID: string,
  { people, groups }: Listing,
  known: KnownEntry[],
): Promise<IdentityChanges> {
  const listed: ListedEntry[] = [...people.values()];
  for (const [key, group] of groups) if (!people.has(key)) listed.push(group);

  const knownByID = new Multimap<KnownEntry>();
  const knownByKey = new Multimap<KnownEntry>();
  await forEachInSlices(known, (entry) => {
    knownByKey.add(entry.authKey, entry);
    for (const id of [entry.id, ...Object.values(entry.stableIDs ?? {})]) knownByID.add(id, entry);
  });
  const listedByID = new Multimap<ListedEntry>();
  await forEachInSlices(listed, (entry) => {
    for (const id of Object.values(entry.stableIDs)) listedByID.add(id, entry);
  });
  const ownIDsOf = ({ stableIDs }: ListedEntry): string[] =>
    Object.values(stableIDs).filter((id) => listedByID.only(id));

  const changed: IdentityChanges['changed'] = [];
  const claimed = new Set<KnownEntry>();
  /** Gives the entry a candidate's id, if just one is free and not shown to be another entry. */
  function claim(entry: ListedEntry, candidates: KnownEntry[]): void {
    const idsOf = ({ id, authKey, stableIDs }: KnownEntry): StableIDs =>
      stableIDs ?? (authKey ? inferStableIDs({ accountID, id, authKey }, entry.stableIDs) : {});
    const [match, another] = [...new Set(candidates)].filter(
      (each) => !claimed.has(each) && compareIDs(idsOf(each), entry.stableIDs) !== 'different',
    );
    if (!match || another) return;
    claimed.add(match);
    entry.id = match.id;
    const stableIDs = { ...idsOf(match), ...entry.stableIDs };
    if (!isDeepStrictEqual(stableIDs, match.stableIDs))
      changed.push({ entryID: match.id, stableIDs });
  }

  await forEachInSlices(listed, (entry) => {
    const seenBefore = ownIDsOf(entry).flatMap((id) => knownByID.get(id) ?? []);
    claim(entry, seenBefore);
  });
  await forEachInSlices(listed, (entry) => {
    if (!entry.id) claim(entry, knownByKey.get(entry.authKey) ?? []);
    if (entry.id) return;
    // A new id follows from the first stable id, which a replica of 0.1.0 checks at a sign-in.
    const [first] = ownIDsOf(entry);
    entry.id = first && !knownByID.has(first) ? first : randomUUID();
    changed.push({ entryID: entry.id, stableIDs: entry.stableIDs });
  });
  // An entry that is both a person and a group has one id.
  for (const [key, group] of groups) group.id = people.get(key)?.id ?? group.id;

  const gone = known.filter((entry) => !entry.isLinked && !claimed.has(entry));
  return { changed, forgotten: gone.map(({ id }) => id) };
}
