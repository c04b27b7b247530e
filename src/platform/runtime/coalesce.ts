import { setImmediate as nextTurn } from 'node:timers/promises';

interface Call<In, Out> {
  input: In;
  signal?: AbortSignal;
  resolve: (output: Out) => void;
  reject: (error: unknown) => void;
}

interface Batching {
  /** One call of `many` gets at most this many inputs, which bounds how long it can take. */
  most?: number;
  /** A key's next call of `many` doesn't wait for the last, so only those that arrive together share one. */
  overlaps?: boolean;
}

/**
 * Makes one call of `many` serve the calls with one key that arrive together, or while its previous
 * call for that key runs. Each result is still fetched after it was asked for: this shares work, and
 * caches nothing. Keys don't wait for each other, and nothing is kept for one that is idle.
 */
export function coalesce<In, Out>(
  many: (key: string, inputs: In[]) => Promise<Out[]>,
  { most = 256, overlaps = false }: Batching = {},
): (key: string, input: In, signal?: AbortSignal) => Promise<Out> {
  const queues = new Map<string, Call<In, Out>[]>();

  async function serve(
    key: string,
    calls: Call<In, Out>[],
    waiting: Call<In, Out>[],
  ): Promise<void> {
    const leftOver = waiting.length;
    try {
      const inputs = calls.map(({ input }) => input);
      const outputs = await many(key, inputs);
      calls.forEach(({ resolve }, index) => resolve(outputs[index] as Out));
    } catch (error) {
      // Those who were left over would only wait for the same error, one time-out after another.
      for (const { reject } of [...calls, ...waiting.splice(0, leftOver)]) reject(error);
    }
  }

  async function drain(key: string): Promise<void> {
    do {
      await nextTurn();
      const waiting = (queues.get(key) ?? []).filter(({ signal, reject }) => {
        if (signal?.aborted) reject(signal.reason);
        return !signal?.aborted;
      });
      const calls = waiting.splice(0, most);
      queues.set(key, waiting);
      if (overlaps) void serve(key, calls, []);
      else await serve(key, calls, waiting);
    } while (queues.get(key)?.length);
    queues.delete(key);
  }

  return (key, input, signal) =>
    new Promise((resolve, reject) => {
      const call = { input, signal, resolve, reject };
      if (queues.get(key)?.push(call)) return;
      queues.set(key, [call]);
      void drain(key);
    });
}
