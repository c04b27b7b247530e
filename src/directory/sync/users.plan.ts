/**
 * The plan decides which user each person in the directory is, and what must be written for that.
 * It works in memory, and users.step.ts does the writing.
 *
 * `followEntries` deals with existing users. A linked user stays with their entry, whatever it is
 * renamed to, and is shut out while it is disabled or gone. An unlinked ldap user is linked to the
 * entry with their e-mail address, provided that no other user has that entry and that their
 * `authID`, if they have one, is its DN. Linked users take their entry's names, and its address and
 * DN unless those are taken (see unique-keys.ts). They keep an address for as long as it is listed.
 *
 * `createMissing` then adds a user for each member of a linked group who has none. A person whose
 * address or DN belongs to another user is skipped and reported, never merged with that user, so a
 * directory entry can't take over a local user.
 *
 * A user whose entry is gone is orphaned. They keep their link and their address, so nobody inherits
 * their roles, but give up their `authID` when another user needs that DN.
 */
import { randomUUID } from 'node:crypto';
import { forEachInSlices } from '../../platform/runtime/slices';
import type { Address, Person } from '../ldap/listed-entries';
import type { DirectoryIndex } from './directory.index';
import { hasAddress, successorOf } from './relink';
import type { StoredUser, SyncedColumns } from './stored-users';
import type { SyncReport } from './sync-report';
import { type Move, UniqueKeys } from './unique-keys';

export interface UpdatedUser extends StoredUser {
  before: StoredUser;
}

const EMAIL_TAKEN = 'Its e-mail address belongs to a local user, or to the user of another entry.';
const DN_TAKEN = 'Its DN is the authID of another user.';
const LIKE_AN_ORPHAN =
  'A user whose entry is gone has its DN and e-mail address. If this is the same person, an owner can relink them.';

export class UsersPlan {
  /** Maps the id of each person's entry to the id of their user. */
  readonly userIDs = new Map<string, string>();
  readonly created: (SyncedColumns & { id: string })[] = [];
  readonly updated = new Map<string, UpdatedUser>();

  private readonly emails = new UniqueKeys();
  private readonly dns = new UniqueKeys();
  private readonly orphansByKey = new Map<string, StoredUser>();
  private readonly withoutEntry: StoredUser[] = [];

  constructor(
    private readonly directory: DirectoryIndex,
    private readonly report: SyncReport,
  ) {}

  readonly isTakingOver = (id: string): boolean =>
    this.emails.takingOver.has(id) || this.dns.takingOver.has(id);

  /** Links existing users to their entries, and plans the updates that make them match. */
  async followEntries(users: StoredUser[]): Promise<void> {
    await forEachInSlices(users, (user) => {
      this.emails.hold(user.emailKey, user.id);
      this.dns.hold(user.authKey, user.id);
      if (!user.entryID) return;
      this.userIDs.set(user.entryID, user.id);
      if (this.directory.people.has(user.entryID)) return;
      this.update(user, { isShutOut: true });
      if (user.authKey) this.orphansByKey.set(user.authKey, user);
    });

    const linked: [StoredUser, Person, Address | undefined][] = [];
    const [emailMoves, dnMoves]: [Move[], Move[]] = [[], []];
    await forEachInSlices(users, (user) => {
      const person = user.entryID ? this.directory.people.get(user.entryID) : this.link(user);
      if (!person) return;
      const address = this.addressFor(person, user.emailKey);
      linked.push([user, person, address]);
      if (address && address.emailKey !== user.emailKey)
        emailMoves.push({ id: user.id, from: user.emailKey, to: address.emailKey });
      if (person.authKey === user.authKey) return;
      dnMoves.push({ id: user.id, from: user.authKey, to: person.authKey });
      if (this.orphansByKey.has(person.authKey)) this.dns.takingOver.add(user.id);
      this.takeDNFromOrphan(person);
    });

    const [newEmail, newDN] = [this.emails.applyMoves(emailMoves), this.dns.applyMoves(dnMoves)];
    await forEachInSlices(linked, ([user, person, address]) => {
      const { authID, authKey, ...rest } = columnsOf(person);
      const hasEmail = address?.emailKey === user.emailKey || newEmail.has(user.id);
      if (!hasEmail)
        this.report.skip(
          person.dn,
          `${emailFault(person, address)} The user keeps the old address.`,
        );
      if (authKey !== user.authKey && !newDN.has(user.id))
        this.report.skip(person.dn, `${DN_TAKEN} The user keeps the old authID.`);
      this.update(user, {
        ...rest,
        ...(hasEmail && address),
        ...(newDN.has(user.id) && { authID, authKey }),
      });
    });
  }

