import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ChangesModule } from '../changes/changes.module';
import { CredentialsModule } from '../credentials/credentials.module';
import { DirectoryModule } from '../directory/directory.module';
import { SessionsModule } from '../sessions/sessions.module';
import { SitesModule } from '../sites/sites.module';
import { TokensModule } from '../tokens/tokens.module';
import { PasswordFormService } from './browser/password-form.service';
import { SessionPagesController } from './browser/session-pages.controller';
import { SessionPagesService } from './browser/session-pages.service';
import { SignInPageService } from './browser/sign-in-page.service';
import { SignInPagesController } from './browser/sign-in-pages.controller';
import { LongReturn } from './provider/long-return.entity';
import { ProviderClientService } from './provider/provider-client.service';
import { ProviderFlowsService } from './provider/provider-flows.service';
import { ProviderSignInController } from './provider/provider-sign-in.controller';
import { ProviderSignInService } from './provider/provider-sign-in.service';
import { SignInController } from './sign-in.controller';
import { SignInService } from './sign-in.service';
import { ThrottleAuditService } from './throttle-audit.service';

@Module({
  imports: [
    TypeOrmModule.forFeature([LongReturn]),
    ChangesModule,
    CredentialsModule,
    DirectoryModule,
    SessionsModule,
    SitesModule,
    TokensModule,
  ],
  controllers: [
    SignInController,
    SignInPagesController,
    SessionPagesController,
    ProviderSignInController,
  ],
  providers: [
    SignInService,
    ThrottleAuditService,
    SignInPageService,
    PasswordFormService,
    SessionPagesService,
    ProviderClientService,
    ProviderFlowsService,
    ProviderSignInService,
  ],
})
export class SignInModule {}
