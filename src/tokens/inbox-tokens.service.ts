import { Injectable } from '@nestjs/common';
import { assertEnabled } from '../auth/caller.rules';
import type { UserScope } from '../auth/scope';
import { TokenKeysService } from '../auth/token-keys.service';
import { DatabaseService } from '../platform/database/database.service';
import { timestampOf } from '../platform/http/instant';
import { notPermitted } from '../platform/http/problem';
import { DEFAULT_TTL_SECONDS, type InboxToken, type InboxTokenDto } from './inbox-token.dto';

/** Making an inbox token only reads. Each use of it checks its maker again, so no lock is needed. */
@Injectable()
export class InboxTokensService {
  constructor(
    private readonly database: DatabaseService,
    private readonly keys: TokenKeysService,
  ) {}

  async create(scope: UserScope, { ttl }: InboxTokenDto): Promise<InboxToken> {
    const { accountID, user, caller } = scope;
    const { identity, userID } = caller;
    if (identity.source === 'inbox') throw notPermitted('An inbox token makes no further token.');
    if (user.id !== userID) await assertEnabled(this.database.for(scope), accountID, user.id);
    // A page renews its token by this date, so it is never later than the maker's own.
    const expiresAtMs =
      1000 *
      Math.min(
        Math.ceil(Date.now() / 1000) + (ttl ?? DEFAULT_TTL_SECONDS),
        Math.floor((identity.expiresAtMs ?? Infinity) / 1000),
      );
    return {
      token: this.keys.issueForInbox({
        source: 'inbox',
        accountID,
        userID: user.id,
        expiresAtMs,
        maker: { userID, identity },
      }),
      expiryTimestamp: timestampOf(expiresAtMs),
    };
  }
}
