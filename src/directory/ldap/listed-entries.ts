/**
 * These functions turn what a search found into people and groups. The attributes of all vendors
 * are asked for, since a server leaves out those that it doesn't know.
 */
import { emailKey } from '../../auth/email-key';
import { tryAuthKey } from '../../platform/dn/auth-id';
import { truncate } from '../../platform/http/text';
import { faultOf } from '../../platform/http/validation/rules';
import { EMAIL_RULE } from '../../users/user.dto';
import { MAX_NAME_LENGTH } from '../../users/user.entity';
import type { LdapConfig } from '../settings/ldap-config';
import { authKeyText } from './auth-key-text';
import { DISABLING_ATTRIBUTES, disablingAttributeOf } from './disabled-accounts';
import type { SearchEntry } from './search';
import { STABLE_ID_ATTRIBUTES, type StableIDs, stableIDsOf } from './stable-ids';

export interface ListedEntry {
  /** This is Rollcall's own id for the entry. It is empty until `identifyEntries` has found it. */
  id: string;
  dn: string;
  /** Holds the `authKey` of `dn` as text. See auth-key-text.ts. */
  authKey: string;
  stableIDs: StableIDs;
  cn: string | null;
  /** This is set only under `posixPrimaryGroups`, and for a group only if it is a `posixGroup`. */
  gidNumber?: string;
}

export interface Address {
  email: string;
  emailKey: string;
}

export interface Person extends ListedEntry {
  /** A server may return the addresses in another order each time. */
  addresses: Address[];
  accountNames: string[];
  firstName: string | null;
  lastName: string | null;
  /** Names the attribute that disables this person's account, if one does. */
  disabledBy?: string;
  uids: string[];
  primaryGroupSid?: string;
}

export interface ListedGroup extends ListedEntry {
  memberDNs: string[];
  memberUids: string[];
  sid?: string;
}

export const MEMBER_ATTRIBUTES = ['member', 'uniqueMember', 'memberUid'];
const OF_ANY_ENTRY = [...STABLE_ID_ATTRIBUTES, 'objectSid', 'cn'];

export function personAttributes(config: LdapConfig): string[] {
  const { loginAttribute, accountNameAttribute = 'uid', posixPrimaryGroups } = config;
  const names = ['givenName', 'sn', 'uid', 'primaryGroupID', loginAttribute, accountNameAttribute];
  if (posixPrimaryGroups) names.push('gidNumber');
  return [...new Set([...OF_ANY_ENTRY, ...DISABLING_ATTRIBUTES, ...names])];
}

export function groupAttributes({ posixPrimaryGroups }: LdapConfig): string[] {
  const ofPosixGroup = posixPrimaryGroups ? ['objectClass', 'gidNumber'] : [];
  return [...OF_ANY_ENTRY, ...MEMBER_ATTRIBUTES, ...ofPosixGroup];
}

/** Returns undefined if the entry's DN can't be an `authID`. */
export function listedEntryOf(found: SearchEntry, accountID: string): ListedEntry | undefined {
  const key = found.dn.length <= 2048 ? tryAuthKey(found.dn) : undefined;
  if (!key) return undefined;
  return {
    id: '',
    dn: found.dn,
    authKey: authKeyText(key),
    stableIDs: stableIDsOf(found, accountID),
    cn: found.text('cn') ?? null,
  };
}

export function personOf(found: SearchEntry, entry: ListedEntry, config: LdapConfig): Person {
  const { loginAttribute, accountNameAttribute, posixPrimaryGroups } = config;
  const valuesOf = (name: string): string[] => found.texts(name).map((value) => value.trim());
  const addresses = valuesOf(loginAttribute)
    .filter((email) => !faultOf(EMAIL_RULE, email))
    .map((email) => ({ email, emailKey: emailKey(email) }));
  return {
    ...entry,
    cn: nameIn(found, 'cn'),
    gidNumber: posixPrimaryGroups ? found.text('gidNumber') : undefined,
    addresses,
    accountNames: accountNameAttribute ? valuesOf(accountNameAttribute) : [],
    firstName: nameIn(found, 'givenName'),
    lastName: nameIn(found, 'sn'),
    disabledBy: disablingAttributeOf(found),
    uids: found.texts('uid'),
    primaryGroupSid: primaryGroupSid(found),
  };
}

export function groupOf(found: SearchEntry, entry: ListedEntry): ListedGroup {
  // A uniqueMember may end in a bit string: #'0101'B.
  const unique = found.texts('uniqueMember').map((value) => value.replace(/#'[01]*'B$/, ''));
  const isPosix = found.texts('objectClass').some((name) => name.toLowerCase() === 'posixgroup');
  return {
    ...entry,
    gidNumber: isPosix ? found.text('gidNumber') : undefined,
    memberDNs: found.texts('member').concat(unique),
    memberUids: found.texts('memberUid'),
    sid: found.bytes('objectSid')?.toString('hex'),
  };
}

/** A primary group's SID is the user's own, with the group's relative id in place of theirs. */
function primaryGroupSid(found: SearchEntry): string | undefined {
  const sid = found.bytes('objectSid');
  const relativeID = Number(found.text('primaryGroupID'));
  if (!sid || sid.length < 12 || !relativeID) return undefined;
  const group = Buffer.from(sid);
  group.writeUInt32LE(relativeID >>> 0, group.length - 4);
  return group.toString('hex');
}

function nameIn(found: SearchEntry, attribute: string): string | null {
  const name = found.text(attribute);
  return name ? truncate(name, MAX_NAME_LENGTH) : null;
}
