import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import type { Scope } from '../../auth/scope';
import type { Change } from '../../changes/change';
import { ChangesService } from '../../changes/changes.service';
import { Credential } from '../../credentials/credential.entity';
import { CollectionsService } from '../../platform/collections/collections.service';
import type { ListQuery } from '../../platform/collections/list-query';
import { Config } from '../../platform/config/config';
import type { ColumnValues } from '../../platform/database/entity.mapper';
import { isUuid } from '../../platform/http/ids';
import { invalidField } from '../../platform/http/problem';
import type { Representation, ResponseBody } from '../../platform/http/representation';
import { assertUnchanged } from '../../platform/http/validation/resource.dto';
import { hostFault, hostsOf } from '../ldap/hosts';
import { disconnect } from '../sync/disconnect';
import { reschedule } from '../sync/schedule';
import { endOutage } from '../sync/outage';
import { INITIAL_CONFIG, type LdapConfig, withDefaults } from './ldap-config';
import type { UpdateSettingDto } from './setting.dto';
import type { Setting } from './setting.entity';
import { SETTING_NAME, SETTINGS } from './settings.collection';

@Injectable()
export class SettingsService {
  constructor(
    private readonly collections: CollectionsService,
    private readonly changes: ChangesService,
    private readonly config: Config,
  ) {}

  list(scope: Scope, query: ListQuery): Promise<ResponseBody> {
    return this.collections.list(scope, SETTINGS.within(scope.accountID), query);
  }

  get(scope: Scope, id: string): Promise<Representation> {
    return this.collections.one(scope, SETTINGS.byID(scope.accountID, id));
  }

  update(scope: Scope, id: string, body: UpdateSettingDto): Promise<void> {
    return this.changes.run(scope, async (change) => {
      const setting = await change.loadForUpdate(SETTINGS, id);
      assertUnchanged(body, { name: SETTING_NAME });
      const { desiredConfig } = body;
      if (!desiredConfig) return change.update(SETTINGS, setting, {}, body);

      const config = withDefaults(desiredConfig);
      const desiredCredentialID = await genericCredentialID(change, config);
      if (desiredConfig.connectionHost === '') await disconnect(change);
      if (config.isEnabled) this.assertHostsAndCredential(config, desiredCredentialID);
      const values = config.isEnabled
        ? { isPending: true, barsOldSyncs: true }
        : await switchOff(change, setting, config, desiredCredentialID);
      await change.update(
        SETTINGS,
        setting,
        { ...values, desiredConfig, desiredCredentialID, desiredFault: null },
        body,
      );
      await reschedule(change, config.isEnabled);
    });
  }

  /** Gives a new account its setting. */
  async createFor(change: Change): Promise<void> {
    await change.insert(SETTINGS, { currentConfig: INITIAL_CONFIG, desiredConfig: INITIAL_CONFIG });
  }

  private assertHostsAndCredential(config: LdapConfig, credentialID: string | null): void {
    for (const [index, { host }] of hostsOf(config).entries()) {
      const fault = hostFault(host, this.config.ldapAllowedHosts);
      if (fault && index === 0) throw invalidField('desiredConfig.connectionHost', fault);
      if (fault) throw invalidField('desiredConfig.fallbackHosts', `item [${index - 1}] ${fault}`);
    }
    if (!credentialID && !config.anonymous)
      throw invalidField(
        'desiredConfig.credentialId',
        'must be the id of a generic credential in this account',
      );
  }
}

async function genericCredentialID(
  { accountID, manager }: Change,
  { connectionHost, credentialId }: LdapConfig,
): Promise<string | null> {
  if (!connectionHost || !isUuid(credentialId)) return null;
  return (
    (await manager.findOneBy(Credential, { accountID, id: credentialId, userID: IsNull() }))?.id ??
    null
  );
}

/** Takes effect at once, without connecting, because it must work while the directory is down. */
async function switchOff(
  change: Change,
  setting: Setting,
  config: LdapConfig,
  credentialID: string | null,
): Promise<ColumnValues<Setting>> {
  return {
    ...(await endOutage(change, setting)),
    currentConfig: config,
    currentCredentialID: credentialID,
    isPending: false,
    shutsOutUsers: setting.shutsOutUsers || setting.currentConfig.isEnabled,
  };
}
