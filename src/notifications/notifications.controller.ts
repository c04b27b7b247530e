import { Controller, Delete, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { accountPaths, type Scope } from '../auth/scope';
import { ListQuery } from '../platform/collections/list-query';
import type { ResponseBody } from '../platform/http/representation';
import {
  CreateEndpoint,
  DeleteEndpoint,
  GetEndpoint,
  ListEndpoint,
} from '../routing/endpoint.decorators';
import { ID_TO_PASTE } from '../routing/openapi/placeholders';
import { CurrentScope, ValidBody, ValidQuery } from '../routing/param.decorators';
import { NotificationBatchDto, NotificationDto } from './notification.dto';
import { DELIVERED, NOTIFICATIONS } from './notifications.collection';
import { NotificationsService } from './notifications.service';
import { PublisherService } from './publisher.service';
import { RECEIPTS } from './receipts/receipts.collection';
import { ReceiptsService } from './receipts/receipts.service';
import { RetractionService } from './retraction/retraction.service';

const ALERT = { name: 'backup.failed', summary: 'The nightly backup failed', severity: 'warning' };

@ApiTags('Notifications')
@Controller(accountPaths('notifications'))
export class NotificationsController {
  constructor(
    private readonly notifications: NotificationsService,
    private readonly publisher: PublisherService,
    private readonly receipts: ReceiptsService,
    private readonly retraction: RetractionService,
  ) {}

  @Post()
  @CreateEndpoint(NOTIFICATIONS, {
    id: 'publishNotifications',
    summary: 'Publish one notification, or a batch',
    description:
      'Choose the `id` to make a retry safe. `{"items": […]}` publishes up to 1000, all or none.',
    role: 'member',
    scopes: ['publish'],
    body: {
      dto: NotificationDto,
      batch: NotificationBatchDto,
      verbatim: 'payload',
      namedExamples: {
        everyone: {
          summary: 'To the whole account',
          value: { summary: 'This is a test notification', severity: 'informational' },
        },
        group: {
          summary: 'To a group',
          description: "Paste the group's id into `groupIDs`.",
          value: { ...ALERT, recipients: { groupIDs: [ID_TO_PASTE] } },
        },
        user: {
          summary: 'To a user',
          description: "Paste the user's id into `userIDs`, or give their address in `emails`.",
          value: { ...ALERT, recipients: { userIDs: [ID_TO_PASTE] } },
        },
      },
    },
    problems: ['conflict'],
  })
  publish(
    @CurrentScope() scope: Scope,
    @ValidBody() body: NotificationDto | NotificationBatchDto,
  ): Promise<ResponseBody> {
    return this.publisher.publish(scope, body);
  }

  @Get()
  @ListEndpoint(DELIVERED, {
    role: 'viewer',
    description: 'Those that the caller may see, read or not.',
  })
  list(@CurrentScope() scope: Scope, @ValidQuery() query: ListQuery): Promise<ResponseBody> {
    return this.notifications.list(scope, query);
  }

  @Get(':notification_id')
  @GetEndpoint(NOTIFICATIONS, { role: 'viewer' })
  get(@CurrentScope() scope: Scope, @Param('notification_id') id: string): Promise<ResponseBody> {
    return this.notifications.get(scope, id);
  }

  @Get(':notification_id/receipts')
  @ListEndpoint(RECEIPTS, {
    role: 'viewer',
    summary: 'List who has a notification, and who has read it',
    description:
      'This is for its publisher, and for admins who may see it. `state` is left out for whoever outranks you.',
  })
  listReceipts(
    @CurrentScope() scope: Scope,
    @Param('notification_id') id: string,
    @ValidQuery() query: ListQuery,
  ): Promise<ResponseBody> {
    return this.receipts.list(scope, id, query);
  }

  @Delete(':notification_id')
  @DeleteEndpoint(NOTIFICATIONS, {
    id: 'retractNotification',
    summary: 'Retract a notification',
    description:
      "It is then in no list, count or replay, and its id stays taken. Retracting another publisher's takes the role admin, and one no lower than theirs.",
    role: 'member',
    scopes: ['publish'],
  })
  retract(@CurrentScope() scope: Scope, @Param('notification_id') id: string): Promise<void> {
    return this.retraction.retract(scope, id);
  }
}
