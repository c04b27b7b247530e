import { Module } from '@nestjs/common';
import { APP_INTERCEPTOR } from '@nestjs/core';
import { BodyReader } from './body.reader';
import { OperationInterceptor } from './operation.interceptor';
import { RequestReader } from './request.reader';

@Module({
  providers: [
    BodyReader,
    RequestReader,
    { provide: APP_INTERCEPTOR, useClass: OperationInterceptor },
  ],
})
export class OperationsModule {}
