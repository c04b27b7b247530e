import { chmodSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, Program, ROOT, run, scratchFolder } from '../support/processes';
import { Replica } from '../support/replica';
import { Person } from '../support/tenant';
import { follow, freshClone, paste } from './support/manual';
import { NOBODY } from './support/postgres';

let clone, server;

async function npmStart(options) {
  server = new Program('npm', ['start'], { ...options, detached: true });
  const [, pid, url] = await server.prints(/"pid":(\d+).*"url":"([^"]+)","msg":"listening"/, 200);
  const [, accountID, token] = /Account +(\S+)(?:\s+Token +(\S+))?/.exec(server.stdout);
  return { pid: Number(pid), owner: new Person({ url, accountID, token }) };
}

/** A terminal sends it to the whole process group. */
async function pressCtrlC() {
  if (server?.isRunning) process.kill(-server.child.pid, 'SIGINT');
  await server?.exited;
}

const builtAt = (folder = clone) => statSync(join(folder, 'dist/src/main.js')).mtimeMs;

beforeAll(async () => {
  const home = scratchFolder();
  clone = await freshClone(join(home, 'rollcall'));
  chmodSync(home, 0o700);
});
afterEach(pressCtrlC);
afterAll(() => {
  const pointer = join(clone, '.rollcall/location');
  if (existsSync(pointer)) rmSync(readFileSync(pointer, 'utf8'), { recursive: true });
});

describe('a fresh clone', () => {
  it("starts as root in a private folder, runs the README's commands, and keeps it all", async () => {
    const options = { cwd: clone, env: { PORT: await freePort() } };
    const { owner } = await npmStart(options);
    expect(server.stderr).toMatch(/The data is in \/var\/lib\/rollcall/);
    expect(await paste(/^ +(curl .*)$/m.exec(server.stdout)[1], options)).toContain(
      'application/astra-unreadNotification"',
    );

    expect((await fetch(/Bell demo +(\S+)/.exec(server.stdout)[1])).status).toBe(200);

    const firstBuild = builtAt();
    const unread = /\["The nightly backup failed","warning"\]\]/;
    await follow('README.md', [/^$/, unread], { ...options, heading: 'Try it' });
    expect(builtAt()).toBe(firstBuild);

    const state = () => Promise.all([owner.items('/events'), owner.unread()]);
    const before = await state();
    expect(before[1]).toEqual(['Welcome to Rollcall', 'The nightly backup failed']);

    await pressCtrlC();
    const { pid } = await npmStart(options);
    expect(await state()).toEqual(before);
    process.kill(pid, 'SIGKILL');
    await server.exited;
    await npmStart(options);
    expect(await state()).toEqual(before);
  });

  it('starts as an ordinary user, and stops when npm is told to', async () => {
    const HOME = scratchFolder();
    await paste(
      `cp -a ${clone} ${HOME}/rollcall && rm -r ${HOME}/rollcall/.rollcall && chown -R ${NOBODY.uid} ${HOME}`,
    );
    const { owner } = await npmStart({
      cwd: join(HOME, 'rollcall'),
      env: { HOME, PORT: '0' },
      ...NOBODY,
    });
    expect(await owner.unread()).toEqual(['Welcome to Rollcall']);
    expect(existsSync(join(HOME, 'rollcall/.rollcall/postgres'))).toBe(true);
    await server.stop('SIGTERM');
    expect(server.stdout).toContain('"msg":"stopping"');
  });

  it('keeps a working dist through a build and after a failed one, and drops what is stale', async () => {
    // The service is replaced by one line, which compiles far sooner.
    const cwd = await freshClone();
    await paste(
      `rm -r src migrations && mkdir -p src migrations dist/src && ln -s ${ROOT}/node_modules . &&
       echo 'export const port = 1;' > src/main.ts && touch dist/src/main.js`,
      { cwd },
    );
    const [source, stale] = [join(cwd, 'src/broken.ts'), join(cwd, 'dist/src/stale.js')];
    writeFileSync(source, "export const broken: number = 'text';");
    writeFileSync(stale, '');
    let wasMissing = false;
    const watch = setInterval(
      () => (wasMissing ||= !existsSync(join(cwd, 'dist/src/main.js'))),
      20,
    );
    try {
      const before = builtAt(cwd);
      expect((await run('npm', ['run', 'build'], { cwd })).code).toBe(1);
      expect(builtAt(cwd)).toBe(before);
      rmSync(source);
      await paste('npm run build', { cwd });
      expect([wasMissing, existsSync(stale), builtAt(cwd) > before]).toEqual([false, false, true]);
    } finally {
      clearInterval(watch);
    }
  });
});

it('installed from a git URL, rollcall serve does the main job, with the files that npm pack takes', async () => {
  const cwd = scratchFolder();
  await paste(`npm init -y && npm install --prefer-offline --no-audit git+file://${clone}`, {
    cwd,
  });
  const [{ files }] = JSON.parse(await paste('npm pack --dry-run --json --silent', { cwd: clone }));
  const installed = await paste(`find . -path ./node_modules -prune -o -type f -printf '%P\\n'`, {
    cwd: join(cwd, 'node_modules/rollcall'),
  });
  expect(files.map(({ path }) => path).sort()).toEqual(installed.trim().split('\n').sort());

  const replica = await Replica.start({}, { cwd, bin: 'node_modules/.bin/rollcall' });
  try {
    const grant = await run('npx', ['--no', 'rollcall', 'token', 'create'], { cwd });
    const owner = new Person({ url: replica.url, ...JSON.parse(grant.stdout) });
    expect((await owner.addGroup({ authID: 'CN=Packaged' })).name).toBe('Packaged');
    expect(await owner.unread()).toEqual(['Welcome to Rollcall']);
    expect((await fetch(`${replica.url}/docs/swagger-ui-bundle.js`)).status).toBe(200);
    for (const page of ['inbox.js', 'demo'])
      expect(await (await fetch(`${replica.url}/${page}`)).text()).toContain('rollcall-inbox');
  } finally {
    await replica.stop();
  }
});
