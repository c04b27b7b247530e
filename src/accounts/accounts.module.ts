import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { DirectoryModule } from '../directory/directory.module';
import { EventsModule } from '../events/events.module';
import { TokensModule } from '../tokens/tokens.module';
import { UsersModule } from '../users/users.module';
import { Account } from './account.entity';
import { AccountsController } from './accounts.controller';
import { AccountsService } from './accounts.service';
import { Provisioning } from './provisioning.service';

@Module({
  imports: [
    TypeOrmModule.forFeature([Account]),
    EventsModule,
    UsersModule,
    TokensModule,
    DirectoryModule,
  ],
  controllers: [AccountsController],
  providers: [AccountsService, Provisioning],
})
export class AccountsModule {}
