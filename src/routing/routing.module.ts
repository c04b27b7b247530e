import { Global, Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { AccessGuard } from '../auth/access.guard';
import { BodyBudgetService } from './body-budget.service';
import { BodyReaderService } from './body-reader.service';
import { RequestParserService } from './request-parser.service';

/** The module is global because every controller's pipes need the parser. */
@Global()
@Module({
  providers: [
    BodyBudgetService,
    BodyReaderService,
    RequestParserService,
    { provide: APP_GUARD, useExisting: AccessGuard },
  ],
  exports: [RequestParserService],
})
export class RoutingModule {}
