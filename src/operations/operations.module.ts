import { Module } from '@nestjs/common';
import { APP_INTERCEPTOR } from '@nestjs/core';
import { BodyReader } from './body.reader';
import { FallbackController } from './fallback.controller';
import { OperationInterceptor } from './operation.interceptor';
import { RequestReader } from './request.reader';

@Module({
  controllers: [FallbackController],
  providers: [
    BodyReader,
    RequestReader,
    { provide: APP_INTERCEPTOR, useClass: OperationInterceptor },
  ],
})
export class OperationsModule {}
