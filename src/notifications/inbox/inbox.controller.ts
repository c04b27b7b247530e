import { Body, Controller, Delete, Get, Headers, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { GROUP_USER, mounted, USER, type UserScope } from '../../auth/scope';
import { ListQuery } from '../../collections/list-query';
import type { Payload } from '../../http/representation';
import {
  Deletes,
  Gets,
  Listing,
  Lists,
  Performs,
  Scoped,
} from '../../operations/operation.decorators';
import { Streams } from '../stream/streams.service';
import { InboxService } from './inbox.service';
import { MarkReadDto, MarkUnreadDto } from './marks.dto';
import { type Summary, SUMMARY_SCHEMA } from './summary';
import { UNREAD } from './unread.collection';

const access = { role: 'admin', orSelf: true } as const;
const INBOX = { access, collection: UNREAD, notFoundAs: 'collectionNotFound' } as const;

@ApiTags('Unread notifications')
@Controller(mounted('unreadNotifications', USER, GROUP_USER))
export class InboxController {
  constructor(
    private readonly inbox: InboxService,
    private readonly streams: Streams,
  ) {}

  @Get()
  @Lists(UNREAD, {
    ...access,
    description:
      "`include` and `filter` also take the notification's own fields: try `include=id,summary,eventTime`.",
  })
  list(@Scoped() scope: UserScope, @Listing() query: ListQuery): Promise<Payload> {
    return this.inbox.list(scope, query);
  }

  @Get(':unreadNotification_id')
  @Gets(UNREAD, access)
  get(@Scoped() scope: UserScope, @Param('unreadNotification_id') id: string): Promise<Payload> {
    return this.inbox.get(scope, id);
  }

  @Delete(':unreadNotification_id')
  @Deletes(UNREAD, {
    ...access,
    summary: 'Mark one read',
    description: 'For this user alone. The notification itself stays.',
  })
  delete(@Scoped() scope: UserScope, @Param('unreadNotification_id') id: string): Promise<void> {
    return this.inbox.markOne(scope, id);
  }

  @Get('summary')
  @Performs({
    ...INBOX,
    id: 'summariseUnread',
    summary: 'Count the unread, by severity',
    answer: { shape: 'object', schema: SUMMARY_SCHEMA },
  })
  summary(@Scoped() scope: UserScope): Promise<Summary> {
    return this.inbox.summary(scope);
  }

  @Post('markRead')
  @Performs({
    ...INBOX,
    id: 'markRead',
    summary: 'Mark many read',
    answer: { shape: 'nothing' },
    body: { dto: MarkReadDto, example: { through: 1000 } },
  })
  markRead(@Scoped() scope: UserScope, @Body() body: MarkReadDto): Promise<void> {
    return this.inbox.markRead(scope, body);
  }

  @Post('markUnread')
  @Performs({
    ...INBOX,
    id: 'markUnread',
    summary: 'Mark many unread',
    answer: { shape: 'nothing' },
    body: { dto: MarkUnreadDto, example: { notificationIDs: [] } },
  })
  markUnread(@Scoped() scope: UserScope, @Body() body: MarkUnreadDto): Promise<void> {
    return this.inbox.markUnread(scope, body);
  }

  @Get('stream')
  @Performs({
    ...INBOX,
    id: 'streamUnread',
    summary: 'Follow the inbox live',
    description:
      'Sends `notification` events, and a `summary` at the start and after each change. It never ends, so use `curl -N` rather than Swagger UI.',
    answer: { shape: 'stream' },
    problems: ['invalidHeaders'],
  })
  stream(
    @Scoped() scope: UserScope,
    @Headers('last-event-id') lastEventID?: string,
  ): Promise<Payload> {
    return this.streams.open(scope, lastEventID);
  }
}
