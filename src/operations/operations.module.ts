import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { AccessGuard } from '../auth/access.guard';
import { BodyReader } from './body.reader';
import { FallbackController } from './fallback.controller';
import { FormGuard } from './form.guard';

@Module({
  controllers: [FallbackController],
  providers: [
    BodyReader,
    // In this order.
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_GUARD, useClass: FormGuard },
  ],
})
export class OperationsModule {}
