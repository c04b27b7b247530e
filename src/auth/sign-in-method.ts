import type { Config } from '../platform/config/config';

/** A session began in one of these ways. `operator` is a password link from the command line. */
export const SIGN_IN_METHODS = ['password', 'directory', 'provider', 'link', 'operator'] as const;
export type SignInMethod = (typeof SIGN_IN_METHODS)[number];

/** Returns the ways that the settings allow in this account. A session holds only while its own is one. */
export function signInMethodsOf(config: Config, accountID: string): SignInMethod[] {
  const { passwordSignIn, directorySignInAccounts: listed, oidc } = config;
  const isOn: Record<SignInMethod, boolean> = {
    password: passwordSignIn,
    directory: passwordSignIn && (listed.includes('*') || listed.includes(accountID)),
    provider: oidc?.client !== undefined,
    link: passwordSignIn,
    operator: true,
  };
  return SIGN_IN_METHODS.filter((method) => isOn[method]);
}
