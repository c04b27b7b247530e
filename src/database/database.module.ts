import { Global, Module } from '@nestjs/common';
import { TypeOrmModule, type TypeOrmModuleOptions } from '@nestjs/typeorm';
import { Config } from '../config/config';
import { Secrets } from '../config/secrets';
import { dataSourceOptions, poolOptions } from './data-source.options';
import { Database } from './database';

@Global()
@Module({
  imports: [
    TypeOrmModule.forRootAsync({
      inject: [Config, Secrets],
      useFactory: (config: Config, secrets: Secrets): TypeOrmModuleOptions => ({
        ...dataSourceOptions(secrets.databaseUrl, poolOptions(config)),
        autoLoadEntities: true,
        retryAttempts: 1,
      }),
    }),
  ],
  providers: [Database],
  exports: [Database],
})
export class DatabaseModule {}
