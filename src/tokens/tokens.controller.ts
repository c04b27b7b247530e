import { Body, Controller, Delete, Get, Param, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { GROUP_USER, mounted, USER, type UserScope } from '../auth/scope';
import { ListQuery } from '../collections/list-query';
import type { Payload } from '../http/representation';
import {
  Creates,
  Deletes,
  Gets,
  Listing,
  Lists,
  Scoped,
  Updates,
} from '../operations/operation.decorators';
import { CreateTokenDto, UpdateTokenDto } from './token.dto';
import { TOKENS } from './tokens.collection';
import { TokensService } from './tokens.service';

@ApiTags('Tokens')
@Controller(mounted('tokens', USER, GROUP_USER))
export class TokensController {
  constructor(private readonly tokens: TokensService) {}

  @Post()
  @Creates(TOKENS, {
    role: 'owner',
    orSelf: true,
    description: 'Only this answer has the `token` itself.',
    answer: { shape: 'created', secrets: { token: { type: 'string', format: 'byte' } } },
    body: { dto: CreateTokenDto, example: TOKENS.kind.example({ name: 'Deploy script' }) },
  })
  create(@Scoped() scope: UserScope, @Body() body: CreateTokenDto): Promise<Payload> {
    return this.tokens.create(scope, body);
  }

  @Get()
  @Lists(TOKENS, { role: 'admin', orSelf: true })
  list(@Scoped() scope: UserScope, @Listing() query: ListQuery): Promise<Payload> {
    return this.tokens.list(scope, query);
  }

  @Get(':token_id')
  @Gets(TOKENS, { role: 'admin', orSelf: true })
  get(@Scoped() scope: UserScope, @Param('token_id') id: string): Promise<Payload> {
    return this.tokens.get(scope, id);
  }

  @Put(':token_id')
  @Updates(TOKENS, {
    role: 'admin',
    orSelf: true,
    summary: 'Rename a token',
    body: { dto: UpdateTokenDto, example: TOKENS.kind.example({ name: 'Nightly job' }) },
  })
  update(
    @Scoped() scope: UserScope,
    @Param('token_id') id: string,
    @Body() body: UpdateTokenDto,
  ): Promise<void> {
    return this.tokens.update(scope, id, body);
  }

  @Delete(':token_id')
  @Deletes(TOKENS, { role: 'admin', orSelf: true, summary: 'Revoke a token' })
  delete(@Scoped() scope: UserScope, @Param('token_id') id: string): Promise<void> {
    return this.tokens.delete(scope, id);
  }
}
