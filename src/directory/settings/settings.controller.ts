import { Body, Controller, Get, Param, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { mounted, type Scope } from '../../auth/scope';
import { ListQuery } from '../../collections/list-query';
import type { Payload } from '../../http/representation';
import {
  Gets,
  Listing,
  Lists,
  Performs,
  Scoped,
  Updates,
} from '../../operations/operation.decorators';
import { REPORT_SCHEMA, type SyncReport } from '../sync/report';
import { SyncScheduler } from '../sync/scheduler.service';
import { INITIAL_CONFIG } from './ldap-config';
import { UpdateSettingDto } from './setting.dto';
import { SETTINGS } from './settings.collection';
import { SettingsService } from './settings.service';

@ApiTags('Directory')
@Controller(mounted('settings'))
export class SettingsController {
  constructor(
    private readonly settings: SettingsService,
    private readonly scheduler: SyncScheduler,
  ) {}

  @Get()
  @Lists(SETTINGS, { role: 'admin', description: 'An account has one: its LDAP setting.' })
  list(@Scoped() scope: Scope, @Listing() query: ListQuery): Promise<Payload> {
    return this.settings.list(scope, query);
  }

  @Get(':setting_id')
  @Gets(SETTINGS, { role: 'admin' })
  get(@Scoped() scope: Scope, @Param('setting_id') id: string): Promise<Payload> {
    return this.settings.get(scope, id);
  }

  @Put(':setting_id')
  @Updates(SETTINGS, {
    role: 'owner',
    description:
      'An enabled configuration is tried in the background: watch `state`. The example switches the directory off.',
    body: {
      dto: UpdateSettingDto,
      example: SETTINGS.kind.example({
        desiredConfig: {
          ...INITIAL_CONFIG,
          connectionHost: 'ldap.example.com',
          isEnabled: 'false',
        },
      }),
    },
    notFoundAs: 'collectionNotFound',
  })
  update(
    @Scoped() scope: Scope,
    @Param('setting_id') id: string,
    @Body() body: UpdateSettingDto,
  ): Promise<void> {
    return this.settings.update(scope, id, body);
  }

  @Post(':setting_id/sync')
  @Performs({
    id: 'syncDirectory',
    summary: 'Sync with the directory now',
    description:
      'Problem 10 if the directory is not enabled; problem 41, with the reason, if it fails.',
    access: { role: 'admin' },
    collection: SETTINGS,
    answer: { shape: 'object', schema: REPORT_SCHEMA },
    notFoundAs: 'collectionNotFound',
    problems: ['conflict'],
  })
  sync(@Scoped() scope: Scope, @Param('setting_id') id: string): Promise<SyncReport> {
    return this.scheduler.syncNow(scope, id);
  }
}
