import { Injectable } from '@nestjs/common';
import {
  createCipheriv,
  createDecipheriv,
  createHmac,
  createSecretKey,
  type KeyObject,
  randomBytes,
} from 'node:crypto';
import { Secrets } from '../platform/config/secrets';

const [IV_BYTES, TAG_BYTES] = [12, 16];

/**
 * Lets a browser carry a value that it can neither read nor change, so that any replica can take the
 * next step. The keys follow `JWT_SECRET` and its predecessors.
 */
@Injectable()
export class SealsService {
  private readonly keys: KeyObject[];

  constructor({ jwtSecret, previousJwtSecrets }: Secrets) {
    this.keys = [jwtSecret, ...previousJwtSecrets].map((secret) =>
      createSecretKey(createHmac('sha256', secret).update('seals').digest()),
    );
  }

  /** @param purpose The seal opens only for the same text, so name the account in it. */
  seal(purpose: string, value: object, expiresAtMs: number): string {
    const iv = randomBytes(IV_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.keys[0] as KeyObject, iv);
    cipher.setAAD(Buffer.from(purpose));
    const secret = [cipher.update(JSON.stringify([expiresAtMs, value])), cipher.final()];
    return Buffer.concat([iv, cipher.getAuthTag(), ...secret]).toString('base64url');
  }

  /** Returns the value, unless the seal is damaged, has expired or is for another purpose. */
  open(purpose: string, sealed: string): unknown {
    const bytes = Buffer.from(sealed, 'base64url');
    // Base64 has several spellings for the same bytes, and a seal has one.
    if (bytes.length <= IV_BYTES + TAG_BYTES || bytes.toString('base64url') !== sealed) return;
    for (const key of this.keys) {
      const text = decrypt(key, purpose, bytes);
      if (!text) continue;
      const [expiresAtMs, value] = JSON.parse(text) as [number, object];
      return expiresAtMs > Date.now() ? value : undefined;
    }
    return undefined;
  }
}

function decrypt(key: KeyObject, purpose: string, bytes: Buffer): string | undefined {
  const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, IV_BYTES));
  decipher.setAAD(Buffer.from(purpose));
  decipher.setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
  const plain = decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES));
  try {
    decipher.final();
    return plain.toString();
  } catch {
    return undefined;
  }
}
