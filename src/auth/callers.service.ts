import { Injectable } from '@nestjs/common';
import { DatabaseService } from '../platform/database/database.service';
import { coalesce } from '../platform/runtime/coalesce';
import type { Identity } from './caller';
import {
  findAccessOf,
  findKeyUsersOf,
  type ExtraColumns,
  type PresentedToken,
  type UserAccess,
} from './caller.lookup';

type LookUp = (
  accountID: string,
  token: PresentedToken,
  signal?: AbortSignal,
) => Promise<UserAccess | undefined>;

/**
 * Looks up the callers of requests. An account can make that slow, with many groups that carry
 * roles, so the tokens that share a statement are all of one account. They have a share of the
 * connections beside the account's own, as they aren't authenticated yet.
 */
@Injectable()
export class CallersService {
  private readonly lookUps = new Map<ExtraColumns | undefined, LookUp>();
  /** A provider's token has found a user in each of these accounts, and no look-up has failed to since. */
  private readonly realAccounts = new Set<string>();
  private readonly findKeyUser = coalesce((_key, tokens: PresentedToken[]) =>
    findKeyUsersOf(this.database.for('callers'), tokens),
  );

  constructor(private readonly database: DatabaseService) {}

  /** @param extraColumns The look-up reads this too. No route that has one takes an inbox token. */
  async findAccess(
    token: PresentedToken & { identity: Identity },
    signal: AbortSignal | undefined,
    extraColumns?: ExtraColumns,
  ): Promise<UserAccess | undefined> {
    const { identity } = token;
    const accountID = (identity.source === 'provider' ? token : identity).accountID;
    if (!accountID) return undefined;
    // Our tokens name their account under our signature. A provider's may name any id, and must not
    // get a share of the connections for each that it makes up.
    if (identity.source === 'provider' && !this.realAccounts.has(accountID)) {
      if (!(await this.findKeyUser('', token, signal))) return undefined;
      this.realAccounts.add(accountID);
    }
    const lookUp = this.lookUpFor(identity.source === 'inbox' ? undefined : extraColumns);
    const access = await lookUp(accountID, token, signal);
    if (!access) this.realAccounts.delete(accountID);
    return access;
  }

  private lookUpFor(extraColumns: ExtraColumns | undefined): LookUp {
    const lookUp =
      this.lookUps.get(extraColumns) ??
      coalesce((accountID, tokens: PresentedToken[]) =>
        findAccessOf(this.database.for(`callers of ${accountID}`), tokens, extraColumns),
      );
    this.lookUps.set(extraColumns, lookUp);
    return lookUp;
  }
}
