import { Controller, Get, Param } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { mounted, type Scope } from '../auth/scope';
import { ListQuery } from '../collections/list-query';
import type { Payload } from '../http/representation';
import { Gets, Listing, Lists, Scoped } from '../operations/operation.decorators';
import { EVENTS } from './events.collection';
import { EventsService } from './events.service';

@ApiTags('Events')
@Controller(mounted('events'))
export class EventsController {
  constructor(private readonly events: EventsService) {}

  @Get()
  @Lists(EVENTS, {
    role: 'viewer',
    description: 'Notifications and, for admins, the audit trail, in commit order.',
  })
  list(@Scoped() scope: Scope, @Listing() query: ListQuery): Promise<Payload> {
    return this.events.list(scope, query);
  }

  @Get(':event_id')
  @Gets(EVENTS, { role: 'viewer' })
  get(@Scoped() scope: Scope, @Param('event_id') id: string): Promise<Payload> {
    return this.events.get(scope, id);
  }
}
