/**
 * The sync holds each `authKey` as `auth_key::text` gives it: `\x`, then hex. Unlike a Buffer, the
 * text can be compared with `===` and used as a Map's key, and PostgreSQL takes it back as it is.
 */
export function authKeyText(authKey: Buffer): string {
  return `\\x${authKey.toString('hex')}`;
}
