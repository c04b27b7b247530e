import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { mounted, type Scope } from '../auth/scope';
import { ListQuery } from '../collections/list-query';
import type { Payload } from '../http/representation';
import { Creates, Gets, Listing, Lists, Scoped } from '../operations/operation.decorators';
import { NotificationBatchDto, NotificationDto } from './notification.dto';
import { DELIVERED, NOTIFICATIONS } from './notifications.collection';
import { NotificationsService } from './notifications.service';
import { Publisher } from './publisher.service';

@ApiTags('Notifications')
@Controller(mounted('notifications'))
export class NotificationsController {
  constructor(
    private readonly notifications: NotificationsService,
    private readonly publisher: Publisher,
  ) {}

  @Post()
  @Creates(NOTIFICATIONS, {
    id: 'publishNotifications',
    summary: 'Publish one notification, or a batch',
    description:
      'Choose the `id` to make a retry safe. `{"items": […]}` publishes up to 1000, all or none.',
    role: 'member',
    body: {
      dto: NotificationDto,
      batch: NotificationBatchDto,
      example: NOTIFICATIONS.kind.example({
        summary: 'The nightly backup failed',
        severity: 'warning',
      }),
    },
    problems: ['conflict'],
  })
  publish(
    @Scoped() scope: Scope,
    @Body() body: NotificationDto | NotificationBatchDto,
  ): Promise<Payload> {
    return this.publisher.publish(scope, body);
  }

  @Get()
  @Lists(DELIVERED, { role: 'viewer', description: 'Those that the caller may see, read or not.' })
  list(@Scoped() scope: Scope, @Listing() query: ListQuery): Promise<Payload> {
    return this.notifications.list(scope, query);
  }

  @Get(':notification_id')
  @Gets(NOTIFICATIONS, { role: 'viewer' })
  get(@Scoped() scope: Scope, @Param('notification_id') id: string): Promise<Payload> {
    return this.notifications.get(scope, id);
  }
}