  /** Plans a user for each member who has none. Call it after `followEntries`. */
  async createMissing(members: Iterable<Person>): Promise<void> {
    await forEachInSlices(members, (person) => {
      if (this.userIDs.has(person.id)) return;
      const orphan = this.orphansByKey.get(person.authKey);
      if (orphan && successorOf(orphan, this.directory))
        return this.report.skip(person.dn, LIKE_AN_ORPHAN);
      const address = this.addressFor(person);
      if (!address || this.emails.isHeld(address.emailKey))
        return this.report.skip(person.dn, emailFault(person, address));
      this.takeDNFromOrphan(person);
      if (this.dns.isHeld(person.authKey)) return this.report.skip(person.dn, DN_TAKEN);

      const user = { id: randomUUID(), ...columnsOf(person), ...address };
      this.dns.hold(person.authKey, user.id);
      this.userIDs.set(person.id, user.id);
      this.created.push(user);
    });
  }

  /** Nothing would ever shut out a user who stays unlinked, so the admins should know of them. */
  async reportAmbiguous(members: Set<Person>): Promise<void> {
    await forEachInSlices(this.withoutEntry, ({ email, emailKey }) => {
      for (const person of this.directory.enabledWithEmail(emailKey)) {
        if (this.userIDs.has(person.id) || members.has(person)) continue;
        const reason = `It shares its address with another entry. To link the user ${email} to it, set their authID.`;
        this.report.skip(person.dn, reason);
      }
    });
  }

  private link(user: StoredUser): Person | undefined {
    const { id, isLocal, emailKey, authKey } = user;
    if (isLocal) return undefined;
    const person = authKey
      ? this.directory.listing.people.get(authKey)
      : this.directory.personToLink(emailKey);
    if (!person && !authKey) this.withoutEntry.push(user);
    if (!person || this.userIDs.has(person.id) || !hasAddress(person, emailKey)) return undefined;
    this.userIDs.set(person.id, id);
    return person;
  }

  /** Prefers the address that the user has, then one of the person's own that no user holds. */
  private addressFor(person: Person, currentKey?: string): Address | undefined {
    const current = person.addresses.find(({ emailKey }) => emailKey === currentKey);
    if (current) return current;
    const own = this.directory.ownAddressesOf(person);
    return own.find(({ emailKey }) => !this.emails.isHeld(emailKey)) ?? own[0];
  }

  /** Unsets the `authID` of an orphaned user who holds the person's DN. */
  private takeDNFromOrphan({ authKey }: Person): void {
    const orphan = this.orphansByKey.get(authKey);
    if (!orphan) return;
    this.dns.release(authKey);
    this.update(orphan, { isShutOut: true, authID: null, authKey: null });
  }

  private update(user: StoredUser, wanted: Partial<SyncedColumns>): void {
    const differs = Object.entries(wanted).some(
      ([name, value]) => user[name as keyof SyncedColumns] !== value,
    );
    if (differs) this.updated.set(user.id, { ...user, ...wanted, before: user });
  }
}

/** Says why the person's user can't have `wanted`, which is the best address that they have. */
function emailFault({ addresses }: Person, wanted: Address | undefined): string {
  if (wanted) return EMAIL_TAKEN;
  return addresses.length > 0
    ? 'It shares its e-mail address with another entry.'
    : 'It has no valid e-mail address.';
}

function columnsOf(person: Person): Omit<SyncedColumns, keyof Address> {
  return {
    firstName: person.firstName ?? '',
    lastName: person.lastName ?? '',
    authID: person.dn,
    authKey: person.authKey,
    entryID: person.id,
    isShutOut: person.disabledBy !== undefined,
  };
}
