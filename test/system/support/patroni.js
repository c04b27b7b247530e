// The benchmark shares this with the tests and runs on plain Node, so this file is JavaScript.
const { execFile, spawn } = require('node:child_process');
const { randomBytes } = require('node:crypto');
const fs = require('node:fs');
const { join } = require('node:path');
const { promisify } = require('node:util');
const { eventually, freePort } = require('../../support/loopback');
const { commandsIn } = require('./commands');
const { PATH } = require('./programs');
const { signalTree } = require('./signals');

const NOBODY = 65534;
const manual = (heading) => commandsIn('docs/guides/high-availability.md', heading);
const address = async () => `127.0.0.1:${await freePort()}`;
const password = () => randomBytes(12).toString('hex');

/** Two Patroni nodes and etcd on loopback, run by the manual's commands on the file in deploy/. */
class Cluster {
  nodes = [];

  /** @param folder It must be empty, and the user `nobody` must be able to reach it. */
  constructor(folder) {
    this.folder = folder;
    fs.cpSync(join(__dirname, '../../../deploy/patroni'), join(folder, 'deploy/patroni'), {
      recursive: true,
    });
    fs.chownSync(folder, NOBODY, NOBODY);
  }

  /** Returns the URL of a new database. */
  async start() {
    const [ETCD, peer] = [await address(), `http://${await address()}`];
    this.env = { PATH, ETCD, ADMIN_PASSWORD: password(), REPLICATION_PASSWORD: password() };
    this.etcd = this.spawn(`exec etcd --data-dir etcd --initial-cluster default=${peer} \
      --listen-client-urls http://${ETCD} --advertise-client-urls http://${ETCD} \
      --listen-peer-urls ${peer} --initial-advertise-peer-urls ${peer}`);
    await eventually(() => fetch(`http://${ETCD}/health`));

    for (const NODE of ['node1', 'node2']) {
      const [ADDRESS, API, DATA] = [await address(), await address(), join(this.folder, NODE)];
      this.nodes.push({ env: { NODE, ADDRESS, API, DATA, HOME: `${DATA}-home` } });
      this.startNode(this.nodes.at(-1));
      await this.nodeThatIs('primary');
    }
    await this.nodeThatIs('synchronous');
    const [FIRST, SECOND] = this.nodes.map(({ env }) => env.ADDRESS);
    const commands = `${manual('Point Rollcall at both')}echo "$DATABASE_URL"`;
    const output = await this.paste(commands, { FIRST, SECOND, PASSWORD: password() });
    return output.trim().split('\n').at(-1);
  }

  startNode(node) {
    node.patroni = this.spawn(`mkdir -p "$HOME"; exec env ${manual('Start each node')}`, node.env);
  }

  /** Waits until Patroni calls a node `primary`, or the `synchronous` standby. */
  nodeThatIs(role) {
    return eventually(async () => {
      for (const node of this.nodes.filter(({ patroni }) => patroni)) {
        const answer = await fetch(`http://${node.env.API}/${role}`).catch(() => undefined);
        if (answer?.ok) return node;
      }
      const log = fs.readFileSync(join(this.folder, 'log'), 'utf8');
      throw new Error(`No node is ${role}:\n${log.slice(-5000)}`);
    }, 120);
  }

  async switchOver() {
    await this.paste(manual('Switch over'), (await this.nodeThatIs('primary')).env);
  }

  /** Sends the signal to Patroni and PostgreSQL alike, as if their machine had died or frozen. */
  fail(node, signal) {
    const pidFile = join(node.env.DATA, 'postmaster.pid');
    const postmaster = fs.existsSync(pidFile) ? [parseInt(fs.readFileSync(pidFile, 'utf8'))] : [];
    node.failed = [node.patroni.pid, ...postmaster];
    node.patroni = undefined;
    for (const pid of node.failed) signalTree(pid, signal);
    if (signal === 'SIGKILL') node.failed = [];
  }

  /** Ends what is left of a node that has failed, and brings it back as the standby. */
  async rejoin(node) {
    for (const pid of node.failed.splice(0)) signalTree(pid, 'SIGKILL');
    this.startNode(node);
    await this.nodeThatIs('synchronous');
  }

  stop() {
    for (const node of this.nodes) {
      if (node.patroni) this.fail(node, 'SIGKILL');
      for (const pid of node.failed) signalTree(pid, 'SIGKILL');
    }
    this.etcd?.kill('SIGKILL');
  }

  spawn(command, env = {}) {
    const log = fs.openSync(join(this.folder, 'log'), 'a');
    const options = { cwd: this.folder, uid: NOBODY, gid: NOBODY, stdio: ['ignore', log, log] };
    return spawn('bash', ['-c', command], { ...options, env: { ...this.env, ...env } });
  }

  async paste(commands, env) {
    const options = { env: { ...this.env, ...env } };
    return (await promisify(execFile)('bash', ['-ec', commands], options)).stdout;
  }
}

module.exports = { Cluster };
