import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { Delivery } from './delivery.entity';
import { InboxController } from './inbox/inbox.controller';
import { InboxService } from './inbox/inbox.service';
import { ReadState } from './inbox/read-state.entity';
import { NotificationsController } from './notifications.controller';
import { NotificationsService } from './notifications.service';
import { Publisher } from './publisher.service';
import { Feed } from './stream/feed.service';
import { Streams } from './stream/streams.service';

@Module({
  imports: [TypeOrmModule.forFeature([Delivery, ReadState])],
  controllers: [InboxController, NotificationsController],
  providers: [NotificationsService, Publisher, InboxService, Streams, Feed],
})
export class NotificationsModule {}
