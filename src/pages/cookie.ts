import { hash, randomBytes } from 'node:crypto';

const SECRET = /^[\w-]{43}$/;

/** Returns 256 random bits, in a form that needs no escaping in a cookie or a URL. */
export function newSecret(): string {
  return randomBytes(32).toString('base64url');
}

export function hashOfSecret(secret: string): Buffer {
  return hash('sha256', secret, 'buffer');
}

/**
 * Reads and writes one cookie, which is for its host alone and hidden from scripts. The usual parsers
 * keep only the first cookie of a name, and over plain http that can be one which a sibling host planted.
 */
export class Cookie {
  readonly name: string;

  constructor(
    name: string,
    private readonly isSecure: boolean,
  ) {
    // A browser takes a cookie with this prefix only from the very host, over https.
    this.name = isSecure ? `__Host-${name}` : name;
  }

  /** Returns its values. Ours has the shortest path and is usually the newest, so the last comes first. */
  valuesIn(header = ''): string[] {
    const start = `${this.name}=`;
    return header
      .split(';')
      .map((pair) => pair.trim())
      .filter((pair) => pair.startsWith(start))
      .map((pair) => pair.slice(start.length))
      .reverse();
  }

  /** Returns its value, if that looks like a `newSecret`. */
  secretIn(header: string | undefined): string | undefined {
    return this.valuesIn(header).find((value) => SECRET.test(value));
  }

  /** Returns a `Set-Cookie` header. Without `seconds`, the cookie lasts until the browser closes. */
  set(value: string, seconds?: number): string {
    const age = seconds === undefined ? '' : `; Max-Age=${seconds}`;
    return `${this.name}=${value}; Path=/; HttpOnly; SameSite=Lax${this.isSecure ? '; Secure' : ''}${age}`;
  }

  clear(): string {
    return this.set('', 0);
  }
}
