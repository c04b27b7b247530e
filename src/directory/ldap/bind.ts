import { type BerReader, type Client, Control } from 'ldapts';
import { messageOf } from '../../platform/config/operator.error';
import { DirectoryFailure, hasResult, RESULT } from './directory.failure';

export interface BindCredential {
  dn: string;
  password: string;
}

const REFUSED = [
  RESULT.invalidCredentials,
  RESULT.inappropriateAuthentication,
  RESULT.invalidDN,
  RESULT.noSuchObject,
  RESULT.constraintViolation,
  RESULT.unwilling,
];

/**
 * Each server says in its own way why it refuses a bind: Active Directory with a `data` code, 389
 * Directory Server and FreeIPA in words, and OpenLDAP only in the password policy control.
 */
const CAUSES: [sign: RegExp, cause: string][] = [
  [/data 532|password expired|policy error 0/i, "the bind user's password has expired"],
  [/data 773|policy error 2/i, "the bind user's password must be changed first"],
  [/data 533|inactivated|inactivity/i, 'the bind user is disabled'],
  [/data 775|retry limit|failed logins|policy error 1/i, 'the bind user is locked out'],
  [/data 701|is expired/i, "the bind user's account has expired"],
  [/data 53[01]/i, 'the bind user may not sign in at this time, or from this machine'],
];

/** Asks for the reason of a refusal (draft-behera-ldap-password-policy). Other servers ignore it. */
class PasswordPolicyControl extends Control {
  error?: number;

  constructor() {
    super('1.3.6.1.4.1.42.2.27.8.5.1');
  }

  /** The answer is a sequence of an optional warning and an optional error. */
  protected override parseControl(reader: BerReader): void {
    if (reader.readSequence() === null) return;
    if (reader.peek() === 0xa0) reader.readString(0xa0, true);
    if (reader.peek() === 0x81) this.error = reader.readString(0x81, true)?.[0];
  }
}

/** Says whether the server takes the password. Throws if it can't be asked. */
export async function bindAsUser(
  client: Client,
  { dn, password }: BindCredential,
): Promise<boolean> {
  // With an empty password a bind is anonymous, and succeeds.
  if (!password) return false;
  try {
    await client.bind(dn, password);
    return true;
  } catch (error) {
    if (hasResult(error, ...REFUSED)) return false;
    throw error;
  }
}

/** Binds as the bind user of the account's credential, and names the cause if the server refuses it. */
export async function bindToSearch(
  client: Client,
  { dn, password }: BindCredential,
): Promise<void> {
  const policy = new PasswordPolicyControl();
  try {
    await client.bind(dn, password, policy);
  } catch (error) {
    if (!hasResult(error, ...REFUSED)) throw error;
    const said = `${messageOf(error)}, policy error ${policy.error ?? 'none'}`;
    const [, cause = "the credential's bindDn or password is wrong"] =
      CAUSES.find(([sign]) => sign.test(said)) ?? [];
    throw new DirectoryFailure(`The server refused the bind: ${cause}.`);
  }
}
