import { randomBytes } from 'node:crypto';
import * as bodies from './bodies';
import { Client, send } from './client';
import { rollcall } from './processes';
import { sharedSettings, sharedUrls } from './replica';

export const INBOX = '/users/me/unreadNotifications';
export const FEED = '/users/me/inbox';

/** The instant so many hours from now, as the service spells it. */
export const inHours = (hours) =>
  new Date(Date.now() + hours * 3_600_000).toISOString().replace('Z', '000Z');

export const newAddress = () => `10.${randomBytes(3).join('.')}`;

/** A client with short cuts for setting a scene. */
export class Person extends Client {
  /** The same person on the other replica. */
  get elsewhere() {
    return this.with({ url: sharedUrls().find((url) => url !== this.url) });
  }

  /** The operator, at an address of their own, so that no other test's guesses count against them. */
  get operator() {
    return this.with({ token: sharedSettings().OPERATOR_TOKEN, address: newAddress() });
  }

  /** This person, with a new token that has these scopes. */
  narrowed(...scopes) {
    return this.actAs(this.userID, { scopes });
  }

  /** That user's browser, with an inbox token that this person has made. */
  async browserOf({ userID }, body = undefined) {
    const { token } = await this.must('POST', `/users/${userID}/inboxTokens`, body);
    return this.with({ userID, token });
  }

  addGroup(fields) {
    return this.must('POST', '/groups', bodies.group(fields));
  }

  addUser(fields) {
    return this.must('POST', '/users', bodies.user(fields));
  }

  bind(principal, role) {
    return this.must(
      'POST',
      '/roleBindings',
      bodies.resource('roleBinding', { accountID: this.accountID, role, ...principal }),
    );
  }

  join(group, { userID }, expiryTimestamp = undefined) {
    const body = expiryTimestamp === undefined ? undefined : { expiryTimestamp };
    return this.must('PUT', `/groups/${group.id}/members/${userID}`, body);
  }

  appoint(group, { userID }) {
    return this.must('PUT', `/groups/${group.id}/managers/${userID}`);
  }

  /** A new group that can be asked for. */
  async addOpenGroup(policy = {}, fields = undefined) {
    const group = await this.addGroup(fields);
    await this.must('PUT', `/groups/${group.id}/policy`, { isRequestable: 'true', ...policy });
    return group;
  }

  askFor(group, fields = {}) {
    return this.must('POST', '/accessRequests', { groupID: group.id, reason: 'Work', ...fields });
  }

  leave(group, { userID }) {
    return this.must('DELETE', `/groups/${group.id}/members/${userID}`);
  }

  edit(kind, id, fields) {
    return this.must('PUT', `/${kind}s/${id}`, bodies.resource(kind, fields));
  }

  /** That user, with a new token. */
  async actAs(userID, fields) {
    const { id, token } = await this.must(
      'POST',
      `/users/${userID}/tokens`,
      bodies.resource('token', { name: 'Test', ...fields }),
    );
    return Object.assign(this.with({ userID, token }), { tokenID: id });
  }

  /** A new user with a token and, if `role` is given, a binding. */
  async addPerson(role, fields) {
    const { id, email } = await this.addUser(fields);
    const binding = role && (await this.bind({ userID: id }, role));
    return Object.assign(await this.actAs(id), { email, bindingID: binding?.id });
  }

  /** The origin that `addSite` gives a site. A `CookieBrowser` finds the gate by it. */
  originOf(name, domain = 'localhost') {
    return `${domain.endsWith('localhost') ? 'http' : 'https'}://${name}.${this.accountID}.${domain}`;
  }

  addSite({ name = `site-${randomBytes(4).toString('hex')}`, ...fields } = {}) {
    return this.must('POST', '/sites', { name, url: this.originOf(name), ...fields });
  }

  linkFor({ userID }) {
    return this.must('POST', `/users/${userID}/passwordLinks`);
  }

  publish(fields) {
    return this.must('POST', '/notifications', bodies.notification(fields));
  }

  /** The summaries of what is unread, oldest first. */
  unread() {
    return this.column(INBOX, 'summary');
  }

  signIn(body, headers) {
    return this.with({ token: undefined }).post('/signIn', body, headers);
  }
}

/** The owner of a new account. For a replica on a database of its own, give its `settings` too. */
export async function newOwner(url = sharedUrls()[0], settings = undefined) {
  const { status, text } = await send('POST', process.env.TEST_PROVISIONER, { body: settings });
  if (status !== 200) throw new Error(`No account was created: ${text}`);
  return new Person({ url, ...JSON.parse(text) });
}

/** The same by the command line, which keeps no connection to a server that a test is going to end. */
export async function newOwnerByCommand(url, settings) {
  const args = ['account', 'create', '--name', 'Test', '--owner', 'owner@example.com'];
  const { code, stdout, stderr } = await rollcall(args, { ...sharedSettings(), ...settings });
  if (code !== 0) throw new Error(`No account was created: ${stderr}`);
  return new Person({ url, ...JSON.parse(stdout) });
}
