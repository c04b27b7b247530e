// The kinds of work, each a function from a user of an account to a source of requests.
const { randomUUID } = require('node:crypto');
const { unreadID } = require('../dist/src/notifications/inbox/unread.collection');
const { baseOf, resource } = require('./stage');

const INBOX = '/users/me/unreadNotifications';

const request = (user, path, method, body) => ({
  path: baseOf(user) + path,
  token: user.token,
  method,
  body,
});
const get = (path) => (_account, user) => () => request(user, path);
const anyOf = (count) => Math.floor(Math.random() * count);

module.exports = {
  INBOX,
  get,
  request,
  groupByID:
    ({ groupIDs }, user) =>
    () =>
      request(user, `/groups/${groupIDs[anyOf(groupIDs.length)]}`),
  groupByDN:
    ({ size }, user) =>
    () =>
      request(user, `/groups?filter=authID+eq+cn%3Dg${anyOf(size.groups)},dc%3Dexample,dc%3Dcom`),
  createGroup: (_account, user) => () =>
    request(
      user,
      '/groups',
      'POST',
      resource('group', {
        name: 'New',
        authProvider: 'ldap',
        authID: `CN=${randomUUID()},DC=example,DC=com`,
      }),
    ),
  /** Feathers' PUT would clear the columns that aren't sent, so it gets a PATCH. */
  updateGroup:
    ({ groupIDs }, user, server) =>
    () =>
      request(
        user,
        `/groups/${groupIDs[anyOf(groupIDs.length)]}`,
        server === 'feathers' ? 'PATCH' : 'PUT',
        resource('group', { name: `Team ${anyOf(1e6)}` }),
      ),
  deleteGroup:
    ({ spareGroupIDs }, user) =>
    () =>
      spareGroupIDs.length > 0 && request(user, `/groups/${spareGroupIDs.pop()}`, 'DELETE'),
  /** Feathers has no such route, and answers its GET of one group instead. */
  authorize: (account, user, server) =>
    (server === 'feathers' ? module.exports.groupByID : get('/authorize/role/member'))(
      account,
      user,
    ),
  whoami: get('/whoami'),
  firstPage: get('/groups?limit=50'),
  newestUnread: get(`${INBOX}?orderBy=sequenceCount+desc&limit=25`),
  /** All but fifty of the seeded events are about the account. */
  eventsAboutAccount: (account, user) =>
    get(`/events?about=${account.accountID}&orderBy=sequenceCount+desc&limit=25`)(account, user),
  /** A group is the resource of five events and an additional one of five more, spread over the log. */
  eventsAboutGroup:
    ({ groupIDs }, user) =>
    () =>
      request(user, `/events?about=${groupIDs[anyOf(10)]}&limit=25`),
  publish: (_account, user) => () =>
    request(
      user,
      '/notifications',
      'POST',
      resource('notification', { summary: 'The nightly backup failed', severity: 'warning' }),
    ),

  /** Every `step`th account-wide one, newest first, until none is left. */
  markOne({ size, broadcast }, user, _server, step = 1) {
    let left = size.notifications / 10;
    return () =>
      left >= step &&
      request(user, `${INBOX}/${unreadID(user.userID, broadcast((left -= step)))}`, 'DELETE');
  },

  /** Each request covers more than the last, so that each is a write. */
  markAll({ size }, user) {
    let through = size.notifications - 1000;
    return () =>
      through < size.notifications &&
      request(user, `${INBOX}/markRead`, 'POST', { through: ++through });
  },
};
