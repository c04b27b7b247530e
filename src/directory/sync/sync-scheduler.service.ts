import { Injectable } from '@nestjs/common';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Scope } from '../../auth/scope';
import { noSuch } from '../../platform/collections/collections.service';
import { Config } from '../../platform/config/config';
import { DatabaseService } from '../../platform/database/database.service';
import { Problem } from '../../platform/http/problem';
import type { Job } from '../../platform/jobs/job';
import { JobsService } from '../../platform/jobs/jobs.service';
import { type Lease, LeaseLost } from '../../platform/jobs/lease';
import { LifecycleService } from '../../platform/runtime/lifecycle.service';
import { LogService } from '../../platform/runtime/log.service';
import { MetricsService } from '../../platform/runtime/metrics.service';
import { Turns } from '../../platform/runtime/turns';
import { DirectoryFailure } from '../ldap/directory.failure';
import { Setting } from '../settings/setting.entity';
import { SETTINGS } from '../settings/settings.collection';
import { dueSchedules, SYNC_JOB, withSchedule } from './schedule';
import type { SyncReport } from './sync-report';
import { SyncSchedule } from './sync-schedule.entity';
import { type FirstStep, SyncService } from './sync.service';

/** A request waits this long for a sync that is running on another replica. */
const MAX_WAIT_MS = 45_000;

/**
 * Starts syncs, on the timer and on request. A sync holds a whole directory in memory, so only a
 * few run at once. Accounts take turns at those places, and none has more than one.
 */
@Injectable()
export class SyncSchedulerService {
  private running = 0;
  private readonly turns = new Turns({ total: this.config.ldapConcurrentSyncs, each: () => 1 });
  private readonly durations = this.metrics.histogram(
    'sync_seconds',
    'Time of a directory sync, by outcome',
    ['outcome'],
    [0.1, 1, 5, 20, 60, 300],
  );
  private readonly job: Job = {
    name: SYNC_JOB,
    everyMs: this.config.intervals.syncPollMs,
    due: dueSchedules(this.config.ldapSyncSeconds),
    step: async (lease) => {
      await withSchedule(lease, this.config.ldapSyncSeconds, () => this.run(lease));
      return false;
    },
    turns: this.turns,
    // Whoever has left keeps their access until a sync succeeds, so the pause doesn't grow.
    pauseSeconds: [this.config.ldapSyncSeconds],
  };

  constructor(
    private readonly database: DatabaseService,
    private readonly jobs: JobsService,
    private readonly syncs: SyncService,
    private readonly config: Config,
    private readonly lifecycle: LifecycleService,
    private readonly log: LogService,
    private readonly metrics: MetricsService,
  ) {
    metrics.gauge('running_syncs', 'Directory syncs in progress', () => this.running);
    metrics.gauge(
      'waiting_syncs',
      'Directory syncs that wait for a place',
      () => this.turns.waiting,
    );
    jobs.add(this.job);
  }

  /**
   * Runs a sync for a request. One that is already running may have read the directory before the
   * request came, so this waits for it and then starts another.
   */
  syncNow(scope: Scope, settingID: string, first?: FirstStep): Promise<SyncReport> {
    return this.inTurn(scope, settingID, async () => {
      let report: SyncReport | undefined;
      const step = async (lease: Lease): Promise<boolean> => {
        report = await withSchedule(lease, null, () => this.run(lease, first));
        return false;
      };
      await this.jobs.runNow({ ...this.job, step }, scope.accountID, scope.correlationID);
      return report;
    });
  }

  /**
   * Runs a request's work on an enabled directory, in one of the places for syncs. It is tried
   * again for as long as it returns undefined or loses its lease.
   */
  async inTurn<T>(scope: Scope, settingID: string, work: () => Promise<T | undefined>): Promise<T> {
    const { accountID, signal } = scope;
    const exists = (entity: typeof Setting | typeof SyncSchedule, where = {}): Promise<boolean> =>
      this.database
        .for(scope)
        .withManager((manager) => manager.existsBy(entity, { accountID, ...where }));
    if (!(await exists(Setting, { id: settingID }))) throw noSuch(SETTINGS.kind);

    const deadline = Date.now() + MAX_WAIT_MS;
    do {
      if (!(await exists(SyncSchedule)))
        throw Problem.of(
          'conflict',
          'The directory is not enabled. PUT a desiredConfig with isEnabled "true".',
        );
      try {
        const result = await this.turns.run(accountID, { signal }, async () => {
          await scope.confirmAccess();
          return work();
        });
        if (result) return result;
      } catch (error) {
        if (error instanceof DirectoryFailure)
          throw Problem.retryLater('notReady', error.message, 10);
        if (!(error instanceof LeaseLost)) throw error;
      }
      await sleep(100);
    } while (Date.now() < deadline && !this.lifecycle.isStopping);
    throw Problem.retryLater(
      'notReady',
      'Another sync is still running, or this replica is stopping.',
      10,
    );
  }

  private async run(lease: Lease, first?: FirstStep): Promise<SyncReport> {
    const facts = { accountID: lease.accountID, correlationID: lease.correlationID };
    const finish = this.durations.startTimer();
    this.running++;
    try {
      const report = await this.syncs.sync(lease, first);
      const { added, updated, removed, skippedCount } = report;
      this.log.info('directory synced', {
        ...facts,
        added,
        updated,
        removed,
        skippedCount,
        seconds: finish({ outcome: 'synced' }),
      });
      return report;
    } catch (error) {
      finish({ outcome: error instanceof LeaseLost ? 'interrupted' : 'failed' });
      throw error;
    } finally {
      this.running--;
    }
  }
}
