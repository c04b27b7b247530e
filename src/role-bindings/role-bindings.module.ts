import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ChangesModule } from '../changes/changes.module';
import { UsersModule } from '../users/users.module';
import { GrantsController } from './grants/grants.controller';
import { RoleBinding } from './role-binding.entity';
import { RoleBindingsController } from './role-bindings.controller';
import { RoleBindingsService } from './role-bindings.service';

@Module({
  imports: [TypeOrmModule.forFeature([RoleBinding]), ChangesModule, UsersModule],
  controllers: [RoleBindingsController, GrantsController],
  providers: [RoleBindingsService],
})
export class RoleBindingsModule {}
