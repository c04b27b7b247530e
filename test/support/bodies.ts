import { randomUUID } from 'node:crypto';

export const NIL = '00000000-0000-0000-0000-000000000000';

export const resource = (kind, fields = {}) => ({
  type: `application/astra-${kind}`,
  version: '1.0',
  ...fields,
});
export const base64 = (text) => Buffer.from(text).toString('base64');

export const group = (fields = {}) =>
  resource('group', { authProvider: 'ldap', authID: `CN=${randomUUID()},DC=example`, ...fields });
export const user = (fields = {}) =>
  resource('user', { email: `${randomUUID()}@example.com`, ...fields });
export const notification = (fields = {}) =>
  resource('notification', { summary: 'Something happened', severity: 'warning', ...fields });

export const password = (userID, cleartext, change = 'false') =>
  resource('credential', {
    name: userID,
    keyType: 'passwordHash',
    keyStore: { cleartext: base64(cleartext), change: base64(change) },
  });

export const bindCredential = (bindDn, secret) =>
  resource('credential', {
    name: 'Directory',
    keyStore: { bindDn: base64(bindDn), password: base64(secret) },
  });
