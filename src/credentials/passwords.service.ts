import { Injectable } from '@nestjs/common';
import { hash, verify } from '@node-rs/argon2';
import { isUtf8 } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { availableParallelism } from 'node:os';
import type { Change } from '../changes/change';
import { isUnreachable } from '../platform/database/database.errors';
import { invalidField } from '../platform/http/problem';
import { faultOf } from '../platform/http/validation/rules';
import { Turns } from '../platform/runtime/turns';
import { UserHooksService } from '../users/user-hooks.service';
import type { KeyStore } from './credential.dto';
import { Credential, obstaclesTo } from './credential.entity';
import { CREDENTIALS } from './credentials.collection';
import { PASSWORD_RULE } from './password.rule';

/** Argon2id runs at the least cost that OWASP recommends. A hash records its own parameters. */
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

/** Hashing gets half of the processors, and leaves one of Node's four threads for DNS and files. */
const MAX_HASHES = Math.min(3, Math.ceil(availableParallelism() / 2));

export type HashedPassword = Pick<Credential, 'secret' | 'mustChange'>;

@Injectable()
export class PasswordsService {
  private decoy?: Promise<string>;

  private readonly turns = new Turns({ total: MAX_HASHES });

  constructor(private readonly hooks: UserHooksService) {}

  /**
   * Runs `work`, which may hash one password at a time, under the replica's one cap on hashing.
   *
   * @param sender These take turns: a client's address for a sign-in, and else the account.
   */
  inTurn<T>(sender: string, signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
    return this.turns.run(sender, { signal }, () =>
      work().catch((error: unknown) => {
        // A sign-in reads the database in its turn, and those behind it would each wait in vain too.
        if (isUnreachable(error)) this.turns.failWaiting(error);
        throw error;
      }),
    );
  }

  async hash(cleartext: string, mustChange = false): Promise<HashedPassword> {
    return { secret: await hash(cleartext.normalize('NFC'), COST), mustChange };
  }

  hashKeyStore({ cleartext = '', change, ...others }: KeyStore): Promise<HashedPassword> {
    const [unknown] = Object.keys(others);
    if (unknown)
      throw invalidField(`keyStore.${unknown}`, 'is unknown; a password has cleartext and change');
    const bytes = Buffer.from(cleartext, 'base64');
    const fault = isUtf8(bytes) ? faultOf(PASSWORD_RULE, bytes.toString()) : 'must be UTF-8';
    if (fault) throw invalidField('keyStore.cleartext', `once decoded, ${fault}`);
    const mustChange =
      change === undefined ? 'false' : Buffer.from(change, 'base64').toString().trim();
    if (mustChange !== 'true' && mustChange !== 'false')
      throw invalidField('keyStore.change', 'must be the base64 of true or false');
    return this.hash(bytes.toString(), mustChange === 'true');
  }

  /** Takes as long without a credential as with one, so that time doesn't tell who has one. */
  async matches(credential: Credential | undefined, cleartext: string): Promise<boolean> {
    const secret = credential?.secret ?? (await (this.decoy ??= hash(randomUUID(), COST)));
    return (await verify(secret, cleartext.normalize('NFC'))) && credential !== undefined;
  }

  async replace(change: Change, credential: Credential, hashed: HashedPassword): Promise<void> {
    await change.update(CREDENTIALS, credential, hashed);
    await this.endSignIns(change, credential);
  }

  /** Gives the user this password, whether or not they have one, and lifts what would keep it from use. */
  async set(change: Change, userID: string, hashed: HashedPassword): Promise<void> {
    const stored = await change.manager.findOneBy(Credential, {
      accountID: change.accountID,
      userID,
    });
    if (!stored) {
      await change.insert(CREDENTIALS, {
        ...hashed,
        name: userID,
        keyType: 'passwordHash',
        userID,
      });
      return;
    }
    const obstacles = obstaclesTo(stored);
    await change.update(CREDENTIALS, stored, {
      ...hashed,
      isValid: true,
      validFrom: obstacles.includes('validFromTimestamp') ? null : undefined,
      validUntil: obstacles.includes('validUntilTimestamp') ? null : undefined,
    });
    await this.endSignIns(change, stored);
  }

  async endSignIns(change: Change, { userID }: Credential): Promise<void> {
    if (userID) await this.hooks.run('passwordChanged', change, userID);
  }
}
