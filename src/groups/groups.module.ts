import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ChangesModule } from '../changes/changes.module';
import { GroupHooksService } from './group-hooks.service';
import { Group } from './group.entity';
import { GroupsController } from './groups.controller';
import { GroupsService } from './groups.service';

@Module({
  imports: [TypeOrmModule.forFeature([Group]), ChangesModule],
  controllers: [GroupsController],
  providers: [GroupsService, GroupHooksService],
  exports: [GroupsService, GroupHooksService],
})
export class GroupsModule {}
