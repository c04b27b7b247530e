/**
 * A listing holds all people and groups that one server showed to one sync.
 *
 * A group is known by its class, or else by holding members. One of the second sort stops matching
 * the search when its last member leaves, so a group that the previous sync saw and the search
 * misses is looked up by its DN before it counts as gone.
 */
import { AndFilter, type Client, type Filter, FilterParser } from 'ldapts';
import { isWithin } from '../../platform/dn/auth-id';
import { truncate } from '../../platform/http/text';
import { forEachInSlices } from '../../platform/runtime/slices';
import type { LdapConfig } from '../settings/ldap-config';
import { hasResult, RESULT } from './directory.failure';
import {
  groupAttributes,
  groupOf,
  type ListedEntry,
  listedEntryOf,
  type ListedGroup,
  type Person,
  MEMBER_ATTRIBUTES,
  personAttributes,
  personOf,
} from './listed-entries';
import { NO_ATTRIBUTES, readEntry, search, type SearchEntry } from './search';
import { parseSearchFilter } from './search-filter';

export interface Listing {
  /** The maps are keyed by `authKey`. */
  people: Map<string, Person>;
  /** Nested membership leads through any group, even one that the custom filter leaves out. */
  allGroups: Map<string, ListedGroup>;
  /** The account may use only these groups, which pass the custom filter. */
  groups: Map<string, ListedGroup>;
  skipped: { dn: string; reason: string }[];
}

export type FormerGroup = Pick<ListedEntry, 'dn' | 'authKey'>;

const GROUP_CLASSES = [
  'group',
  'groupOfNames',
  'groupOfUniqueNames',
  'groupOfEntries',
  'groupOfMembers',
  'groupOfURLs',
  'posixGroup',
].map((name) => `(objectClass=${name})`);
const HAS_MEMBERS = [...MEMBER_ATTRIBUTES, 'memberURL'].map((name) => `(${name}=*)`);
const BY_CLASS = FilterParser.parseString(`(|${GROUP_CLASSES.join('')})`);
const BY_CLASS_OR_MEMBERS = FilterParser.parseString(
  `(|${[...GROUP_CLASSES, ...HAS_MEMBERS].join('')})`,
);

/** Reads one listing over a connection that is bound as the bind user. */
export class ListingReader {
  private readonly listing: Listing = {
    people: new Map(),
    allGroups: new Map(),
    groups: new Map(),
    skipped: [],
  };
  private readonly userFilter = parseSearchFilter('userSearchFilter', this.config.userSearchFilter);
  private readonly customFilter = this.config.groupSearchCustomFilter.trim()
    ? parseSearchFilter('groupSearchCustomFilter', this.config.groupSearchCustomFilter)
    : undefined;

  constructor(
    private readonly client: Client,
    private readonly accountID: string,
    private readonly config: LdapConfig,
  ) {}

  async read(formerGroups: FormerGroup[]): Promise<Listing> {
    await this.searchPeople();
    try {
      await this.searchGroups(BY_CLASS_OR_MEMBERS);
    } catch (error) {
      // Servers seldom have an index for members, and some refuse to search without one.
      if (!hasResult(error, RESULT.adminLimit, RESULT.unwilling)) throw error;
      await this.searchGroups(BY_CLASS);
      this.listing.skipped.push({
        dn: this.config.groupBaseDN,
        reason:
          'The server refuses to search for entries with members, so new groups are found only by their class.',
      });
    }
    await this.lookUpMissing(formerGroups);
    return this.listing;
  }

  private async searchPeople(): Promise<void> {
    const { client, config, userFilter } = this;
    const attributes = personAttributes(config);
    for await (const found of search(client, config, 'userBaseDN', userFilter, attributes)) {
      const entry = this.entryOf(found);
      if (entry) this.listing.people.set(entry.authKey, personOf(found, entry, config));
    }
  }

  private async searchGroups(isGroup: Filter): Promise<void> {
    const { client, config, customFilter } = this;
    const usableDNs = new Set<string>();
    if (customFilter) {
      const filter = new AndFilter({ filters: [isGroup, customFilter] });
      for await (const { dn } of search(client, config, 'groupBaseDN', filter, NO_ATTRIBUTES))
        usableDNs.add(dn);
    }
    const attributes = groupAttributes(config);
    for await (const found of search(client, config, 'groupBaseDN', isGroup, attributes))
      this.addGroup(found, !customFilter || usableDNs.has(found.dn));
  }

  private async lookUpMissing(formerGroups: FormerGroup[]): Promise<void> {
    const { client, config, customFilter, listing } = this;
    const missing: string[] = [];
    await forEachInSlices(formerGroups, ({ dn, authKey }) => {
      if (!listing.allGroups.has(authKey) && isWithin(dn, config.groupBaseDN)) missing.push(dn);
    });
    for (const dn of missing) {
      const found = await readEntry(client, dn, groupAttributes(config), customFilter);
      if (found && isWithin(found.dn, dn)) this.addGroup(found, true);
    }
  }

  private addGroup(found: SearchEntry, isUsable: boolean): void {
    const entry = this.entryOf(found);
    if (!entry) return;
    const group = groupOf(found, entry);
    this.listing.allGroups.set(entry.authKey, group);
    if (isUsable) this.listing.groups.set(entry.authKey, group);
  }

  private entryOf(found: SearchEntry): ListedEntry | undefined {
    const entry = listedEntryOf(found, this.accountID);
    if (entry) return entry;
    const reason = 'Its DN is malformed, or longer than 2048 characters.';
    this.listing.skipped.push({ dn: truncate(found.dn, 2048), reason });
    return undefined;
  }
}
