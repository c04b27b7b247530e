import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { EventsModule } from '../events/events.module';
import { UsersModule } from '../users/users.module';
import { Credential } from './credential.entity';
import { CredentialsController } from './credentials.controller';
import { CredentialsService } from './credentials.service';
import { Passwords } from './passwords.service';
import { Vault } from './vault.service';

@Module({
  imports: [TypeOrmModule.forFeature([Credential]), EventsModule, UsersModule],
  controllers: [CredentialsController],
  providers: [CredentialsService, Passwords, Vault],
  exports: [Passwords, Vault],
})
export class CredentialsModule {}
