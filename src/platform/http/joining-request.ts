import { IncomingMessage } from 'node:http';

const LEAST_BYTES = 1024;

/**
 * A request that passes its body on in pieces of some size. A client chooses its chunks, and Node
 * makes an object of over 100 bytes for each. So a body that came a byte at a time would take a
 * hundred times its room, also while nobody reads it yet.
 */
export class JoiningRequest extends IncomingMessage {
  /** The small pieces gather here, with a character for each byte. */
  private pending = '';

  /** @param piece It is null at the end of the body. */
  override push(piece: Buffer | null): boolean {
    if (piece && piece.length < LEAST_BYTES) {
      this.pending += piece.toString('latin1');
      return this.pending.length < LEAST_BYTES || this.pushPending();
    }
    if (this.pending) this.pushPending();
    return super.push(piece);
  }

  private pushPending(): boolean {
    const bytes = Buffer.from(this.pending, 'latin1');
    this.pending = '';
    return super.push(bytes);
  }
}
