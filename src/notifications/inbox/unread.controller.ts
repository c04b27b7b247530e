import { Controller, Delete, Get, Headers, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { accountPaths, UNDER_GROUP_USER, UNDER_USER, type UserScope } from '../../auth/scope';
import { ListQuery } from '../../platform/collections/list-query';
import type { ResponseBody } from '../../platform/http/representation';
import {
  DeleteEndpoint,
  Endpoint,
  GetEndpoint,
  ListEndpoint,
} from '../../routing/endpoint.decorators';
import { ID_TO_PASTE } from '../../routing/openapi/placeholders';
import { CurrentScope, ValidBody, ValidLimit, ValidQuery } from '../../routing/param.decorators';
import { StreamsService } from '../stream/streams.service';
import { CHANGES_INBOX, READS_INBOX } from './inbox.access';
import { MarkReadDto, MarkUnreadDto } from './marks.dto';
import { MarksService } from './marks.service';
import { type Summary, SUMMARY_SCHEMA } from './summary';
import { UNREAD, UNREAD_FOR_BROWSERS } from './unread.collection';
import { UnreadService } from './unread.service';

const LIMIT =
  'Counting stops at this many, the oldest first, so that a badge costs the same for any backlog.';

@ApiTags('Unread notifications')
@Controller(accountPaths('unreadNotifications', UNDER_USER, UNDER_GROUP_USER))
export class UnreadController {
  constructor(
    private readonly unread: UnreadService,
    private readonly marks: MarksService,
    private readonly streams: StreamsService,
  ) {}

  @Get()
  @ListEndpoint(UNREAD, {
    ...READS_INBOX,
    inboxTokenCollection: UNREAD_FOR_BROWSERS,
    description:
      "`include` and `filter` also take the notification's own fields: try `include=id,summary,eventTime`.",
  })
  list(@CurrentScope() scope: UserScope, @ValidQuery() query: ListQuery): Promise<ResponseBody> {
    return this.unread.list(scope, query);
  }

  @Get(':unreadNotification_id')
  @GetEndpoint(UNREAD, READS_INBOX)
  get(
    @CurrentScope() scope: UserScope,
    @Param('unreadNotification_id') id: string,
  ): Promise<ResponseBody> {
    return this.unread.get(scope, id);
  }

  @Delete(':unreadNotification_id')
  @DeleteEndpoint(UNREAD, {
    ...CHANGES_INBOX,
    summary: 'Mark one read',
    description: 'For this user alone. The notification itself stays.',
  })
  delete(
    @CurrentScope() scope: UserScope,
    @Param('unreadNotification_id') id: string,
  ): Promise<void> {
    return this.unread.delete(scope, id);
  }

  @Get('summary')
  @Endpoint({
    collection: UNREAD,
    id: 'summariseUnread',
    access: READS_INBOX,
    summary: 'Count the unread, by severity',
    answer: { shape: 'object', schema: SUMMARY_SCHEMA },
    limit: LIMIT,
  })
  summary(@CurrentScope() scope: UserScope, @ValidLimit() limit?: number): Promise<Summary> {
    return this.unread.summary(scope, limit);
  }

  @Post('markRead')
  @Endpoint({
    collection: UNREAD,
    id: 'markRead',
    access: CHANGES_INBOX,
    summary: 'Mark many read',
    answer: { shape: 'nothing' },
    body: {
      dto: MarkReadDto,
      namedExamples: {
        some: {
          summary: 'Those with these ids',
          value: { notificationIDs: [ID_TO_PASTE] },
        },
        all: {
          summary: 'All up to a number',
          description:
            'Put the `sequenceCount` of the newest that you have seen in place of the 0.',
          value: { through: 0 },
        },
      },
    },
  })
  markRead(@CurrentScope() scope: UserScope, @ValidBody() body: MarkReadDto): Promise<void> {
    return this.marks.markRead(scope, body);
  }

  @Post('markUnread')
  @Endpoint({
    collection: UNREAD,
    id: 'markUnread',
    access: CHANGES_INBOX,
    summary: 'Mark many unread',
    answer: { shape: 'nothing' },
    body: { dto: MarkUnreadDto, example: { notificationIDs: [ID_TO_PASTE] } },
  })
  markUnread(@CurrentScope() scope: UserScope, @ValidBody() body: MarkUnreadDto): Promise<void> {
    return this.marks.markUnread(scope, body);
  }

  @Get('stream')
  @Endpoint({
    collection: UNREAD,
    id: 'streamUnread',
    access: READS_INBOX,
    summary: 'Follow the inbox live',
    description:
      'Sends `notification` events, and a `summary` at the start and after each change. It never ends, so Swagger UI shows only its first seconds. `curl -N` follows it.',
    answer: { shape: 'stream' },
    limit: LIMIT,
    problems: ['invalidHeaders'],
  })
  stream(
    @CurrentScope() scope: UserScope,
    @Headers('last-event-id') lastEventID?: string,
    @ValidLimit() limit?: number,
  ): Promise<ResponseBody> {
    return this.streams.open(scope, lastEventID, limit);
  }
}
