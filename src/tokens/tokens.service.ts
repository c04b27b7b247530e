import { Injectable } from '@nestjs/common';
import { IsNull, Not } from 'typeorm';
import type { UserScope } from '../auth/scope';
import { TokenKeysService } from '../auth/token-keys.service';
import type { Change, Inserted } from '../changes/change';
import { ChangesService } from '../changes/changes.service';
import { CollectionsService } from '../platform/collections/collections.service';
import type { ListQuery } from '../platform/collections/list-query';
import { keepsInstant } from '../platform/database/columns';
import { param, type Sql, sql } from '../platform/database/sql';
import { conflictingField, invalidField, Problem } from '../platform/http/problem';
import type { Representation, ResponseBody } from '../platform/http/representation';
import { assertUnchanged, type ResourceBody } from '../platform/http/validation/resource.dto';
import { UserHooksService } from '../users/user-hooks.service';
import type { CreateTokenDto, UpdateTokenDto } from './token.dto';
import { Token } from './token.entity';
import { TOKENS } from './tokens.collection';

const MAX_PER_USER = 1000;

@Injectable()
export class TokensService {
  constructor(
    private readonly collections: CollectionsService,
    private readonly changes: ChangesService,
    private readonly keys: TokenKeysService,
    hooks: UserHooksService,
  ) {
    hooks.on('deleting', (change, userID) => change.removeWhere(TOKENS, isOf(userID)));
    hooks.on('passwordChanged', (change, userID) =>
      change.removeWhere(TOKENS, sql`${isOf(userID)} AND tokens.name IS NULL`),
    );
  }

  list(scope: UserScope, query: ListQuery): Promise<ResponseBody> {
    return this.collections.list(scope, TOKENS.within(scope.accountID, inScope(scope)), query);
  }

  get(scope: UserScope, id: string): Promise<Representation> {
    return this.collections.one(scope, TOKENS.byID(scope.accountID, id, inScope(scope)));
  }

  create(scope: UserScope, body: CreateTokenDto): Promise<Representation> {
    const { name, scopes, userID = null, expiryTimestamp: expiresAt = null } = body;
    if (userID !== null && userID !== scope.user.id)
      throw invalidField('userID', "must be the path's user; leave it out");
    if (expiresAt && Date.parse(expiresAt) <= Date.now())
      throw invalidField('expiryTimestamp', 'must be in the future');
    return this.changes.run(scope, async (change) => {
      await makeRoom(change, scope);
      const { created, token } = await this.issue(
        change,
        { userID: scope.user.id, name, expiresAt, scopes },
        body,
      );
      return created.adding({ token });
    });
  }

  update(scope: UserScope, id: string, body: UpdateTokenDto): Promise<void> {
    return this.changes.run(scope, async (change) => {
      const token = await loadForUpdate(change, scope, id);
      assertUnchanged(body, { userID: token.userID });
      if (!keepsInstant(body.expiryTimestamp, token.expiresAt))
        throw conflictingField('expiryTimestamp', 'is fixed; create a new token instead');
      if (
        body.scopes !== undefined &&
        body.scopes?.toSorted().join() !== token.scopes?.toSorted().join()
      )
        throw conflictingField('scopes', 'is fixed; create a new token instead');
      await change.update(TOKENS, token, { name: body.name }, body);
    });
  }

  delete(scope: UserScope, id: string): Promise<void> {
    return this.changes.run(scope, async (change) =>
      change.remove(TOKENS, await loadForUpdate(change, scope, id)),
    );
  }

  /** The token's text exists only in what this returns. */
  async issue(
    change: Change,
    values: Pick<Token, 'userID' | 'name' | 'expiresAt' | 'scopes'>,
    body?: ResourceBody,
  ): Promise<Inserted & { token: string }> {
    const { token, secretHash } = this.keys.issue(change.accountID, values);
    return { ...(await change.insert(TOKENS, { ...values, secretHash }, body)), token };
  }
}

/** Throws 409 (problem 10) if the user is at the limit even without their expired tokens. */
async function makeRoom(change: Change, scope: UserScope): Promise<void> {
  const own = { accountID: scope.accountID, userID: scope.user.id, name: Not(IsNull()) };
  const isFull = async (): Promise<boolean> =>
    (await change.manager.countBy(Token, own)) >= MAX_PER_USER;
  if (!(await isFull())) return;
  await change.removeWhere(
    TOKENS,
    sql`${inScope(scope)} AND tokens.expires_at <= statement_timestamp()`,
  );
  if (await isFull())
    throw Problem.of('conflict', `A user can have ${MAX_PER_USER} tokens. Delete some first.`);
}

function isOf(userID: string): Sql {
  return sql`tokens.user_id = ${param.uuid(userID)}`;
}

function inScope({ user }: UserScope): Sql {
  return sql`${isOf(user.id)} AND tokens.name IS NOT NULL`;
}

function loadForUpdate(change: Change, scope: UserScope, id: string): Promise<Token> {
  return change.loadForUpdate(TOKENS, id, {
    where: inScope(scope),
    authorize: ({ userID }) => change.rules.assertCanChangeUser(userID),
  });
}
