import { chownSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { query } from '../../support/database';
import { freePort, outputOf, Program, scratchFolder } from '../../support/processes';
import { eventually } from '../../support/wait';

export const NOBODY = { uid: 65534, gid: 65534 };

/** Debian's PostgreSQL 15, in the plain C locale, with a database `rollcall`. */
export class Postgres {
  folder = scratchFolder();

  static async create() {
    const postgres = Object.assign(new Postgres(), { port: await freePort() });
    chownSync(postgres.folder, NOBODY.uid, NOBODY.gid);
    await outputOf(
      'initdb',
      '-D data -U rollcall -A trust -E UTF8 --locale=C --no-sync'.split(' '),
      { cwd: postgres.folder, ...NOBODY },
    );
    await postgres.start();
    await query('CREATE DATABASE rollcall', [], postgres.urlOf('postgres'));
    return postgres;
  }

  urlOf(database = 'rollcall', port = this.port) {
    return `postgres://rollcall@127.0.0.1:${port}/${database}`;
  }

  /** It tries again, since after a kill the old processes hold the data for a moment. */
  start() {
    return eventually(async () => {
      this.server = new Program(
        'postgres',
        ['-D', 'data', '-h', '127.0.0.1', '-p', this.port, '-k', '', '-N', 300],
        { cwd: this.folder, ...NOBODY },
      );
      await this.server.prints(/ready to accept connections/);
    });
  }

  /** Every one of its processes, with no chance to clean up. */
  async kill() {
    const { pid } = this.server.child;
    process.kill(pid, 'SIGSTOP');
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')
      .split(' ')
      .filter(Boolean);
    for (const child of children) process.kill(Number(child), 'SIGKILL');
    await this.server.stop('SIGKILL');
  }

  /** The URL of the database through PgBouncer in transaction mode. */
  async startPooler() {
    const port = await freePort();
    writeFileSync(join(this.folder, 'users.txt'), '"rollcall" ""\n');
    writeFileSync(
      join(this.folder, 'pgbouncer.ini'),
      `[databases]\n* = host=127.0.0.1 port=${this.port}\n[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =\n` +
        'auth_type = trust\nauth_file = users.txt\npool_mode = transaction\nmax_client_conn = 500\nlog_connections = 0\nlog_disconnections = 0\n',
    );
    this.pooler = new Program('pgbouncer', ['pgbouncer.ini'], { cwd: this.folder, ...NOBODY });
    await this.pooler.prints(/process up/);
    return this.urlOf('rollcall', port);
  }

  async stop() {
    await this.pooler?.stop('SIGTERM');
    await this.server.stop();
  }
}
