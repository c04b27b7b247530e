import { randomBytes } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { send } from '../../../support/client';
import { newDatabase, query } from '../../../support/database';
import {
  BIN,
  NO_ENV_FILE,
  outputOf,
  Program,
  run,
  scratchFolder,
  withCodeCache,
} from '../../../support/processes';
import { Replica, sharedSettings } from '../../../support/replica';
import { Person } from '../../../support/tenant';

export const newSecret = () => randomBytes(32).toString('hex');

/** A client of a release, whose answers can't be held to today's OpenAPI document. */
class ReleasedPerson extends Person {
  send(method, path, body, headers = {}) {
    return send(method, this.urlOf(path).replaceAll(' ', '%20'), {
      body,
      headers: { authorization: this.authorization, ...headers },
    });
  }
}

/** This shortens each start. A release has a cache of its own, so that no other test has to load it. */
function codeCacheFor(bin) {
  const CODE_CACHE = bin === BIN ? process.env.CODE_CACHE : `${join(bin, '../..')}.cache`;
  mkdirSync(CODE_CACHE, { recursive: true });
  return { CODE_CACHE };
}

/** The release or today's build, with the settings of one installation. */
class Build {
  replicas = [];

  constructor(bin, Client, settings) {
    // A build that overlooked DATABASE_URL would make its data in the working directory.
    Object.assign(this, { bin, Client, settings, cwd: scratchFolder() });
  }

  optionsWith(changes) {
    return {
      cwd: this.cwd,
      env: { ...NO_ENV_FILE, ...codeCacheFor(this.bin), ...this.settings, ...changes },
    };
  }

  /** Runs a command that may fail. */
  run(args, changes = {}) {
    return run(process.execPath, withCodeCache([this.bin, ...args]), this.optionsWith(changes));
  }

  /** Starts a command without waiting for it. */
  start(args, changes = {}) {
    return new Program(
      process.execPath,
      withCodeCache([this.bin, ...args]),
      this.optionsWith(changes),
    );
  }

  /** The output of a command that has to succeed. */
  outputOf(...args) {
    return outputOf(process.execPath, withCodeCache([this.bin, ...args]), this.optionsWith());
  }

  async createAccount(name, owner) {
    return JSON.parse(await this.outputOf('account', 'create', '--name', name, '--owner', owner));
  }

  async serve(changes = {}) {
    const { env, cwd } = this.optionsWith(changes);
    const replica = await Replica.start(env, { bin: this.bin, cwd });
    this.replicas.push(replica);
    return replica;
  }

  /** That person, as a client of the replica that this build started last. */
  as({ accountID, userID, token }) {
    return new this.Client({ url: this.replicas.at(-1).url, accountID, userID, token });
  }

  stop() {
    return Promise.all(this.replicas.map((replica) => replica.stop()));
  }
}

/**
 * One database with its settings, and the two builds that can run on it: `released` and `today`.
 * Once today's build has run a migration of its own, the release no longer starts there. So start
 * its replicas, and run its commands, first.
 */
export class Installation {
  constructor(releasedBin, settings) {
    this.settings = settings;
    this.released = new Build(releasedBin, ReleasedPerson, settings);
    this.today = new Build(BIN, Person, settings);
  }

  static async onNewDatabase(release) {
    return new Installation(join(await release.built(), 'bin/rollcall.js'), {
      DATABASE_URL: await newDatabase(),
      JWT_SECRET: newSecret(),
      ENCRYPTION_KEY: newSecret(),
      OPERATOR_TOKEN: sharedSettings().OPERATOR_TOKEN,
      LDAP_ALLOWED_HOSTS: '127.0.0.1',
      LDAP_SYNC_SECONDS: '3600',
    });
  }

  /** The same secrets with another database. */
  at(DATABASE_URL) {
    return new Installation(this.released.bin, { ...this.settings, DATABASE_URL });
  }

  /** A copy that the release makes while it serves. */
  async backUp() {
    const url = await newDatabase();
    await this.released.outputOf('database', 'copy', '--to', url);
    return this.at(url);
  }

  /** A quick copy, which needs a database that nothing is connected to. */
  async clone() {
    const url = new URL(this.settings.DATABASE_URL);
    const name = `test_${randomBytes(6).toString('hex')}`;
    await query(`CREATE DATABASE ${name} TEMPLATE ${url.pathname.slice(1)}`);
    return this.at(Object.assign(url, { pathname: `/${name}` }).href);
  }

  query(text, values = []) {
    return query(text, values, this.settings.DATABASE_URL);
  }

  stop() {
    return Promise.all([this.released.stop(), this.today.stop()]);
  }
}
