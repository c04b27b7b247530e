import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { Changes } from './changes.service';
import { EventCounter } from './event-counter.entity';
import { Event } from './event.entity';
import { EventsController } from './events.controller';
import { EventsService } from './events.service';
import { Retention } from './retention.service';

@Module({
  imports: [TypeOrmModule.forFeature([Event, EventCounter])],
  controllers: [EventsController],
  providers: [Changes, EventsService, Retention],
  exports: [Changes],
})
export class EventsModule {}
