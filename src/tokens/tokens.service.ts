import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import type { UserScope } from '../auth/scope';
import { TokenKeys } from '../auth/token-keys';
import { CollectionReader } from '../collections/collection.reader';
import type { ListQuery } from '../collections/list-query';
import { keepsInstant } from '../database/columns';
import { type Sql, sql, uuid } from '../database/sql';
import type { Change } from '../events/change';
import { Changes } from '../events/changes.service';
import { conflict, invalidField } from '../http/problem';
import type { Payload, Representation } from '../http/representation';
import { assertUnchanged, type ResourceBody } from '../http/validation/resource.dto';
import { UserHooks } from '../users/user-hooks';
import type { CreateTokenDto, UpdateTokenDto } from './token.dto';
import type { Token } from './token.entity';
import { TOKENS } from './tokens.collection';

@Injectable()
export class TokensService {
  constructor(
    private readonly reader: CollectionReader,
    private readonly changes: Changes,
    private readonly keys: TokenKeys,
    hooks: UserHooks,
  ) {
    hooks.on('deleting', (change, userID) => change.removeWhere(TOKENS, { userID }));
    hooks.on('passwordChanged', (change, userID) =>
      change.removeWhere(TOKENS, { userID, name: IsNull() }),
    );
  }

  list(scope: UserScope, query: ListQuery): Promise<Payload> {
    return this.reader.list(TOKENS.within(scope.accountID, inScope(scope)), query);
  }

  get(scope: UserScope, id: string): Promise<Representation> {
    return this.reader.one(TOKENS.byID(scope.accountID, id, inScope(scope)));
  }

  create(scope: UserScope, body: CreateTokenDto): Promise<Representation> {
    const { name, userID = null, expiryTimestamp: expiresAt = null } = body;
    if (userID !== null && userID !== scope.user.id)
      throw invalidField('userID', "must be the path's user; leave it out");
    if (expiresAt && Date.parse(expiresAt) <= Date.now())
      throw invalidField('expiryTimestamp', 'must be in the future');
    return this.changes.run(scope, async (change) => {
      const { id, token } = await this.issue(
        change,
        { userID: scope.user.id, name, expiresAt },
        body,
      );
      return (await change.created(TOKENS, id)).adding({ token });
    });
  }

  update(scope: UserScope, id: string, body: UpdateTokenDto): Promise<void> {
    return this.changes.run(scope, async (change) => {
      const token = await claim(change, scope, id);
      assertUnchanged(body, { userID: token.userID });
      if (!keepsInstant(body.expiryTimestamp, token.expiresAt))
        throw conflict('expiryTimestamp', 'is fixed; create a new token instead');
      await change.update(TOKENS, token, { name: body.name }, body);
    });
  }

  delete(scope: UserScope, id: string): Promise<void> {
    return this.changes.run(scope, async (change) =>
      change.remove(TOKENS, [await claim(change, scope, id)]),
    );
  }

  /** The token's text exists only in what this returns. */
  async issue(
    change: Change,
    values: Pick<Token, 'userID' | 'name' | 'expiresAt'>,
    body?: ResourceBody,
  ): Promise<{ id: string; token: string }> {
    const { token, secretHash } = this.keys.issue(
      change.accountID,
      values.userID,
      values.expiresAt,
    );
    const { id } = await change.insert(TOKENS, { ...values, secretHash }, body);
    return { id, token };
  }
}

function inScope({ user }: UserScope): Sql {
  return sql`r.user_id = ${uuid(user.id)} AND r.name IS NOT NULL`;
}

function claim(change: Change, scope: UserScope, id: string): Promise<Token> {
  return change.claim(TOKENS, id, {
    where: inScope(scope),
    permit: ({ userID }) => change.rules.mayChangeUser(userID),
  });
}
