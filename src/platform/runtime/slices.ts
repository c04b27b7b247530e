import { setImmediate as nextTurn } from 'node:timers/promises';
import { Turns } from './turns';

const SLICE_MS = 0.5;

/** This is long work that yields wherever it may be paused. Each step between must be short. */
export type Steps<Result = void> = Generator<void, Result, void>;

/** Says for whom work is done. A `Scope` is one. */
export interface OnBehalfOf {
  /** Work of which an account can start any amount must have this. The rest counts as one account's. */
  accountID?: string;
  /** Once it has aborted, the work ends at its next pause, with the signal's reason. */
  signal?: AbortSignal;
}

const slices = new Turns({ total: 1 });

/**
 * Does long work, and lets requests be answered in between. However many such runs there are,
 * together they take one slice from each turn of the event loop, and the accounts take turns at that.
 */
export async function runInSlices<Result>(
  steps: Steps<Result>,
  { accountID = '', signal }: OnBehalfOf = {},
): Promise<Result> {
  let pauseAt = performance.now() + SLICE_MS;
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() < pauseAt) continue;
    await slices.run(accountID, {}, nextTurn);
    signal?.throwIfAborted();
    pauseAt = performance.now() + SLICE_MS;
  }
}

/** Loops over very many items, as `runInSlices` does over steps. */
export function forEachInSlices<T>(
  items: Iterable<T>,
  visit: (item: T) => void,
  behalf?: OnBehalfOf,
): Promise<void> {
  function* steps(): Steps {
    for (const item of items) {
      yield;
      visit(item);
    }
  }
  return runInSlices(steps(), behalf);
}
