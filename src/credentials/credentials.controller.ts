import { Body, Controller, Delete, Get, Param, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { mounted, type Scope } from '../auth/scope';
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
import { CreateCredentialDto, UpdateCredentialDto } from './credential.dto';
import { CREDENTIALS } from './credentials.collection';
import { CredentialsService } from './credentials.service';

const WHO_READS = 'Below admin, users see only their own password.';
const WHO_WRITES =
  'Users set their own password, admins those of others, and only owners `generic` credentials.';

@ApiTags('Credentials')
@Controller(mounted('credentials'))
export class CredentialsController {
  constructor(private readonly credentials: CredentialsService) {}

  @Post()
  @Creates(CREDENTIALS, {
    role: 'viewer',
    description: WHO_WRITES,
    body: {
      dto: CreateCredentialDto,
      example: CREDENTIALS.kind.example({
        name: 'Directory',
        keyStore: { bindDn: btoa('cn=rollcall,dc=example,dc=com'), password: btoa('change me') },
      }),
    },
    problems: ['credentialExists'],
  })
  create(@Scoped() scope: Scope, @Body() body: CreateCredentialDto): Promise<Payload> {
    return this.credentials.create(scope, body);
  }

  @Get()
  @Lists(CREDENTIALS, { role: 'viewer', description: WHO_READS })
  list(@Scoped() scope: Scope, @Listing() query: ListQuery): Promise<Payload> {
    return this.credentials.list(scope, query);
  }

  @Get(':credential_id')
  @Gets(CREDENTIALS, { role: 'viewer', description: WHO_READS })
  get(@Scoped() scope: Scope, @Param('credential_id') id: string): Promise<Payload> {
    return this.credentials.get(scope, id);
  }

  @Put(':credential_id')
  @Updates(CREDENTIALS, {
    role: 'viewer',
    description: WHO_WRITES,
    body: { dto: UpdateCredentialDto, example: CREDENTIALS.kind.example({ valid: 'true' }) },
  })
  update(
    @Scoped() scope: Scope,
    @Param('credential_id') id: string,
    @Body() body: UpdateCredentialDto,
  ): Promise<void> {
    return this.credentials.update(scope, id, body);
  }

  @Delete(':credential_id')
  @Deletes(CREDENTIALS, {
    role: 'admin',
    description: 'A `generic` one takes an owner, and stays while the directory uses it.',
    problems: ['conflict'],
  })
  delete(@Scoped() scope: Scope, @Param('credential_id') id: string): Promise<void> {
    return this.credentials.delete(scope, id);
  }
}
