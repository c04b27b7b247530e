import { Injectable } from '@nestjs/common';
import type { Identity } from '../auth/caller';
import type { Actor } from '../auth/scope';
import { callerSql, userOfKey } from '../auth/token.sql';
import { authorOf, describeChanges } from '../changes/audit';
import { nextModification } from '../changes/change';
import { ChangesService } from '../changes/changes.service';
import type { FieldValues } from '../changes/event-type';
import { CollectionsService, noSuch } from '../platform/collections/collections.service';
import type { ListQuery } from '../platform/collections/list-query';
import { param, raw, type Sql, sql } from '../platform/database/sql';
import { NIL_UUID } from '../platform/http/ids';
import { Problem } from '../platform/http/problem';
import type { Representation, ResponseBody } from '../platform/http/representation';
import { assertUnchanged, labelsOf } from '../platform/http/validation/resource.dto';
import type { CreateAccountDto, UpdateAccountDto } from './account.dto';
import { Account } from './account.entity';
import { accountByID, ACCOUNTS } from './accounts.collection';
import { loadAccount, ProvisioningService } from './provisioning.service';

const FIXED = { state: 'active', isEnabled: true };

@Injectable()
export class AccountsService {
  constructor(
    private readonly collections: CollectionsService,
    private readonly changes: ChangesService,
    private readonly provisioning: ProvisioningService,
  ) {}

  list(identity: Identity | 'operator', query: ListQuery): Promise<ResponseBody> {
    // The operator and providers' tokens belong to no one account, and have one share for this list.
    const accountID =
      identity !== 'operator' && 'accountID' in identity ? identity.accountID : NIL_UUID;
    return this.collections.list(
      { accountID },
      { collection: ACCOUNTS, where: isOpenTo(identity) },
      query,
    );
  }

  get(actor: Actor): Promise<Representation> {
    return this.collections.one(actor, accountByID(actor.accountID));
  }

  async create(correlationID: string, body: CreateAccountDto): Promise<Representation> {
    assertUnchanged(body, FIXED);
    const { name, ownerEmail } = body;
    const { account, grant } = await this.provisioning.create(
      { name, ownerEmail, labels: labelsOf(body) },
      { correlationID, via: 'operator' },
    );
    return account.adding({ ownerEmail, ownerID: grant.userID, token: grant.token });
  }

  async update(actor: Actor, body: UpdateAccountDto): Promise<void> {
    const { accountID: id } = actor;
    const updated = this.changes.run(actor, async (change) => {
      const stored = await loadAccount(change, id);
      actor.preconditions?.assertMet(stored);
      assertUnchanged(body, { id, ...FIXED });
      await change.manager.update(Account, id, {
        name: body.name,
        labels: labelsOf(body),
        modifiedAt: () => nextModification(ACCOUNTS.table).render([]),
        modifiedBy: authorOf(actor),
      });
      const [before, after] = [valuesOf(stored), valuesOf(await loadAccount(change, id))];
      const details = { account: { id, name: String(before.name) }, before, after };
      change.record('rollcall.account.updated', details, describeChanges(before, after));
    });
    // A change refuses an account that doesn't exist. Only the operator may be told so.
    await updated.catch((error: unknown) => {
      const isMissing = !actor.caller && error instanceof Problem && error.kind === 'notPermitted';
      throw isMissing ? noSuch(ACCOUNTS.kind) : error;
    });
  }

  delete(actor: Actor): Promise<void> {
    return this.provisioning.delete(actor);
  }
}

function valuesOf(account: Representation): FieldValues {
  const { metadata, ...fields } = account.parse();
  return { ...fields, labels: metadata.labels };
}

function isOpenTo(identity: Identity | 'operator'): Sql {
  if (identity === 'operator') return raw('TRUE');
  if (identity.source !== 'provider') return sql`accounts.id = ${param.uuid(identity.accountID)}`;
  if (!identity.emailKey) return raw('FALSE');
  const accountID = raw('accounts.id');
  const keyUserID = userOfKey(identity.match, accountID, sql`${identity.emailKey}::text`);
  return sql`(SELECT "isEnabled" AND rank > 0 FROM (${callerSql({ accountID, keyUserID })}) found)`;
}
