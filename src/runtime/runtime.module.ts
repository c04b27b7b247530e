import { Global, Module } from '@nestjs/common';
import { Lifecycle } from './lifecycle';
import { Log } from './log';
import { Metrics } from './metrics';

@Global()
@Module({ providers: [Log, Metrics, Lifecycle], exports: [Log, Metrics, Lifecycle] })
export class RuntimeModule {}
