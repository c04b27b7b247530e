import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { EventsModule } from '../events/events.module';
import { Membership } from './membership.entity';
import { UserHooks } from './user-hooks';
import { User } from './user.entity';
import { UsersController } from './users.controller';
import { UsersService } from './users.service';

@Module({
  imports: [TypeOrmModule.forFeature([User, Membership]), EventsModule],
  controllers: [UsersController],
  providers: [UsersService, UserHooks],
  exports: [UsersService, UserHooks],
})
export class UsersModule {}
