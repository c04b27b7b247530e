import { parse as parseContentType } from 'content-type';
import { isAscii } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import { TextDecoder } from 'node:util';
import getRawBody from 'raw-body';
import { invalidBody, Problem } from './problem';
import { truncate } from './text';

export const MIB = 1024 * 1024;

const READ_LIMIT_MS = 60_000;
const JSON_TYPE = /^(application\/(.+\+)?json|text\/plain|application\/x-www-form-urlencoded)$/;
const BYTE_ORDER_MARKS = Object.entries({ efbbbf: 'utf-8', fffe: 'utf-16le', feff: 'utf-16be' });

/**
 * Reads the body. Call it only after the guard, so that strangers can't fill the memory.
 *
 * @param room Once more than this many bytes have come, reading pauses until `makeRoom` gives more.
 */
export async function readBytes(
  request: IncomingMessage,
  limit: number,
  room: number,
  makeRoom: (received: number) => Promise<number>,
): Promise<Buffer> {
  const tooSlow = (): void => void (request.isPaused() || stopReading(request, new Error('slow')));
  const timer = request.complete ? undefined : setTimeout(tooSlow, READ_LIMIT_MS);
  let [received, waiting] = [0, Promise.resolve()];
  const measure = (chunk: Buffer): void => {
    received += chunk.length;
    if (received <= room || received > limit) return;
    request.pause();
    waiting = makeRoom(received).then((more) => {
      room = more;
      timer?.refresh();
      request.resume();
    });
    waiting.catch((error: unknown) => stopReading(request, error));
  };
  try {
    const length = request.headers['content-length'];
    const bytes = await getRawBody(request.on('data', measure), { limit, length });
    // The chunk that needed the room may have been the last.
    await waiting;
    return bytes;
  } catch (error) {
    // A client that is still sending would otherwise never get to read the answer.
    request.off('data', measure).resume();
    if (error instanceof Problem) throw error;
    if ((error as { status?: number }).status === 413) {
      throw Problem.of('bodyTooLarge', `Send at most ${limit / MIB} MiB.`);
    }
    throw Problem.of(
      'invalidBody',
      `The body was cut short, or took over ${READ_LIMIT_MS / 1000} s. Send it again.`,
      { connection: 'close' },
    );
  } finally {
    clearTimeout(timer);
  }
}

/** Makes a `readBytes` that is under way fail. A `Problem` becomes the answer. */
export function stopReading(request: IncomingMessage, error: unknown): void {
  if (request.listenerCount('error') > 0) request.emit('error', error);
}

/**
 * Returns the charset that the headers declare. If they describe a body that can't be read as JSON,
 * the answer is 400 (problem 12).
 */
export function declaredCharset({ headers }: IncomingMessage): string {
  const hasBody =
    headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;
  if (!hasBody) return 'utf-8';
  if ((headers['content-encoding'] || 'identity') !== 'identity') {
    throw invalidHeader('Content-Encoding', 'is not supported; send the body uncompressed');
  }
  const { type, charset = 'utf-8' } = mediaTypeOf(headers['content-type'] || 'application/json');
  if (!JSON_TYPE.test(type)) {
    throw invalidHeader('Content-Type', 'must be application/json or an application/…+json type');
  }
  try {
    // TextDecoder takes ASCII for Windows-1252, in which any byte is valid.
    return /^(us-)?ascii$/i.test(charset) ? 'ascii' : new TextDecoder(charset).encoding;
  } catch {
    throw invalidHeader(
      'Content-Type',
      `names the unknown charset "${truncate(charset)}"; send UTF-8`,
    );
  }
}

/** A byte-order mark wins over the declared charset. Nothing is ever replaced or guessed. */
export function decodeText(bytes: Buffer, declared: string): string {
  const start = bytes.toString('hex', 0, 3);
  const charset = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? declared;
  try {
    // Other charsets are decoded as a stream, since the one-shot path of some Node releases reads
    // Windows-1252 as Latin-1.
    const decoder = new TextDecoder(charset, { fatal: true });
    const text =
      charset === 'utf-8'
        ? decoder.decode(bytes)
        : decoder.decode(bytes, { stream: true }) + decoder.decode();
    if (!text.includes('\0') && (charset !== 'ascii' || isAscii(bytes))) return text;
  } catch {
    // The problem below covers this, as well as the NUL bytes of UTF-16 without a byte-order mark.
  }
  throw invalidBody(
    `The body is not valid in the encoding ${charset.toUpperCase()}. Save it as UTF-8, or declare its encoding, as in "Content-Type: application/json; charset=windows-1252".`,
  );
}

function mediaTypeOf(header: string): { type: string; charset?: string } {
  try {
    const { type, parameters } = parseContentType(header.replace(/[;\s]$/, ''));
    return { type, charset: parameters.charset };
  } catch {
    return { type: '' };
  }
}

function invalidHeader(name: string, reason: string): Problem {
  return Problem.params('invalidHeaders', { name, reason });
}
