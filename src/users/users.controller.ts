import { Body, Controller, Delete, Get, Param, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { GROUP, mounted, ROOT, type Scope } from '../auth/scope';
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
import { CreateUserDto, UpdateUserDto } from './user.dto';
import { USERS } from './users.collection';
import { UsersService } from './users.service';

@ApiTags('Users')
@Controller(mounted('users', ROOT, GROUP))
export class UsersController {
  constructor(private readonly users: UsersService) {}

  @Post()
  @Creates(USERS, {
    role: 'admin',
    description: 'Under a group, the user also becomes its member.',
    body: {
      dto: CreateUserDto,
      example: USERS.kind.example({ email: 'developer@example.com' }),
      nestedExample: USERS.kind.example({ email: 'operator@example.com' }),
    },
    problems: ['conflict'],
  })
  create(@Scoped() scope: Scope, @Body() body: CreateUserDto): Promise<Payload> {
    return this.users.create(scope, body);
  }

  @Get()
  @Lists(USERS, { role: 'viewer' })
  list(@Scoped() scope: Scope, @Listing() query: ListQuery): Promise<Payload> {
    return this.users.list(scope, query);
  }

  @Get(':user_id')
  @Gets(USERS, { role: 'viewer' })
  get(@Scoped() scope: Scope, @Param('user_id') id: string): Promise<Payload> {
    return this.users.get(scope, id);
  }

  @Put(':user_id')
  @Updates(USERS, {
    role: 'admin',
    orSelf: true,
    description: 'Below admin, users can change only their own name, company, phone and address.',
    body: { dto: UpdateUserDto, example: USERS.kind.example({ companyName: 'Example' }) },
  })
  update(
    @Scoped() scope: Scope,
    @Param('user_id') id: string,
    @Body() body: UpdateUserDto,
  ): Promise<void> {
    return this.users.update(scope, id, body);
  }

  @Delete(':user_id')
  @Deletes(USERS, {
    role: 'admin',
    description:
      'Their role binding, memberships, tokens, password and read state go with them. Under a group, this also deletes the user.',
    problems: ['conflict'],
  })
  delete(@Scoped() scope: Scope, @Param('user_id') id: string): Promise<void> {
    return this.users.delete(scope, id);
  }
}
