import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ChangesModule } from '../changes/changes.module';
import { GroupsModule } from '../groups/groups.module';
import { ManagersModule } from '../managers/managers.module';
import { UsersModule } from '../users/users.module';
import { AccessRequest } from './access-request.entity';
import { AccessRequestsController } from './access-requests.controller';
import { AccessRequestsService } from './access-requests.service';
import { DeadlinesService } from './deadlines.service';
import { DecisionsService } from './decisions.service';

@Module({
  imports: [
    TypeOrmModule.forFeature([AccessRequest]),
    ChangesModule,
    GroupsModule,
    ManagersModule,
    UsersModule,
  ],
  controllers: [AccessRequestsController],
  providers: [AccessRequestsService, DecisionsService, DeadlinesService],
  exports: [AccessRequestsService, DecisionsService],
})
export class AccessRequestsModule {}
