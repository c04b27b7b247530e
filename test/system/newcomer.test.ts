import { chmodSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, Program, run, scratchFolder } from '../support/processes';
import { Replica } from '../support/replica';
import { Person } from '../support/tenant';
import { eventually } from '../support/wait';
import { commandsIn, freshClone, paste } from './support/manual';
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

/** Pastes a page's blocks one by one into a shell. Each must print what its pattern matches. */
async function follow(shell, page, heading, patterns) {
  const text = readFileSync(join(clone, page), 'utf8');
  const blocks = [...text.slice(text.indexOf(heading)).matchAll(/^```sh\n(.*?)^```/gms)];
  for (const [index, [, block]] of blocks.entries()) {
    const start = shell.stdout.length;
    const printed = () => shell.stdout.slice(start).replace('\0', '');
    shell.child.stdin.write(`${block}printf '\\0'\n`);
    await eventually(
      () => expect(shell.stdout.includes('\0', start) || !shell.isRunning).toBe(true),
      60,
    );
    if (!shell.isRunning) throw new Error(`${block}failed:\n${printed()}${shell.stderr}`);
    await eventually(() => expect(printed()).toMatch(patterns[index]));
  }
  expect(blocks).toHaveLength(patterns.length);
}

async function followTheManual(options) {
  const shell = new Program('bash', ['-e', '-o', 'pipefail'], { ...options, detached: true });
  try {
    await follow(shell, 'README.md', '## Try it', [
      /^$/,
      /^member\n.*"items":\[\["oncall@example.com"\]\]/,
      /^Deployed\nThe nightly backup failed\n$/,
      /"items":\[\["Deployed","informational"\],\["The nightly backup failed","warning"\]\]/,
      /^\n\{"count":1,/,
    ]);
    await follow(shell, 'docs/reference/notifications.md', '# The inbox', [
      /"items":\[\["Storage"\]\]/,
      /^The disk is 95% full\n$/,
      /95% full', 'unread'.*'Deployed', 'unread'.*'Welcome to Rollcall', 'unread'/s,
      /^\{"count":3,.*"critical":1/,
      /^(?!.*95%).*has room again', 'unread'/s,
      /^(?!.*disk).*'Deployed', 'unread'/s,
      /'Deployed', 'read'.*'Welcome to Rollcall', 'archived'/s,
      /is broken', 'unread'.*41 passed', 'read'.*'Deployed', 'read' \]\s+\]/s,
      /event: notification\n.*is broken.*event: summary\nid: \d+\ndata: \{"count":1,/s,
    ]);
    await follow(shell, 'docs/reference/gateway.md', '# Protecting', [
      /^$/,
      /^$/,
      /^$/,
      /^reader@example.com\n$/,
      /^\n403\n$/,
      /"role":"owner","grants"/,
    ]);
    await follow(shell, 'docs/reference/scim.md', '# SCIM', [
      /^owner\n$/,
      /"totalResults":1,.*"title":"Engineer".*"groups":\[\{"display":"Engineering"\}\]/,
      /^member\n$/,
      /^false\n403\n$/,
    ]);
    shell.child.stdin.end(
      commandsIn('docs/reference/api.md') + commandsIn('docs/reference/access.md'),
    );
    expect([await shell.exited, shell.stderr]).toEqual([0, expect.not.stringContaining('curl')]);
  } catch (error) {
    // A replica or a gateway may still be running in the shell's process group.
    if (shell.isRunning) process.kill(-shell.child.pid);
    throw error;
  }
}

const builtAt = () => statSync(join(clone, 'dist/src/main.js')).mtimeMs;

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
  it("starts as root in a private folder, runs the manual's commands, and keeps it all", async () => {
    const options = { cwd: clone, env: {} };
    for (const name of ['PORT', 'UPSTREAM_PORT', 'ROLE_PORT', 'GROUP_PORT', 'OPERATOR_PORT'])
      options.env[name] = await freePort();
    const { owner } = await npmStart(options);
    expect(server.stderr).toMatch(/The data is in \/var\/lib\/rollcall/);
    expect(await paste(/^ +(curl .*)$/m.exec(server.stdout)[1], options)).toContain(
      'application/astra-unreadNotification"',
    );

    expect((await fetch(/Bell demo +(\S+)/.exec(server.stdout)[1])).status).toBe(200);

    const firstBuild = builtAt();
    await followTheManual(options);
    expect(builtAt()).toBe(firstBuild);

    const [member] = await owner.column('/users', 'id', { filter: 'email eq oncall@example.com' });
    const state = () =>
      Promise.all([
        owner.items('/events'),
        owner.column(`/users/${member}/unreadNotifications`, 'summary'),
      ]);
    const before = await state();
    expect(before[1]).toEqual([
      'The nightly backup failed',
      'Build 41 passed',
      'The main branch is broken',
      'The build passed',
    ]);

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
    const cwd = clone;
    await paste('node scripts/ensure-built.js', { cwd });
    const [source, stale] = [join(clone, 'src/broken.ts'), join(clone, 'dist/src/stale.js')];
    writeFileSync(source, "export const broken: number = 'text';");
    writeFileSync(stale, '');
    let wasMissing = false;
    const watch = setInterval(
      () => (wasMissing ||= !existsSync(join(clone, 'dist/src/main.js'))),
      20,
    );
    try {
      const before = builtAt();
      expect((await run('npm', ['run', 'build'], { cwd })).code).toBe(1);
      expect(builtAt()).toBe(before);
      rmSync(source);
      await paste('npm run build', { cwd });
      expect([wasMissing, existsSync(stale), builtAt() > before]).toEqual([false, false, true]);
    } finally {
      clearInterval(watch);
      rmSync(source, { force: true });
    }
  });
});

it.each([
  [
    'npm pack',
    async () =>
      join(clone, (await paste('npm pack --silent', { cwd: clone })).trim().split('\n').at(-1)),
  ],
  ['a git URL', () => `git+file://${clone}`],
])('installed from %s, rollcall serve does the main job', async (_name, source) => {
  const cwd = scratchFolder();
  await paste(`npm init -y && npm install --prefer-offline --no-audit ${await source()}`, { cwd });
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
