const MEMORY_MS = 5000;

/** Knows whether several accounts have been active lately. One that is alone needs no holding back. */
export class Neighbours {
  private lastKey?: string;
  private lastChangeAt = -Infinity;

  get areActive(): boolean {
    return performance.now() - this.lastChangeAt < MEMORY_MS;
  }

  note(key: string): void {
    if (key !== (this.lastKey ?? key)) this.lastChangeAt = performance.now();
    this.lastKey = key;
  }
}
