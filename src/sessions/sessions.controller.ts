import { Controller, Delete, Get, Param } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { accountPaths, UNDER_USER, type UserScope } from '../auth/scope';
import { ListQuery } from '../platform/collections/list-query';
import type { ResponseBody } from '../platform/http/representation';
import { DeleteEndpoint, GetEndpoint, ListEndpoint } from '../routing/endpoint.decorators';
import { CurrentScope, ValidQuery } from '../routing/param.decorators';
import { SESSIONS } from './sessions.collection';
import { SessionsService } from './sessions.service';

const OWN_OR_ADMIN = { role: 'admin', orSelf: true } as const;

@ApiTags('Sessions')
@Controller(accountPaths('sessions', UNDER_USER))
export class SessionsController {
  constructor(private readonly sessions: SessionsService) {}

  @Get()
  @ListEndpoint(SESSIONS, {
    ...OWN_OR_ADMIN,
    summary: 'List the browsers in which a user is signed in',
  })
  list(@CurrentScope() scope: UserScope, @ValidQuery() query: ListQuery): Promise<ResponseBody> {
    return this.sessions.list(scope, query);
  }

  @Get(':session_id')
  @GetEndpoint(SESSIONS, OWN_OR_ADMIN)
  get(@CurrentScope() scope: UserScope, @Param('session_id') id: string): Promise<ResponseBody> {
    return this.sessions.get(scope, id);
  }

  @Delete(':session_id')
  @DeleteEndpoint(SESSIONS, {
    ...OWN_OR_ADMIN,
    summary: 'End a session',
    description: "That browser is signed out of Rollcall and of the account's sites.",
  })
  delete(@CurrentScope() scope: UserScope, @Param('session_id') id: string): Promise<void> {
    return this.sessions.delete(scope, id);
  }
}
