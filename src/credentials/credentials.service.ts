import { Injectable } from '@nestjs/common';
import { assertHolds } from '../auth/rank.rules';
import { rankOf } from '../auth/roles';
import type { Scope } from '../auth/scope';
import { CollectionReader, notFound } from '../collections/collection.reader';
import type { ListQuery } from '../collections/list-query';
import { keepsInstant } from '../database/columns';
import { Database } from '../database/database';
import { sql, uuid } from '../database/sql';
import type { Change, Values } from '../events/change';
import { Changes } from '../events/changes.service';
import { isUuid } from '../http/ids';
import { invalidField } from '../http/problem';
import type { Payload, Representation } from '../http/representation';
import { assertUnchanged } from '../http/validation/resource.dto';
import { UserHooks } from '../users/user-hooks';
import { User } from '../users/user.entity';
import type { CreateCredentialDto, UpdateCredentialDto } from './credential.dto';
import { Credential } from './credential.entity';
import { CREDENTIALS } from './credentials.collection';
import { Passwords } from './passwords.service';
import { Vault } from './vault.service';

@Injectable()
export class CredentialsService {
  constructor(
    private readonly database: Database,
    private readonly reader: CollectionReader,
    private readonly changes: Changes,
    private readonly passwords: Passwords,
    private readonly vault: Vault,
    hooks: UserHooks,
  ) {
    hooks.on('deleting', (change, userID) => change.removeWhere(CREDENTIALS, { userID }));
  }

  list({ accountID, caller }: Scope, query: ListQuery): Promise<Payload> {
    const own = caller.rank < rankOf('admin') ? sql`r.user_id = ${uuid(caller.userID)}` : undefined;
    return this.reader.list(CREDENTIALS.within(accountID, own), query);
  }

  async get(scope: Scope, id: string): Promise<Representation> {
    await this.find(scope, id);
    return this.reader.one(CREDENTIALS.byID(scope.accountID, id));
  }

  async create(scope: Scope, body: CreateCredentialDto): Promise<Representation> {
    const userID = body.keyType === 'passwordHash' ? body.name.toLowerCase() : null;
    assertMayWrite(scope, userID);
    const values = { ...(await this.valuesOf(scope, body, userID)), userID };
    return this.changes.run(scope, async (change) => {
      if (userID) await assertLocalUser(change, userID);
      const { id } = await change.insert(CREDENTIALS, values, body);
      return change.created(CREDENTIALS, id);
    });
  }

  async update(scope: Scope, id: string, body: UpdateCredentialDto): Promise<void> {
    const { userID } = await this.find(scope, id);
    assertMayWrite(scope, userID);
    const values = await this.valuesOf(scope, body, userID);
    await this.changes.run(scope, async (change) => {
      const credential = await claim(change, id);
      if (changesValidity(credential, body))
        change.rules.holds('admin', 'change when a password is valid');
      assertUnchanged(body, { keyType: credential.keyType ?? 'generic' });
      if (userID) assertUnchanged({ name: body.name?.toLowerCase() }, { name: userID });
      await change.update(CREDENTIALS, credential, values, body);
      if (body.keyStore) await this.passwords.endSignIns(change, credential);
    });
  }

  async delete(scope: Scope, id: string): Promise<void> {
    assertMayWrite(scope, (await this.find(scope, id)).userID);
    await this.changes.run(scope, async (change) => {
      const credential = await claim(change, id);
      await change.remove(CREDENTIALS, [credential]);
      await this.passwords.endSignIns(change, credential);
    });
  }

  /** Below admin, one that isn't the caller's password is refused whether or not it exists. */
  private async find({ accountID, caller }: Scope, id: string): Promise<Credential> {
    const credential = await this.database.manager.findOneBy(Credential, { accountID, id });
    if (credential?.userID !== caller.userID)
      assertHolds(caller, 'admin', 'use a credential other than your own password');
    if (!credential) throw notFound(CREDENTIALS.kind);
    return credential;
  }

  /** Hashing is slow, so this comes before the change takes its lock. */
  private async valuesOf(
    { accountID }: Scope,
    body: UpdateCredentialDto,
    userID: string | null,
  ): Promise<Values<Credential>> {
    const { keyStore } = body;
    const secret =
      keyStore &&
      (userID
        ? await this.passwords.hashKeyStore(keyStore)
        : { secret: this.vault.seal(accountID, keyStore) });
    return {
      ...secret,
      name: userID ?? body.name,
      keyType: body.keyType ?? undefined,
      isValid: body.valid ?? undefined,
      validFrom: body.validFromTimestamp,
      validUntil: body.validUntilTimestamp,
    };
  }
}

/** @param userID Whose password it is; null for a generic credential. */
function assertMayWrite({ caller }: Scope, userID: string | null): void {
  if (userID === null) assertHolds(caller, 'owner', 'change a generic credential');
  else if (userID !== caller.userID) assertHolds(caller, 'admin', "change another user's password");
}

function changesValidity(stored: Credential, body: UpdateCredentialDto): boolean {
  return (
    (body.valid ?? stored.isValid) !== stored.isValid ||
    !keepsInstant(body.validFromTimestamp, stored.validFrom) ||
    !keepsInstant(body.validUntilTimestamp, stored.validUntil)
  );
}

function claim(change: Change, id: string): Promise<Credential> {
  return change.claim(CREDENTIALS, id, {
    permit: ({ userID }) => userID && change.rules.mayChangeUser(userID),
  });
}

async function assertLocalUser({ accountID, manager, rules }: Change, id: string): Promise<void> {
  if (!isUuid(id) || !(await manager.existsBy(User, { accountID, id, authProvider: 'local' }))) {
    throw invalidField('name', 'must be the id of a local user in this account');
  }
  await rules.mayChangeUser(id);
}
