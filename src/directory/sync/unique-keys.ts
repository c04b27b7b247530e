/**
 * The directory may rename many entries between two syncs, and their rows' unique keys (an e-mail
 * address, a DN) have to follow without violating a constraint. `UniqueKeys` works that out in
 * memory, for one key. It is told who holds each value, and then given all wanted moves at once.
 *
 * A move succeeds if its target is free, or if the target's holder moves away too, so chains and
 * swaps work. If several rows want one value, only the first may have it. A row whose target stays
 * taken keeps its old value, which in turn blocks the row that wanted that one, and so on.
 */

/** Asks for a row's unique key to change from one value to another. */
export interface Move {
  id: string;
  from: string | null;
  to: string;
}

export class UniqueKeys {
  private readonly holders = new Map<string, string>();
  /** These rows take a value that another gives up, so `SyncRun.updateUnchanged` writes them last. */
  readonly takingOver = new Set<string>();

  hold(key: string | null, id: string): void {
    if (key !== null) this.holders.set(key, id);
  }

  release(key: string): void {
    this.holders.delete(key);
  }

  isHeld(key: string): boolean {
    return this.holders.has(key);
  }

  /** Makes every move whose target is free or will be, and returns the ids of those that moved. */
  applyMoves(wanted: Move[]): Set<string> {
    const byTarget = new Map(wanted.toReversed().map((move) => [move.to, move]));
    const moves = new Map([...byTarget.values()].map((move) => [move.id, move]));
    for (const move of moves.values()) {
      const holder = this.holders.get(move.to);
      if (holder === undefined || moves.has(holder)) continue;
      // This row can't move, so neither can the row that wanted its value, and so on.
      for (let stuck: Move | undefined = move; stuck && moves.delete(stuck.id);)
        stuck = byTarget.get(stuck.from ?? '');
    }
    for (const { id, to } of moves.values()) if (this.holders.has(to)) this.takingOver.add(id);
    for (const { from } of moves.values()) this.holders.delete(from ?? '');
    for (const { id, to } of moves.values()) this.holders.set(to, id);
    return new Set(moves.keys());
  }
}
