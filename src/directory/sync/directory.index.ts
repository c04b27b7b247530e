import { tryAuthKey } from '../../platform/dn/auth-id';
import { forEachInSlices } from '../../platform/runtime/slices';
import { authKeyText } from '../ldap/auth-key-text';
import type { Address, ListedGroup, Person } from '../ldap/listed-entries';
import type { Listing } from '../ldap/listing';
import { Multimap } from './multimap';

/** Answers questions about a listing: which entry has this name, and who is in this group. */
export class DirectoryIndex {
  /** These two are keyed by entry id. `groups` holds those that the account may use. */
  readonly people = new Map<string, Person>();
  readonly groups = new Map<string, ListedGroup>();
  /** `membersOf` collects here the DNs that name no listed entry, and the groups' unknown uids. */
  readonly missing = { dns: new Set<string>(), uids: new Map<string, ListedGroup>() };

  private readonly keysBySpelling = new Map<string, string>();
  private readonly disabledByEmail = new Multimap<Person>();
  private readonly enabledByEmail = new Multimap<Person>();
  private readonly byUid = new Multimap<Person>();
  private readonly byPrimaryGroup = new Multimap<Person>();
  private readonly byGid = new Multimap<Person>();
  private readonly groupsByGid = new Multimap<ListedGroup>();

  private constructor(readonly listing: Listing) {}

  /** The entries must have their ids. */
  static async of(listing: Listing): Promise<DirectoryIndex> {
    const index = new DirectoryIndex(listing);
    await forEachInSlices(listing.people.values(), (person) => index.addPerson(person));
    await forEachInSlices(listing.groups.values(), (group) => index.groups.set(group.id, group));
    await forEachInSlices(listing.allGroups.values(), (group) => {
      index.keysBySpelling.set(group.dn, group.authKey);
      index.groupsByGid.add(group.gidNumber, group);
    });
    return index;
  }

  enabledWithEmail(emailKey: string): Person[] {
    return this.enabledByEmail.get(emailKey) ?? [];
  }

  /** An address is a person's own if they alone have it. Disabled entries don't count against an enabled one. */
  ownAddressesOf(person: Person): Address[] {
    return person.addresses.filter(({ emailKey }) => {
      const holders = this.enabledByEmail.has(emailKey)
        ? this.enabledByEmail
        : this.disabledByEmail;
      return holders.only(emailKey) === person;
    });
  }

  /**
   * Returns the person to whom a user is linked who has this address and no DN. In doubt that is a
   * disabled one, since the address of somebody who has left is often added to a colleague's entry.
   */
  personToLink(emailKey: string): Person | undefined {
    const [enabled, another] = this.enabledWithEmail(emailKey);
    if (another) return undefined;
    const [disabled] = this.disabledByEmail.get(emailKey) ?? [];
    return enabled?.addresses.length === 1 ? enabled : (disabled ?? enabled);
  }

  /** Finds the group's people, through nested groups too. A cycle of groups does no harm. */
  async membersOf(root: ListedGroup): Promise<Set<Person>> {
    const people = new Set<Person>();
    const groups = new Set([root]);
    // A Set's iterator also visits what is added along the way.
    for (const group of groups) {
      await forEachInSlices(group.memberDNs, (dn) => {
        // One entry may be both a person and a group.
        const key = this.keyOf(dn);
        const [person, inner] = [this.listing.people.get(key), this.listing.allGroups.get(key)];
        if (person) people.add(person);
        if (inner) groups.add(inner);
        if (!person && !inner && dn) this.missing.dns.add(dn);
      });
      await forEachInSlices(group.memberUids, (uid) => {
        const person = this.byUid.only(uid);
        if (person) people.add(person);
        else this.missing.uids.set(uid, group);
      });
      for (const person of this.primaryMembersOf(group)) people.add(person);
    }
    return people;
  }

  private addPerson(person: Person): void {
    this.people.set(person.id, person);
    this.keysBySpelling.set(person.dn, person.authKey);
    this.byPrimaryGroup.add(person.primaryGroupSid, person);
    this.byGid.add(person.gidNumber, person);
    for (const uid of person.uids) this.byUid.add(uid, person);
    const byEmail = person.disabledBy ? this.disabledByEmail : this.enabledByEmail;
    for (const { emailKey } of person.addresses) byEmail.add(emailKey, person);
  }

  /** A `gidNumber` that two groups share makes nobody a member of either. */
  private primaryMembersOf({ sid = '', gidNumber = '' }: ListedGroup): Person[] {
    const byGid = this.groupsByGid.only(gidNumber) && this.byGid.get(gidNumber);
    return (this.byPrimaryGroup.get(sid) ?? []).concat(byGid ?? []);
  }

  /** Most members are spelled exactly as their entry's DN, which saves parsing them. */
  private keyOf(dn: string): string {
    const known = this.keysBySpelling.get(dn);
    if (known) return known;
    const key = tryAuthKey(dn);
    return key ? authKeyText(key) : '';
  }
}
