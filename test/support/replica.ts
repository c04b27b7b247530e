import { once } from 'node:events';
import { join } from 'node:path';
import { BIN, NO_ENV_FILE, Program, withCodeCache } from './processes';

/** The settings of the two replicas that all tests share. */
export function sharedSettings() {
  return JSON.parse(process.env.TEST_SETTINGS);
}

export function sharedUrls() {
  return JSON.parse(process.env.TEST_REPLICAS);
}

/** The built service, as a process of its own. */
export class Replica extends Program {
  url;
  aheadMs = 0;

  /**
   * `intervals` replaces some of those in src/platform/config/intervals.ts, and `hasClock` makes
   * `advanceClock` work. Another `bin` or `node` is run just as a user would run it, unless the
   * settings give that `bin` a CODE_CACHE.
   */
  static async start(settings, { bin, node, intervals, hasClock, ...options } = {}) {
    if (bin && intervals) throw new Error('Only this checkout can be started with intervals.');
    const args = [
      ...(hasClock ? ['--require', join(__dirname, 'clock.js')] : []),
      ...(intervals
        ? [join(__dirname, 'serve-with-intervals.js'), JSON.stringify(intervals)]
        : [bin ?? BIN, 'serve']),
    ];
    const replica = new Replica(
      node ?? process.execPath,
      node || (bin && !settings.CODE_CACHE) ? args : withCodeCache(args),
      {
        ...(hasClock && { stdio: ['pipe', 'pipe', 'pipe', 'ipc'] }),
        ...options,
        env: { PORT: '0', ...NO_ENV_FILE, ...settings },
      },
    );
    [, replica.url] = await replica.prints(/"url":"([^"]+)","msg":"listening"/);
    return replica;
  }

  /** Moves this replica's clock forward, which also ends the pauses that are over by then. */
  async advanceClock(ms) {
    this.aheadMs += ms;
    this.child.send(ms);
    await once(this.child, 'message');
  }

  /** The time by this replica's clock. */
  now() {
    return Date.now() + this.aheadMs;
  }

  get log() {
    const lines = this.stdout.split('\n').slice(0, -1);
    return lines.filter((line) => line.startsWith('{')).map((line) => JSON.parse(line));
  }
}

/** Returns a function that starts a replica on the shared database, until the file's tests end. */
export function useReplicas() {
  const started = [];
  afterAll(() => Promise.all(started.map((replica) => replica.stop())));
  return async (settings = {}, options = {}) => {
    const replica = await Replica.start({ ...sharedSettings(), ...settings }, options);
    started.push(replica);
    return replica;
  };
}
