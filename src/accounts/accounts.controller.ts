import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Identity } from '../auth/caller';
import type { Scope } from '../auth/scope';
import { ListQuery } from '../collections/list-query';
import type { Payload } from '../http/representation';
import { Gets, Identified, Listing, Lists, Scoped } from '../operations/operation.decorators';
import { ACCOUNTS } from './accounts.collection';
import { AccountsService } from './accounts.service';

@ApiTags('Accounts')
@Controller('accounts')
export class AccountsController {
  constructor(private readonly accounts: AccountsService) {}

  @Get()
  @Lists(ACCOUNTS, {
    role: 'viewer',
    description:
      "The token's account. For a provider's token: those where its user is enabled and has a role.",
  })
  list(@Identified() identity: Identity, @Listing() query: ListQuery): Promise<Payload> {
    return this.accounts.list(identity, query);
  }

  @Get(':account_id')
  @Gets(ACCOUNTS, { role: 'viewer' })
  get(@Scoped() scope: Scope): Promise<Payload> {
    return this.accounts.get(scope);
  }
}
