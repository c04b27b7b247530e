import { createPublicKey, type KeyObject } from 'node:crypto';
import { isJsonObject, type JsonObject } from '../platform/http/json';

const CURVES: Record<string, string> = { ES256: 'P-256', ES384: 'P-384', ES512: 'P-521' };

/** Holds those keys of a provider's JSON Web Key Set that can verify a signature. */
export class KeySet {
  private readonly keys: { jwk: JsonObject; key: KeyObject }[];

  constructor(document: unknown) {
    const listed = isJsonObject(document) && document.keys;
    if (!Array.isArray(listed) || !listed.every(isJsonObject))
      throw new Error('The answer is no JSON Web Key Set');
    this.keys = listed.filter(isForVerifying).flatMap((jwk) => {
      try {
        return { jwk, key: createPublicKey({ key: jwk, format: 'jwk' }) };
      } catch {
        // A key of an unknown kind must not spoil the others.
        return [];
      }
    });
  }

  /** Gives the key that fits a token's header, unless several do. */
  find({ alg, kid }: JsonObject): KeyObject | undefined {
    const curve = CURVES[alg as string];
    const fitting = this.keys.filter(
      ({ jwk }) =>
        (curve ? jwk.crv === curve : jwk.kty === 'RSA') &&
        (typeof kid !== 'string' || jwk.kid === kid) &&
        (typeof jwk.alg !== 'string' || jwk.alg === alg),
    );
    return fitting.length === 1 ? fitting[0]?.key : undefined;
  }
}

/** A key whose private part `d` is published proves nothing. */
function isForVerifying({ use, key_ops: operations, d }: JsonObject): boolean {
  return (
    (typeof use !== 'string' || use === 'sig') &&
    (!Array.isArray(operations) || operations.includes('verify')) &&
    d === undefined
  );
}
