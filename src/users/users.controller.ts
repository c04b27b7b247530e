import { Controller, Delete, Get, Param, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { accountPaths, AT_ROOT, type Scope, UNDER_GROUP } from '../auth/scope';
import { ListQuery } from '../platform/collections/list-query';
import type { ResponseBody } from '../platform/http/representation';
import {
  CreateEndpoint,
  DeleteEndpoint,
  GetEndpoint,
  ListEndpoint,
  UpdateEndpoint,
} from '../routing/endpoint.decorators';
import { EXAMPLE_USER, TEXT_TO_REPLACE } from '../routing/openapi/placeholders';
import { CurrentScope, ValidBody, ValidQuery } from '../routing/param.decorators';
import { CreateUserDto, UpdateUserDto } from './user.dto';
import { USERS } from './users.collection';
import { UsersService } from './users.service';

@ApiTags('Users')
@Controller(accountPaths('users', AT_ROOT, UNDER_GROUP))
export class UsersController {
  constructor(private readonly users: UsersService) {}

  @Post()
  @CreateEndpoint(USERS, {
    role: 'admin',
    description: 'Under a group, the user also becomes its member.',
    body: {
      dto: CreateUserDto,
      example: USERS.kind.example({ email: EXAMPLE_USER.email }),
      nestedExample: USERS.kind.example({ email: 'operator@example.com' }),
    },
    problems: ['conflict'],
  })
  create(@CurrentScope() scope: Scope, @ValidBody() body: CreateUserDto): Promise<ResponseBody> {
    return this.users.create(scope, body);
  }

  @Get()
  @ListEndpoint(USERS, { role: 'viewer' })
  list(@CurrentScope() scope: Scope, @ValidQuery() query: ListQuery): Promise<ResponseBody> {
    return this.users.list(scope, query);
  }

  @Get(':user_id')
  @GetEndpoint(USERS, { role: 'viewer', orOwnSession: 'path' })
  get(@CurrentScope() scope: Scope, @Param('user_id') id: string): Promise<ResponseBody> {
    return this.users.get(scope, id);
  }

  @Put(':user_id')
  @UpdateEndpoint(USERS, {
    role: 'admin',
    orSelf: true,
    description: 'Below admin, users can change only their own name, company, phone and address.',
    body: { dto: UpdateUserDto, example: USERS.kind.example({ companyName: TEXT_TO_REPLACE }) },
  })
  update(
    @CurrentScope() scope: Scope,
    @Param('user_id') id: string,
    @ValidBody() body: UpdateUserDto,
  ): Promise<void> {
    return this.users.update(scope, id, body);
  }

  @Delete(':user_id')
  @DeleteEndpoint(USERS, {
    role: 'admin',
    description:
      'Their role binding, memberships, requests, tokens, sessions, password and read state go with them. Under a group, this also deletes the user.',
    isForOthers: true,
    problems: ['conflict'],
  })
  delete(@CurrentScope() scope: Scope, @Param('user_id') id: string): Promise<void> {
    return this.users.delete(scope, id);
  }
}
