import { Controller, Ip, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { accountPaths } from '../auth/scope';
import { Endpoint } from '../routing/endpoint.decorators';
import { EXAMPLE_USER } from '../routing/openapi/placeholders';
import { ClientGone, CorrelationID, ValidBody } from '../routing/param.decorators';
import { SIGNED_IN_SCHEMA, type SignedIn, SignInDto } from './sign-in.dto';
import { SignInService } from './sign-in.service';

@ApiTags('Tokens')
@Controller(accountPaths('signIn'))
export class SignInController {
  constructor(private readonly signIns: SignInService) {}

  @Post()
  @Endpoint({
    id: 'signIn',
    summary: 'Trade a password for a token that lasts an hour',
    description:
      'The example signs in the user of **Create a user**, once the first example of **Create a credential** has given them a password. Without a token in **Authorize**, give the real `account_id`.',
    access: 'public',
    answer: { shape: 'object', schema: SIGNED_IN_SCHEMA },
    body: { dto: SignInDto, example: EXAMPLE_USER },
    problems: ['signInFailed', 'userNotEnabled', 'notPermitted'],
  })
  signIn(
    @Param('account_id') accountID: string,
    @CorrelationID() correlationID: string,
    @ClientGone() signal: AbortSignal,
    @Ip() address: string,
    @ValidBody() body: SignInDto,
  ): Promise<SignedIn> {
    return this.signIns.signIn({ accountID, correlationID, via: 'api', signal }, address, body);
  }
}
