import { Module } from '@nestjs/common';
import { ChangesModule } from '../changes/changes.module';
import { CredentialsModule } from '../credentials/credentials.module';
import { DirectoryModule } from '../directory/directory.module';
import { TokensModule } from '../tokens/tokens.module';
import { SignInController } from './sign-in.controller';
import { SignInService } from './sign-in.service';
import { ThrottleAuditService } from './throttle-audit.service';

@Module({
  imports: [ChangesModule, CredentialsModule, TokensModule, DirectoryModule],
  controllers: [SignInController],
  providers: [SignInService, ThrottleAuditService],
})
export class SignInModule {}
