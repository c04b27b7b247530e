import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ChangesModule } from '../changes/changes.module';
import { DirectoryModule } from '../directory/directory.module';
import { PasswordLinksModule } from '../password-links/password-links.module';
import { TokensModule } from '../tokens/tokens.module';
import { UsersModule } from '../users/users.module';
import { Account } from './account.entity';
import { AccountsController } from './accounts.controller';
import { AccountsService } from './accounts.service';
import { ProvisioningService } from './provisioning.service';

@Module({
  imports: [
    TypeOrmModule.forFeature([Account]),
    ChangesModule,
    UsersModule,
    TokensModule,
    DirectoryModule,
    PasswordLinksModule,
  ],
  controllers: [AccountsController],
  providers: [AccountsService, ProvisioningService],
})
export class AccountsModule {}
