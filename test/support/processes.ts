import { spawn } from 'node:child_process';
import { chmodSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from './wait';

export { freePort } from './loopback';

export const ROOT = join(__dirname, '../..');
export const BIN = join(ROOT, 'bin/rollcall.js');

/** What a program needs to run, and none of the developer's own Rollcall settings. */
function cleanEnv(env = {}) {
  const kept = Object.entries(process.env).filter(([name]) =>
    /^(PATH|HOME|CODE_CACHE|NODE_EXTRA_CA_CERTS|npm_config_(registry|cafile|cache)|https?_proxy|no_proxy)$/i.test(
      name,
    ),
  );
  return { ...Object.fromEntries(kept), ...env };
}

/** A running program, with all that it has printed. */
export class Program {
  stdout = '';
  stderr = '';
  child;
  exited;

  constructor(command, args, options = {}) {
    this.child = spawn(command, args, { stdio: 'pipe', ...options, env: cleanEnv(options.env) });
    this.child.stdout.setEncoding('utf8').on('data', (text) => (this.stdout += text));
    this.child.stderr.setEncoding('utf8').on('data', (text) => (this.stderr += text));
    this.child.on('error', (error) => (this.stderr += error.message));
    this.exited = new Promise((resolve) =>
      this.child.on('close', (code, signal) => resolve(code ?? signal)),
    );
  }

  get isRunning() {
    return this.child.exitCode === null && this.child.signalCode === null;
  }

  async prints(pattern, seconds = 90) {
    const find = () => pattern.exec(this.stdout + this.stderr);
    const failure = () => new Error(`Never printed ${pattern}:\n${this.stdout}${this.stderr}`);
    await eventually(() => {
      if (!find() && this.isRunning) throw failure();
    }, seconds);
    if (!find()) throw failure();
    return find();
  }

  stop(signal = 'SIGINT') {
    this.child.kill(signal);
    return this.exited;
  }
}

export async function run(command, args, options = {}) {
  const program = new Program(command, args, options);
  program.child.stdin.on('error', () => undefined).end(options.input);
  const code = await program.exited;
  return { code, stdout: program.stdout, stderr: program.stderr };
}

/** The output of a program that has to succeed. */
export async function outputOf(command, args, options = {}) {
  const { code, stdout, stderr } = await run(command, args, options);
  if (code !== 0)
    throw new Error(`${command} ${args.join(' ')} ended with ${code}:\n${stdout}${stderr}`);
  return stdout;
}

/** Without this, the service would read the developer's own `.env`. */
export const NO_ENV_FILE = { ENV_FILE: '/dev/null' };

/** With these arguments, Node starts a script of this checkout in a third of the time. */
export function withCodeCache(args) {
  if (!process.env.CODE_CACHE) return args;
  const flags = JSON.parse(process.env.TEST_NODE_FLAGS ?? '[]');
  return [...flags, '--require', join(__dirname, 'code-cache.js'), ...args];
}

export function rollcall(args, env = {}, options = {}) {
  return run(process.execPath, withCodeCache([BIN, ...args]), {
    ...options,
    env: { ...NO_ENV_FILE, ...(options.env ?? env) },
  });
}

/** Removed with the rest when the run ends. Other users can pass through, as servers need to. */
export function scratchFolder() {
  const folder = mkdtempSync(join(process.env.TEST_FOLDER, 't'));
  chmodSync(folder, 0o755);
  return folder;
}

/** Listens on a free port of the loopback, and returns the port. */
export function listen(server, host = '127.0.0.1') {
  return new Promise((resolve) => server.listen(0, host, () => resolve(server.address().port)));
}
