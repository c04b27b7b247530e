import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { EventsModule } from '../events/events.module';
import { UsersModule } from '../users/users.module';
import { RoleBinding } from './role-binding.entity';
import { RoleBindingsController } from './role-bindings.controller';
import { RoleBindingsService } from './role-bindings.service';

@Module({
  imports: [TypeOrmModule.forFeature([RoleBinding]), EventsModule, UsersModule],
  controllers: [RoleBindingsController],
  providers: [RoleBindingsService],
})
export class RoleBindingsModule {}
