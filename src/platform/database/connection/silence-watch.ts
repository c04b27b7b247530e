import type { Socket } from 'node:net';
import type { Connection } from './connection';

const TICKS_PER_SILENCE = 4;

/**
 * Notices when a connection waits for an answer and none of them has received a byte for a while.
 * That is either a slow statement or a server that is frozen or cut off, and TCP takes minutes to
 * tell. A healthy server that is busy or idle costs this watch nothing.
 */
export class SilenceWatch {
  private timer?: NodeJS.Timeout;
  private bytesRead = 0;
  private silentTicks = 0;
  private isChecking = false;

  /** @param check It is told of a silence, and gets a function that says whether that still lasts. */
  constructor(
    private readonly connections: () => Connection[],
    private readonly silenceMs: number,
    private readonly check: (isStillSilent: () => boolean) => Promise<void>,
  ) {}

  /** The watch stops by itself when no connection is left. */
  start(): void {
    this.timer ??= setInterval(() => this.tick(), this.silenceMs / TICKS_PER_SILENCE).unref();
  }

  private tick(): void {
    if (this.connections().length === 0) {
      clearInterval(this.timer);
      this.timer = undefined;
    }
    if (this.isChecking) return;
    this.silentTicks = this.isSilent() ? this.silentTicks + 1 : 0;
    this.bytesRead = this.countBytes();
    if (this.silentTicks < TICKS_PER_SILENCE) return;
    this.silentTicks = 0;
    this.isChecking = true;
    void this.check(() => this.isSilent()).finally(() => (this.isChecking = false));
  }

  private isSilent(): boolean {
    return (
      this.countBytes() <= this.bytesRead &&
      this.connections().some(({ readyForQuery }) => readyForQuery === false)
    );
  }

  private countBytes(): number {
    return this.connections().reduce(
      (sum, { connection }) => sum + (connection.stream as Socket).bytesRead,
      0,
    );
  }
}
