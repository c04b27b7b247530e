import { BIN, Program } from './processes';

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

  static async start(settings, { bin = BIN, node = process.execPath, ...options } = {}) {
    const replica = new Replica(node, [bin, 'serve'], {
      ...options,
      env: { PORT: '0', ...settings },
    });
    [, replica.url] = await replica.prints(/"url":"([^"]+)","msg":"listening"/);
    return replica;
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
