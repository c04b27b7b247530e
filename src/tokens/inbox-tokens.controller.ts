import { Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { accountPaths, UNDER_USER, type UserScope } from '../auth/scope';
import { Endpoint } from '../routing/endpoint.decorators';
import { CurrentScope, ValidBody } from '../routing/param.decorators';
import { INBOX_TOKEN_SCHEMA, type InboxToken, InboxTokenDto } from './inbox-token.dto';
import { InboxTokensService } from './inbox-tokens.service';

@ApiTags('Tokens')
@Controller(accountPaths('inboxTokens', UNDER_USER))
export class InboxTokensController {
  constructor(private readonly tokens: InboxTokensService) {}

  @Post()
  @Endpoint({
    id: 'createInboxToken',
    summary: "Make a token for a browser, which reaches only this user's inbox",
    description:
      'The user needs no role. Nothing is stored, so ask on each page load. It ends early with the token that made it.',
    access: { role: 'admin', orSelf: true, scopes: ['inbox'] },
    answer: { shape: 'object', schema: INBOX_TOKEN_SCHEMA },
    body: { dto: InboxTokenDto, isOptional: true, example: { ttl: 900 } },
  })
  create(@CurrentScope() scope: UserScope, @ValidBody() body: InboxTokenDto): Promise<InboxToken> {
    return this.tokens.create(scope, body);
  }
}
