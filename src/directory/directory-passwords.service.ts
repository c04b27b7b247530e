import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { emailKey, trimEmail } from '../auth/email-key';
import { DatabaseService } from '../platform/database/database.service';
import { param, raw, sql } from '../platform/database/sql';
import { Problem } from '../platform/http/problem';
import { LogService } from '../platform/runtime/log.service';
import { User } from '../users/user.entity';
import { hasEmail } from '../auth/email-key';
import { EntryIdentity } from './entries/entry-identity.entity';
import { LdapUser } from './entries/entry.entities';
import { signInKey } from './entries/sign-in-name.entity';
import { authKeyText } from './ldap/auth-key-text';
import { ConnectorService, type ExpectedEntry } from './ldap/connector.service';
import { DirectoryFailure } from './ldap/directory.failure';
import { inferStableIDs } from './ldap/stable-ids';
import { Setting } from './settings/setting.entity';

@Injectable()
export class DirectoryPasswordsService {
  constructor(
    private readonly database: DatabaseService,
    private readonly connector: ConnectorService,
    private readonly log: LogService,
  ) {}

  /**
   * Returns the `emailKey` of the user who signs in by this name. A user's own address wins over
   * another's further address or account name. An unknown name stands for its trimmed form.
   */
  async emailKeyFor(accountID: string, typed: string): Promise<string> {
    const account = param.uuid(accountID);
    const trimmed = trimEmail(typed);
    const [named] = await this.database.for('strangers').query<{ key: string | null }>(sql`
      SELECT coalesce(
        (SELECT email_key FROM users WHERE account_id = ${account} AND ${hasEmail(raw('users'), typed)}),
        (SELECT email_key FROM users WHERE account_id = ${account} AND id = (
          SELECT user_id FROM sign_in_names WHERE account_id = ${account} AND key = ${signInKey(typed)})),
        (SELECT email_key FROM users WHERE account_id = ${account} AND id = (
          SELECT user_id FROM sign_in_names WHERE account_id = ${account} AND key = ${signInKey(trimmed)}))
      ) AS key`);
    return named?.key ?? emailKey(trimmed);
  }

  /** Binds as the user's entry. Throws 503 (problem 41) if the directory can't be reached. */
  async matches(user: User, password: string): Promise<boolean> {
    const { accountID } = user;
    const database = this.database.for(`sign-ins of ${accountID}`);
    const { currentConfig } = await database.withManager((manager) =>
      manager.findOneByOrFail(Setting, { accountID }),
    );
    if (!currentConfig.isEnabled) return false;
    const entry = await database.withManager((manager) => expectedEntryOf(manager, user));
    if (!entry) return false;
    try {
      return await this.connector.checkPassword(accountID, currentConfig, entry, password);
    } catch (error) {
      if (!(error instanceof DirectoryFailure)) throw error;
      // The caller has not signed in yet, so only the log gets the cause.
      this.log.warn("A sign-in can't reach the directory", error, { accountID });
      throw Problem.retryLater('notReady', "The directory can't be reached. Try again.", 10);
    }
  }
}

async function expectedEntryOf(
  manager: EntityManager,
  user: User,
): Promise<ExpectedEntry | undefined> {
  const entry = await entryOf(manager, user);
  if (!entry) return undefined;
  const { accountID, id, dn } = entry;
  const identity = await manager.findOneBy(EntryIdentity, { accountID, entryID: id });
  const authKey = authKeyText(entry.authKey);
  return {
    dn,
    knownIDs: (shown = {}) =>
      identity?.stableIDs ?? inferStableIDs({ accountID, id, authKey }, shown),
  };
}

/**
 * Returns the linked entry or, for a user created since the last sync, the one that the next sync
 * will link. The `authID` alone is never trusted, because whoever created the user chose it.
 */
async function entryOf(
  manager: EntityManager,
  { accountID, entryID, emailKey, authKey }: User,
): Promise<LdapUser | undefined> {
  if (entryID) return (await manager.findOneBy(LdapUser, { accountID, id: entryID })) ?? undefined;
  const [entry, another] = await manager.find(LdapUser, {
    where: { accountID, emailKey, isLinkable: true },
    take: 2,
  });
  if (!entry || another || (authKey && !entry.authKey.equals(authKey))) return undefined;
  return (await manager.existsBy(User, { accountID, entryID: entry.id })) ? undefined : entry;
}
