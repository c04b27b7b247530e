/**
 * By these attributes a directory says that an account is disabled, has expired or is not valid
 * yet. An expired password and a lock-out after wrong passwords don't count. Otherwise anyone could
 * end another person's tokens by guessing.
 */
import { parseGeneralizedTime } from './generalized-time';
import type { SearchEntry } from './search';

const isTrue = (value: string): boolean => value.toLowerCase() === 'true';
const hasBit = (value: string, bit: number): boolean => (Number(value) & bit) !== 0;

/** Reads a value as milliseconds since 1970, or as NaN for "never", which is neither past nor future. */
type Time = (value: string) => number;

/** In these formats zero or less means "never". So does the largest value, which lies far ahead. */
const positive = (number: number): number => (number > 0 ? number : NaN);
const ticksSince1601: Time = (value) => positive(Number(value)) / 10_000 + Date.UTC(1601, 0);
const daysSince1970: Time = (value) => positive(Number(value)) * 86_400_000;
const kerberosTime: Time = (value) => positive(parseGeneralizedTime(value));
/** Samba's largest value is a day in 2038, so it has to be told apart. */
const sambaTime: Time = (value) => (value === '2147483647' ? NaN : positive(Number(value)) * 1000);

/** Each says whether a value disables the account. A value that can't be read doesn't. */
const DISABLES: Record<string, (value: string) => boolean> = {
  // These belong to Active Directory and AD LDS.
  userAccountControl: (value) => hasBit(value, 0x2),
  'msDS-UserAccountDisabled': isTrue,
  accountExpires: (value) => ticksSince1601(value) <= Date.now(),

  // These belong to OpenLDAP's password policy. A real time of locking follows wrong passwords.
  pwdAccountLockedTime: (value) => parseGeneralizedTime(value) <= 0,
  pwdStartTime: (value) => parseGeneralizedTime(value) > Date.now(),
  pwdEndTime: (value) => parseGeneralizedTime(value) <= Date.now(),

  // These belong to 389 Directory Server, on which FreeIPA is built.
  nsAccountLock: isTrue,
  inetUserStatus: (value) => ['inactive', 'deleted'].includes(value.toLowerCase()),
  ntUserAcctExpires: (value) => ticksSince1601(value) <= Date.now(),

  // These belong to MIT Kerberos, which FreeIPA uses, and to Heimdal.
  krbPrincipalExpiration: (value) => kerberosTime(value) <= Date.now(),
  krbTicketFlags: (value) => hasBit(value, 0x40),
  krb5ValidStart: (value) => kerberosTime(value) > Date.now(),
  krb5ValidEnd: (value) => kerberosTime(value) <= Date.now(),
  krb5KDCFlags: (value) => hasBit(value, 0x80),

  // These belong to the schemas for Unix (RFC 2307) and for Samba, which any server may load.
  shadowExpire: (value) => daysSince1970(value) <= Date.now(),
  sambaAcctFlags: (value) => value.toUpperCase().includes('D'),
  sambaKickoffTime: (value) => sambaTime(value) <= Date.now(),
};

export const DISABLING_ATTRIBUTES = Object.keys(DISABLES);

/** Names the attribute that disables the entry's account at this moment, if one does. */
export function disablingAttributeOf(entry: SearchEntry): string | undefined {
  return DISABLING_ATTRIBUTES.find((name) =>
    entry.texts(name).some((value) => DISABLES[name]?.(value.trim())),
  );
}
