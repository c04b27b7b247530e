import { Controller, Get, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { accountPaths, UNDER_USER, type UserScope } from '../../auth/scope';
import { ListQuery } from '../../platform/collections/list-query';
import type { ResponseBody } from '../../platform/http/representation';
import { Endpoint, ListEndpoint } from '../../routing/endpoint.decorators';
import { ID_TO_PASTE, TEXT_TO_REPLACE } from '../../routing/openapi/placeholders';
import { CurrentScope, ValidBody, ValidQuery } from '../../routing/param.decorators';
import { type Preferences, PREFERENCES_SCHEMA, PreferencesDto } from '../muting/preferences.dto';
import { PreferencesService } from '../muting/preferences.service';
import { FEED, FEED_FOR_BROWSERS } from './feed.collection';
import { FeedService } from './feed.service';
import { CHANGES_INBOX, READS_INBOX } from './inbox.access';
import { MarkReadDto, MarkUnreadDto } from './marks.dto';
import { MarksService } from './marks.service';

const MARKING = {
  collection: FEED,
  access: CHANGES_INBOX,
  answer: { shape: 'nothing' },
} as const;

@ApiTags('Inbox')
@Controller(accountPaths('inbox', UNDER_USER))
export class InboxController {
  constructor(
    private readonly feed: FeedService,
    private readonly marks: MarksService,
    private readonly preferences: PreferencesService,
  ) {}

  @Get()
  @ListEndpoint(FEED, {
    ...READS_INBOX,
    id: 'listInbox',
    summary: 'List all that a user has received',
    description:
      "The newest comes first. A bell shows `filter=state ne 'archived' and isMuted eq 'false'`. `isMuted` says whether the user mutes the item now, and only `include` returns it.",
    inboxTokenCollection: FEED_FOR_BROWSERS,
  })
  list(@CurrentScope() scope: UserScope, @ValidQuery() query: ListQuery): Promise<ResponseBody> {
    return this.feed.list(scope, query);
  }

  @Post('archive')
  @Endpoint({
    ...MARKING,
    id: 'archive',
    summary: 'Archive many',
    description: 'They are then no longer unread. `markUnread` undoes it.',
    body: { dto: MarkReadDto, example: { notificationIDs: [ID_TO_PASTE] } },
  })
  archive(@CurrentScope() scope: UserScope, @ValidBody() body: MarkReadDto): Promise<void> {
    return this.marks.archive(scope, body);
  }

  @Post('unarchive')
  @Endpoint({
    ...MARKING,
    id: 'unarchive',
    summary: 'Take many out of the archive',
    description: 'They are then read. One that was not archived stays as it is.',
    body: { dto: MarkUnreadDto, example: { notificationIDs: [ID_TO_PASTE] } },
  })
  unarchive(@CurrentScope() scope: UserScope, @ValidBody() body: MarkUnreadDto): Promise<void> {
    return this.marks.unarchive(scope, body);
  }

  @Get('preferences')
  @Endpoint({
    id: 'getPreferences',
    access: READS_INBOX,
    summary: 'Get the muted names',
    answer: { shape: 'object', schema: PREFERENCES_SCHEMA },
  })
  getPreferences(@CurrentScope() scope: UserScope): Promise<Preferences> {
    return this.preferences.get(scope);
  }

  @Put('preferences')
  @Endpoint({
    id: 'updatePreferences',
    access: CHANGES_INBOX,
    summary: 'Mute and unmute names',
    description:
      'What a muted name sent, before or meanwhile, is read, and stays so after unmuting. `critical` is never muted.',
    answer: { shape: 'nothing' },
    body: { dto: PreferencesDto, example: { mutedNames: [TEXT_TO_REPLACE] } },
    notFoundAs: 'resourceNotFound',
  })
  updatePreferences(
    @CurrentScope() scope: UserScope,
    @ValidBody() body: PreferencesDto,
  ): Promise<void> {
    return this.preferences.update(scope, body);
  }
}
