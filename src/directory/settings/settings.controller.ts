import { Controller, Get, Param, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { accountPaths, type Scope } from '../../auth/scope';
import { ListQuery } from '../../platform/collections/list-query';
import type { ResponseBody } from '../../platform/http/representation';
import {
  Endpoint,
  GetEndpoint,
  ListEndpoint,
  UpdateEndpoint,
} from '../../routing/endpoint.decorators';
import { TEXT_TO_REPLACE } from '../../routing/openapi/placeholders';
import { CurrentScope, ValidBody, ValidQuery } from '../../routing/param.decorators';
import { RELINK_REPORT_SCHEMA, RelinkDto, type RelinkReport } from '../sync/relink.dto';
import { RelinkService } from '../sync/relink.service';
import { REPORT_SCHEMA, type SyncReport } from '../sync/sync-report';
import { SyncSchedulerService } from '../sync/sync-scheduler.service';
import { INITIAL_CONFIG } from './ldap-config';
import { UpdateSettingDto } from './setting.dto';
import { SETTINGS } from './settings.collection';
import { SettingsService } from './settings.service';

@ApiTags('Directory')
@Controller(accountPaths('settings'))
export class SettingsController {
  constructor(
    private readonly settings: SettingsService,
    private readonly scheduler: SyncSchedulerService,
    private readonly relinks: RelinkService,
  ) {}

  @Get()
  @ListEndpoint(SETTINGS, { role: 'admin', description: 'An account has one: its LDAP setting.' })
  list(@CurrentScope() scope: Scope, @ValidQuery() query: ListQuery): Promise<ResponseBody> {
    return this.settings.list(scope, query);
  }

  @Get(':setting_id')
  @GetEndpoint(SETTINGS, { role: 'admin' })
  get(@CurrentScope() scope: Scope, @Param('setting_id') id: string): Promise<ResponseBody> {
    return this.settings.get(scope, id);
  }

  @Put(':setting_id')
  @UpdateEndpoint(SETTINGS, {
    role: 'owner',
    notFoundAs: 'collectionNotFound',
    description:
      'An enabled configuration is tried in the background: watch `state`. It replaces the whole configuration, and the example leaves the directory off.',
    body: {
      dto: UpdateSettingDto,
      example: SETTINGS.kind.example({
        desiredConfig: {
          ...INITIAL_CONFIG,
          connectionHost: `${TEXT_TO_REPLACE}.example.com`,
          isEnabled: 'false',
        },
      }),
    },
  })
  update(
    @CurrentScope() scope: Scope,
    @Param('setting_id') id: string,
    @ValidBody() body: UpdateSettingDto,
  ): Promise<void> {
    return this.settings.update(scope, id, body);
  }

  @Post(':setting_id/sync')
  @Endpoint({
    id: 'syncDirectory',
    summary: 'Sync with the directory now',
    description:
      'The answer is 409 (problem 10) if the directory is not enabled, and 503 (problem 41), with the reason, if the sync fails.',
    access: { role: 'admin' },
    collection: SETTINGS,
    answer: { shape: 'object', schema: REPORT_SCHEMA },
    problems: ['conflict'],
  })
  sync(@CurrentScope() scope: Scope, @Param('setting_id') id: string): Promise<SyncReport> {
    return this.scheduler.syncNow(scope, id);
  }

  @Post(':setting_id/relink')
  @Endpoint({
    id: 'relinkDirectory',
    summary: 'Relink users after the directory was rebuilt',
    description:
      "It links each user whose entry is gone to the unlinked entry with the same DN and e-mail address, and syncs. Those people get the users' roles, and their tokens work again. It fails as a sync does.",
    access: { role: 'owner' },
    collection: SETTINGS,
    body: { dto: RelinkDto, isOptional: true, example: { dryRun: 'true' } },
    answer: { shape: 'object', schema: RELINK_REPORT_SCHEMA },
    problems: ['conflict'],
  })
  relink(
    @CurrentScope() scope: Scope,
    @Param('setting_id') id: string,
    @ValidBody() body: RelinkDto,
  ): Promise<RelinkReport> {
    return this.relinks.relink(scope, id, body);
  }
}
