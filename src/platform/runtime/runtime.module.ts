import { Global, Module } from '@nestjs/common';
import { LifecycleService } from './lifecycle.service';
import { LogService } from './log.service';
import { MetricsService } from './metrics.service';

@Global()
@Module({
  providers: [LogService, MetricsService, LifecycleService],
  exports: [LogService, MetricsService, LifecycleService],
})
export class RuntimeModule {}
