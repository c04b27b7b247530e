import { Controller, Get, Param } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { mounted, type Scope } from '../../auth/scope';
import { CollectionReader } from '../../collections/collection.reader';
import { ListQuery } from '../../collections/list-query';
import type { Payload } from '../../http/representation';
import { Gets, Listing, Lists, Scoped } from '../../operations/operation.decorators';
import { LDAP_GROUPS, LDAP_USERS } from './entries.collection';

const DETAILS = { role: 'admin', description: 'As of the last sync.' } as const;

@ApiTags('Directory')
@Controller(mounted(''))
export class EntriesController {
  constructor(private readonly reader: CollectionReader) {}

  @Get('ldapUsers')
  @Lists(LDAP_USERS, DETAILS)
  listUsers(@Scoped() scope: Scope, @Listing() query: ListQuery): Promise<Payload> {
    return this.reader.list(LDAP_USERS.within(scope.accountID), query);
  }

  @Get('ldapUsers/:ldapUser_id')
  @Gets(LDAP_USERS, DETAILS)
  getUser(@Scoped() scope: Scope, @Param('ldapUser_id') id: string): Promise<Payload> {
    return this.reader.one(LDAP_USERS.byID(scope.accountID, id));
  }

  @Get('ldapGroups')
  @Lists(LDAP_GROUPS, DETAILS)
  listGroups(@Scoped() scope: Scope, @Listing() query: ListQuery): Promise<Payload> {
    return this.reader.list(LDAP_GROUPS.within(scope.accountID), query);
  }

  @Get('ldapGroups/:ldapGroup_id')
  @Gets(LDAP_GROUPS, DETAILS)
  getGroup(@Scoped() scope: Scope, @Param('ldapGroup_id') id: string): Promise<Payload> {
    return this.reader.one(LDAP_GROUPS.byID(scope.accountID, id));
  }
}
