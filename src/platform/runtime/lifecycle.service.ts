import { Injectable } from '@nestjs/common';
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { LogService } from './log.service';

/** A loop that keeps failing says so this often. */
const REMINDER_MS = 60_000;

/** Tracks whether a replica is ready or stopping, and runs its polls while it serves. */
@Injectable()
export class LifecycleService {
  /** Stays false until start-up completes, and is false again as soon as a shutdown begins. */
  isReady = false;

  private readonly polls: (() => Promise<void>)[] = [];
  private readonly stoppers: (() => unknown)[] = [];
  private readonly stopping = new AbortController();
  private loops: Promise<void>[] = [];

  constructor(private readonly log: LogService) {}

  get isStopping(): boolean {
    return this.stopping.signal.aborted;
  }

  /** Repeats a poll of this replica's own while it serves. Work on stored data is a `Job` instead. */
  every(name: string, pauseMs: number, poll: () => Promise<unknown>): void {
    this.polls.push(() => this.repeat(name, pauseMs, poll));
  }

  onStop(stop: () => unknown): void {
    this.stoppers.push(stop);
  }

  start(): void {
    // Each loop listens while it pauses.
    setMaxListeners(0, this.stopping.signal);
    this.isReady = true;
    this.loops = this.polls.map((start) => start());
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.all([...this.stoppers.map((stop) => stop()), ...this.loops]);
  }

  private async repeat(name: string, pauseMs: number, poll: () => Promise<unknown>): Promise<void> {
    let quietUntil = 0;
    while (!this.isStopping) {
      try {
        await poll();
        quietUntil = 0;
      } catch (error) {
        if (performance.now() >= quietUntil) {
          this.log.warn(`${name} failed and will be retried`, error);
          quietUntil = performance.now() + REMINDER_MS;
        }
      }
      await sleep(pauseMs, undefined, { signal: this.stopping.signal }).catch(() => undefined);
    }
  }
}
