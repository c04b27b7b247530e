import { Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { accountPaths, UNDER_USER, type UserScope } from '../auth/scope';
import { Endpoint } from '../routing/endpoint.decorators';
import { CurrentScope, ValidBody } from '../routing/param.decorators';
import { ISSUED_LINK_SCHEMA, type IssuedLink, PasswordLinkDto } from './password-link.dto';
import { PasswordLinksService } from './password-links.service';

@ApiTags('Sessions')
@Controller(accountPaths('passwordLinks', UNDER_USER))
export class PasswordLinksController {
  constructor(private readonly links: PasswordLinksService) {}

  @Post()
  @Endpoint({
    id: 'createPasswordLink',
    summary: 'Make a link by which a local user sets their password',
    description:
      "It works once, for 72 hours, and ends the user's earlier link. Whoever has it can become that user.",
    access: { role: 'admin' },
    answer: { shape: 'object', schema: ISSUED_LINK_SCHEMA },
    body: { dto: PasswordLinkDto, isOptional: true, example: {} },
    problems: ['conflict'],
  })
  create(
    @CurrentScope() scope: UserScope,
    @ValidBody() body: PasswordLinkDto,
  ): Promise<IssuedLink> {
    return this.links.create(scope, body);
  }
}
