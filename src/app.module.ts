import { type DynamicModule, Module } from '@nestjs/common';
import { AccountsModule } from './accounts/accounts.module';
import { AuthModule } from './auth/auth.module';
import { CollectionsModule } from './collections/collections.module';
import type { Config } from './config/config';
import { ConfigModule } from './config/config.module';
import type { Secrets } from './config/secrets';
import { CredentialsModule } from './credentials/credentials.module';
import { DatabaseModule } from './database/database.module';
import { DirectoryModule } from './directory/directory.module';
import { EventsModule } from './events/events.module';
import { GroupsModule } from './groups/groups.module';
import { HealthModule } from './health/health.module';
import { HttpModule } from './http/http.module';
import { NotificationsModule } from './notifications/notifications.module';
import { OperationsModule } from './operations/operations.module';
import { RoleBindingsModule } from './role-bindings/role-bindings.module';
import { RuntimeModule } from './runtime/runtime.module';
import { SignInModule } from './sign-in/sign-in.module';
import { TokensModule } from './tokens/tokens.module';
import { UsersModule } from './users/users.module';

/** The sections of Swagger UI, in order. */
export const TAGS = [
  'Groups',
  'Unread notifications',
  'Members',
  'Notifications',
  'Users',
  'Role bindings',
  'Tokens',
  'Events',
  'Accounts',
  'Credentials',
  'Directory',
  'Health',
];

@Module({
  imports: [
    ...[
      GroupsModule,
      NotificationsModule,
      UsersModule,
      RoleBindingsModule,
      TokensModule,
      SignInModule,
    ],
    ...[EventsModule, AccountsModule, CredentialsModule, DirectoryModule, HealthModule],
    ...[AuthModule, OperationsModule, CollectionsModule, HttpModule, DatabaseModule, RuntimeModule],
  ],
})
export class AppModule {
  static of(config: Config, secrets: Secrets): DynamicModule {
    return { module: AppModule, imports: [ConfigModule.of(config, secrets)] };
  }
}
