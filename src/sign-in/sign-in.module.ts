import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CredentialsModule } from '../credentials/credentials.module';
import { DirectoryModule } from '../directory/directory.module';
import { EventsModule } from '../events/events.module';
import { TokensModule } from '../tokens/tokens.module';
import { SignInCounter } from './sign-in-counter.entity';
import { SignInController } from './sign-in.controller';
import { SignInService } from './sign-in.service';
import { SignInThrottle } from './throttle.service';

@Module({
  imports: [
    TypeOrmModule.forFeature([SignInCounter]),
    EventsModule,
    CredentialsModule,
    TokensModule,
    DirectoryModule,
  ],
  controllers: [SignInController],
  providers: [SignInService, SignInThrottle],
})
export class SignInModule {}
