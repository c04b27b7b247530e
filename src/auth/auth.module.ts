import { Global, Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { AccessGuard } from './access.guard';
import { AdmissionService } from './admission.service';
import { CallersService } from './callers.service';
import { OperatorService } from './operator.service';
import { ProviderStrategy } from './provider.strategy';
import { RateLimiterService } from './rate-limiter.service';
import { RollcallStrategy } from './rollcall.strategy';
import { ScopesService } from './scopes.service';
import { SignInCounter } from './sign-in-counter.entity';
import { SignInThrottleService } from './sign-in-throttle.service';
import { TokenKeysService } from './token-keys.service';

const SHARED = [
  AccessGuard,
  AdmissionService,
  CallersService,
  OperatorService,
  RateLimiterService,
  ScopesService,
  SignInThrottleService,
  TokenKeysService,
];

@Global()
@Module({
  imports: [TypeOrmModule.forFeature([SignInCounter])],
  providers: [...SHARED, RollcallStrategy, ProviderStrategy],
  exports: SHARED,
})
export class AuthModule {}
