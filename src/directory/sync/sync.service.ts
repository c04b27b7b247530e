/**
 * A sync makes one account follow its directory. `SyncSchedulerService` gets the account's lease
 * (see schedule.ts) and calls `sync`, which first reads all people and groups into memory. If that
 * fails, or finds nobody where there were some, users and memberships stay as they are, and the
 * setting records the reason.
 *
 * It then works out which entries it has seen before (see identities.ts), and runs the steps in
 * steps.ts. They mirror the entries, link the account's groups to theirs, update users and create
 * the missing members of linked groups (see users.plan.ts), remove and add memberships, and last
 * store the names by which people sign in. A sync never creates a group or deletes a user. It is
 * not one transaction: each batch of writes is a change of its own, so the account's lock is held
 * briefly, and the next sync finishes what an interrupted one began.
 *
 * A sync also tests a new `desiredConfig`, which becomes current once a sync with it succeeds. When
 * the current configuration fails, the admins get one warning for the whole outage.
 */
import { Injectable } from '@nestjs/common';
import { isDeepStrictEqual } from 'node:util';
import type { Change } from '../../changes/change';
import { ChangesService } from '../../changes/changes.service';
import { violatedConstraint } from '../../platform/database/database.errors';
import { DatabaseService } from '../../platform/database/database.service';
import type { ColumnValues } from '../../platform/database/entity.mapper';
import { param, sql } from '../../platform/database/sql';
import { type Lease, LeaseLost } from '../../platform/jobs/lease';
import { LdapUser } from '../entries/entry.entities';
import { ConnectorService } from '../ldap/connector.service';
import { DirectoryFailure } from '../ldap/directory.failure';
import type { FormerGroup } from '../ldap/listing';
import { type LdapConfig, withDefaults } from '../settings/ldap-config';
import { Setting } from '../settings/setting.entity';
import { SETTINGS } from '../settings/settings.collection';
import { DirectoryIndex } from './directory.index';
import { identifyEntries, type IdentityChanges } from './identities';
import { loadKnownEntries, storeIdentities } from './identities.step';
import { endOutage, noteOutage } from './outage';
import { runSteps } from './steps';
import type { SyncReport } from './sync-report';
import { SyncRun } from './sync-run';

/** A sync runs this once the directory has been read, before its usual steps. */
export type FirstStep = (run: SyncRun) => Promise<void>;

@Injectable()
export class SyncService {
  constructor(
    private readonly database: DatabaseService,
    private readonly changes: ChangesService,
    private readonly connector: ConnectorService,
  ) {}

  /** Tries the desired configuration if it isn't current yet, and falls back to the current one. */
  async sync(lease: Lease, first?: FirstStep): Promise<SyncReport> {
    const setting = await this.database
      .for(lease)
      .withManager((manager) => manager.findOneByOrFail(Setting, { accountID: lease.accountID }));
    if (setting.isPending || setting.desiredFault) {
      try {
        return await this.adoptDesired(lease, setting, first);
      } catch (error) {
        if (!(error instanceof DirectoryFailure)) throw error;
        await this.storeOutcome(lease, setting, () => ({
          isPending: false,
          desiredFault: error.message,
        }));
        if (!setting.currentConfig.isEnabled) throw error;
      }
    }
    try {
      const report = await this.syncWith(lease, setting, setting.currentConfig, first);
      await this.storeOutcome(lease, setting, (change) => endOutage(change, setting));
      return report;
    } catch (error) {
      if (error instanceof DirectoryFailure)
        await this.storeOutcome(lease, setting, (change) =>
          noteOutage(change, setting, error.message),
        );
      throw error;
    }
  }

  /** Reads the directory and recognises its entries. This writes nothing. */
  async read(
    accountID: string,
    config: LdapConfig,
    signal?: AbortSignal,
  ): Promise<{ directory: DirectoryIndex; identities: IdentityChanges }> {
    const database = this.database.for({ accountID });
    const formerGroups = await database.query<FormerGroup>(sql`
      SELECT dn, auth_key::text AS "authKey"
      FROM ldap_groups WHERE account_id = ${param.uuid(accountID)}`);
    const listing = await this.connector.read(accountID, config, formerGroups, signal);

    // A search that suddenly finds nothing more likely means a fault than an empty directory.
    const hadPeople = (): Promise<boolean> =>
      database.withManager((manager) => manager.existsBy(LdapUser, { accountID }));
    if (listing.people.size === 0 && (await hadPeople())) {
      throw new DirectoryFailure(
        'The search found no user, where there were some. Check userBaseDN and userSearchFilter.',
      );
    }
    if (listing.groups.size === 0 && formerGroups.length > 0) {
      throw new DirectoryFailure(
        'The search found no group, where there were some. Check groupBaseDN and groupSearchCustomFilter.',
      );
    }
    const known = await loadKnownEntries(database, accountID);
    const identities = await identifyEntries(accountID, listing, known);
    return { directory: await DirectoryIndex.of(listing), identities };
  }

  private async adoptDesired(
    lease: Lease,
    setting: Setting,
    first?: FirstStep,
  ): Promise<SyncReport> {
    const config = withDefaults(setting.desiredConfig);
    const report = await this.syncWith(lease, setting, config, first);
    await this.storeOutcome(lease, setting, async (change) => ({
      ...(await endOutage(change, setting)),
      currentConfig: config,
      currentCredentialID: setting.desiredCredentialID,
      isPending: false,
      desiredFault: null,
      shutsOutUsers: false,
    }));
    return report;
  }

  /** Nothing is written until the whole directory has been read. */
  private async syncWith(
    lease: Lease,
    setting: Setting,
    config: LdapConfig,
    first?: FirstStep,
  ): Promise<SyncReport> {
    const { directory, identities } = await this.read(lease.accountID, config, lease.signal);
    const run = new SyncRun(this.database.for(lease), this.changes, lease, setting.id, directory);
    try {
      // This precedes the first write, and changes nothing that a client can see.
      if (!setting.barsOldSyncs)
        await run.change(({ manager, accountID }) =>
          manager.update(Setting, { accountID }, { barsOldSyncs: true }),
        );
      await storeIdentities(run, identities);
      await first?.(run);
      await runSteps(run, config);
    } catch (error) {
      // The API took an e-mail or a DN that this run had found free. The next run starts at once.
      if (violatedConstraint(error)) lease.abandon();
      throw lease.signal.aborted ? new LeaseLost() : error;
    }
    return run.report;
  }

  private storeOutcome(
    lease: Lease,
    setting: Setting,
    outcome: (change: Change) => ColumnValues<Setting> | Promise<ColumnValues<Setting>>,
  ): Promise<void> {
    return this.changes.runUnder(lease, { via: 'directory' }, async (change) => {
      const values = await outcome(change);
      if (!isDeepStrictEqual({ ...setting }, { ...setting, ...values }))
        await change.update(SETTINGS, setting, values);
    });
  }
}
