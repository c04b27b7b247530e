import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ChangesModule } from '../changes/changes.module';
import { UsersModule } from '../users/users.module';
import { Session } from './session.entity';
import { SessionsController } from './sessions.controller';
import { SessionsService } from './sessions.service';
import { VisitorsService } from './visitors.service';

@Module({
  imports: [TypeOrmModule.forFeature([Session]), ChangesModule, UsersModule],
  controllers: [SessionsController],
  providers: [SessionsService, VisitorsService],
  exports: [VisitorsService],
})
export class SessionsModule {}
