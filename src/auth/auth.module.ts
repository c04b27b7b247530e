import { Global, Module } from '@nestjs/common';
import { Callers } from './callers.service';
import { ProviderStrategy } from './provider.strategy';
import { RateLimiter } from './rate-limiter';
import { RollcallStrategy } from './rollcall.strategy';
import { Scopes } from './scopes.service';
import { TokenKeys } from './token-keys';

const SHARED = [Callers, RateLimiter, Scopes, TokenKeys];

@Global()
@Module({
  providers: [...SHARED, RollcallStrategy, ProviderStrategy],
  exports: SHARED,
})
export class AuthModule {}
