import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ChangesModule } from '../changes/changes.module';
import { CredentialsModule } from '../credentials/credentials.module';
import { SessionsModule } from '../sessions/sessions.module';
import { LinkPagesController } from './link-pages.controller';
import { LinkUseService } from './link-use.service';
import { PasswordLink } from './password-link.entity';
import { PasswordLinksController } from './password-links.controller';
import { PasswordLinksService } from './password-links.service';

@Module({
  imports: [
    TypeOrmModule.forFeature([PasswordLink]),
    ChangesModule,
    CredentialsModule,
    SessionsModule,
  ],
  controllers: [PasswordLinksController, LinkPagesController],
  providers: [PasswordLinksService, LinkUseService],
  exports: [PasswordLinksService],
})
export class PasswordLinksModule {}
