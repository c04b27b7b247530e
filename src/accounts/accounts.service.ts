import { Injectable } from '@nestjs/common';
import { IS_ENABLED, RANK } from '../auth/access.sql';
import type { Identity } from '../auth/caller';
import type { Scope } from '../auth/scope';
import { CollectionReader } from '../collections/collection.reader';
import type { ListQuery } from '../collections/list-query';
import { sql, uuid } from '../database/sql';
import type { Payload, Representation } from '../http/representation';
import { ACCOUNTS } from './accounts.collection';

@Injectable()
export class AccountsService {
  constructor(private readonly reader: CollectionReader) {}

  list(identity: Identity, query: ListQuery): Promise<Payload> {
    const where =
      identity.source === 'rollcall'
        ? sql`r.id = ${uuid(identity.accountID)}`
        : sql`(SELECT ${IS_ENABLED} AND ${RANK} > 0 FROM users u WHERE u.account_id = r.id AND u.email_key = ${identity.emailKey}::text)`;
    return this.reader.list({ collection: ACCOUNTS, where }, query);
  }

  get({ accountID }: Scope): Promise<Representation> {
    return this.reader.one({ collection: ACCOUNTS, where: sql`r.id = ${uuid(accountID)}` });
  }
}
