/** A row that wants another value of a unique key. */
export interface Move {
  id: string;
  from: string | null;
  to: string;
}

/** Who holds each value of a unique key, such as users' e-mail addresses. */
export class UniqueKeys {
  private readonly holders = new Map<string, string>();
  /** Rows that take a value which another gives up, as in a swap. They must be written together. */
  readonly entangled = new Set<string>();

  hold(key: string | null, id: string): void {
    if (key !== null) this.holders.set(key, id);
  }

  isHeld(key: string): boolean {
    return this.holders.has(key);
  }

  /** Makes every move whose target is free or will be, and returns the ids of those that moved. */
  settle(wanted: Move[]): Set<string> {
    const byTarget = new Map(wanted.toReversed().map((move) => [move.to, move]));
    const moves = new Map([...byTarget.values()].map((move) => [move.id, move]));
    for (const move of moves.values()) {
      const holder = this.holders.get(move.to);
      if (holder === undefined || moves.has(holder)) continue;
      // It stays, and so does whoever was waiting for its value, and so on.
      for (let stuck: Move | undefined = move; stuck && moves.delete(stuck.id);)
        stuck = byTarget.get(stuck.from ?? '');
    }
    for (const { id, to } of moves.values()) if (this.holders.has(to)) this.entangled.add(id);
    for (const { from } of moves.values()) this.holders.delete(from ?? '');
    for (const { id, to } of moves.values()) this.holders.set(to, id);
    return new Set(moves.keys());
  }
}
