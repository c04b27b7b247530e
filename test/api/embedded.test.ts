import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { rollcall, scratchFolder } from '../support/processes';
import { Replica } from '../support/replica';
import { Person } from '../support/tenant';
import { eventually } from '../support/wait';

// Too long a path for a socket, and one that needs quoting.
const DATA_DIR = join(scratchFolder(), `Rollcall's data, ${'deep '.repeat(15)}down`);
const pidFile = join(DATA_DIR, 'postgres/postmaster.pid');
const postgresPid = () => Number(readFileSync(pidFile, 'utf8').split('\n')[0]);
const isStopped = () => expect(statSync(pidFile, { throwIfNoEntry: false })).toBeUndefined();

let replica, owner;
async function start() {
  replica = await Replica.start({ DATA_DIR });
  owner = owner?.with({ url: replica.url });
}
afterAll(() => replica.stop());

describe('the embedded database', () => {
  it('gets an account, an owner and a welcome on the first start', async () => {
    await start();
    const [, accountID, token] = /Account +(\S+)\s+Token +(\S+)/.exec(replica.stdout);
    owner = new Person({ url: replica.url, accountID, token });
    expect(await owner.unread()).toEqual(['Welcome to Rollcall']);
    await owner.addGroup({ name: 'Kept' });
  });

  it('listens on no port, and keeps its socket and secrets from other users', () => {
    const [, , , , socketFolder, address] = readFileSync(pidFile, 'utf8').split('\n');
    expect(address.trim()).toBe('');
    for (const path of [socketFolder, join(DATA_DIR, 'secrets.json'), join(DATA_DIR, 'postgres')])
      expect(statSync(path).mode & 0o077).toBe(0);
  });

  it('serves a command beside the server, and outlasts it', async () => {
    const { token } = JSON.parse((await rollcall(['token', 'create'], { DATA_DIR })).stdout);
    expect(await owner.with({ token }).get('/settings')).toHaveStatus(200);
  });

  it('comes back by itself when it is killed', async () => {
    process.kill(postgresPid(), 'SIGKILL');
    await eventually(() =>
      owner.addGroup({ name: 'After the crash', authID: crypto.randomUUID() }),
    );
  });

  it('stops after a kill -9 of the server, and keeps data and tokens', async () => {
    await owner.addGroup({ name: 'Last' });
    await replica.stop('SIGKILL');
    await eventually(isStopped);
    await start();
    expect(await owner.column('/groups', 'name')).toEqual(
      expect.arrayContaining(['Kept', 'After the crash', 'Last']),
    );
    expect(replica.stdout).toContain('rollcall token create');
    expect(replica.stdout).not.toContain('Bearer');
  });

  it('stops last on a shutdown, and serves commands without a server', async () => {
    expect(await replica.stop()).toBe(0);
    isStopped();
    const results = await Promise.all([
      rollcall(['account', 'list'], { DATA_DIR }),
      rollcall(['migrate'], { DATA_DIR }),
    ]);
    expect(results.map(({ stdout }) => stdout)).toEqual([
      expect.stringContaining(owner.accountID),
      'The database is up to date.\n',
    ]);
    await eventually(isStopped);
  });

  it("gives an empty --user nobody's token", async () => {
    expect(await rollcall(['token', 'create', '--user', ''], { DATA_DIR })).toMatchObject({
      code: 1,
      stdout: '',
    });
  });

  it('refuses files of another major version', async () => {
    writeFileSync(join(DATA_DIR, 'postgres/PG_VERSION'), '19\n');
    expect(await rollcall(['migrate'], { DATA_DIR })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^rollcall: .*PostgreSQL 19.*18\.\n$/),
    });
  });
});
