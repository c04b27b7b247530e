/** Two real directory servers behind one interface. */
import { Attribute, Change, Client } from 'ldapts';
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { freePort, listen, outputOf, Program, ROOT, scratchFolder } from '../../support/processes';
import { eventually } from '../../support/wait';
import { makeCertificates } from './certificates';

export const PASSWORD = 'sample-password';
const SUFFIX = 'dc=example,dc=com';
const uniqueName = () => randomUUID().slice(0, 13);

class Directory {
  folder = scratchFolder();

  async connect() {
    await eventually(async () => {
      this.admin = new Client({
        url: `ldaps://127.0.0.1:${this.ports.tls}`,
        tlsOptions: { ca: this.ca },
        connectTimeout: 5000,
      });
      await this.admin.bind(this.adminDN, PASSWORD);
    }, 60);
  }

  async stop() {
    await this.admin.unbind();
    await this.server.stop('SIGTERM');
  }

  /** A new branch, so that each test has a directory to itself. */
  async addBranch() {
    const dn = `ou=${uniqueName()},${SUFFIX}`;
    await this.admin.add(dn, { objectClass: 'organizationalUnit' });
    return dn;
  }

  change(dn, operation, type, ...values) {
    return this.admin.modify(
      dn,
      new Change({ operation, modification: new Attribute({ type, values }) }),
    );
  }
}

export class OpenLdap extends Directory {
  adminDN = `cn=admin,${SUFFIX}`;
  readerDN = `cn=rollcall,${SUFFIX}`;
  userFilter = '(objectClass=inetOrgPerson)';

  /** With the compose stack's own script and sample, and any further entries. */
  async start(ldif = '') {
    this.ca ??= await makeCertificates(this.folder);
    this.ports ??= { plain: await freePort(), tls: await freePort() };
    writeFileSync(join(this.folder, 'more.ldif'), ldif);
    const urls = `ldap://127.0.0.1:${this.ports.plain} ldaps://127.0.0.1:${this.ports.tls}`;
    this.server = new Program('sh', [
      join(ROOT, 'deploy/ldap/start.sh'),
      this.folder,
      urls,
      join(this.folder, 'more.ldif'),
    ]);
    await this.connect();
  }

  async addPerson(dn, attributes) {
    await this.admin.add(dn, {
      objectClass: 'inetOrgPerson',
      sn: 'Person',
      userPassword: PASSWORD,
      ...attributes,
    });
    return dn;
  }

  /** A groupOfNames can't be empty, so each has a member that is nobody. */
  async addGroup(dn, members) {
    await this.admin.add(dn, {
      objectClass: 'groupOfNames',
      member: [`cn=nobody,${SUFFIX}`, ...members],
    });
    return dn;
  }

  setDisabled(dn, isDisabled) {
    return this.change(
      dn,
      'replace',
      'pwdAccountLockedTime',
      ...(isDisabled ? ['000001010000Z'] : []),
    );
  }

  /** Active Directory mends references by itself. */
  async renameMember(group, from, to) {
    await this.admin.modifyDN(from, to);
    await this.change(group, 'delete', 'member', from);
    await this.change(group, 'add', 'member', to);
  }
}

export class ActiveDirectory extends Directory {
  adminDN = `cn=Administrator,cn=Users,${SUFFIX}`;
  readerDN = this.adminDN;
  userFilter = '((objectClass=User))';
  relays = [];

  /** Samba's ports are fixed, so it gets a network namespace of its own, and relays into it. */
  async start() {
    this.ca = await makeCertificates(this.folder);
    const options = {
      'server services': 'ldap',
      'tls certfile': join(this.folder, 'server.pem'),
      'tls keyfile': join(this.folder, 'server.key'),
      'tls cafile': join(this.folder, 'ca.pem'),
      'pid directory': this.folder,
      'ncalrpc dir': join(this.folder, 'rpc'),
      'log file': join(this.folder, 'log'),
    };
    const settings = Object.entries(options).map(([name, value]) => `--option=${name}=${value}`);
    const provision =
      '--server-role=dc --dns-backend=NONE --realm=EXAMPLE.COM --domain=EXAMPLE --host-name=dc --host-ip=127.0.0.1 --adminpass=Interim-1 -s /dev/null';
    const config = join(this.folder, 'dc/etc/smb.conf');
    await outputOf('samba-tool', [
      'domain',
      'provision',
      `--targetdir=${this.folder}/dc`,
      ...provision.split(' '),
      ...settings,
    ]);
    await outputOf('samba-tool', [
      'domain',
      'passwordsettings',
      'set',
      '--complexity=off',
      '-s',
      config,
    ]);
    await outputOf('samba-tool', [
      'user',
      'setpassword',
      'Administrator',
      `--newpassword=${PASSWORD}`,
      '-s',
      config,
    ]);

    this.server = new Program('unshare', [
      '--net',
      'sh',
      '-c',
      'ip link set lo up && exec samba -i -M single "$@"',
      'sh',
      '-s',
      config,
      ...settings,
    ]);
    await this.server.prints(/process model/);
    this.ports = { plain: await this.relay(389), tls: await this.relay(636) };
    await this.connect();
  }

  relay(port) {
    const relay = createServer((socket) => {
      const inner = spawn(
        'nsenter',
        ['--net', '--target', this.server.child.pid, 'socat', '-', `TCP:127.0.0.1:${port},nodelay`],
        { env: process.env, stdio: ['pipe', 'pipe', 'ignore'] },
      );
      inner.stdin.on('error', () => undefined);
      socket
        .setNoDelay()
        .on('error', () => undefined)
        .on('close', () => inner.kill())
        .pipe(inner.stdin);
      inner.stdout.pipe(socket);
    });
    this.relays.push(relay);
    return listen(relay);
  }

  async stop() {
    for (const relay of this.relays) relay.close();
    await super.stop();
  }

  async addPerson(dn, attributes) {
    const all = {
      objectClass: 'user',
      sAMAccountName: uniqueName(),
      userAccountControl: '512',
      ...attributes,
    };
    const password = new Attribute({
      type: 'unicodePwd',
      values: [Buffer.from(`"${PASSWORD}"`, 'utf16le')],
    });
    await this.admin.add(dn, [
      ...Object.entries(all).map(([type, value]) => new Attribute({ type, values: [value] })),
      password,
    ]);
    return dn;
  }

  async addGroup(dn, members) {
    await this.admin.add(dn, {
      objectClass: 'group',
      sAMAccountName: uniqueName(),
      ...(members.length > 0 && { member: members }),
    });
    return dn;
  }

  setDisabled(dn, isDisabled) {
    return this.change(dn, 'replace', 'userAccountControl', isDisabled ? '514' : '512');
  }

  renameMember(_group, from, to) {
    return this.admin.modifyDN(from, to);
  }
}
