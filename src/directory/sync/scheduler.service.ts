import { Injectable } from '@nestjs/common';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Histogram } from 'prom-client';
import type { Scope } from '../../auth/scope';
import { notFound } from '../../collections/collection.reader';
import { Config } from '../../config/config';
import { Database } from '../../database/database';
import { sql, uuid } from '../../database/sql';
import { Changes } from '../../events/changes.service';
import { Problem } from '../../http/problem';
import { Lifecycle } from '../../runtime/lifecycle';
import { Log } from '../../runtime/log';
import { Metrics } from '../../runtime/metrics';
import { DirectoryFailure } from '../ldap/directory.failure';
import { Setting } from '../settings/setting.entity';
import { SETTINGS } from '../settings/settings.collection';
import { Lease, LeaseLost } from './lease';
import type { SyncReport } from './report';
import { SyncSchedule } from './sync-schedule.entity';
import { SyncService } from './sync.service';

const POLL_MS = 250;
/** How long a request waits for a sync that is already running. */
const PATIENCE_MS = 45_000;

/** Starts syncs, on the timer and on request. Each runs by itself, so a slow one delays no other. */
@Injectable()
export class SyncScheduler {
  private readonly running = new Map<Lease, Promise<unknown>>();
  private readonly durations: Histogram<'outcome'>;

  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
    private readonly syncs: SyncService,
    private readonly config: Config,
    private readonly lifecycle: Lifecycle,
    private readonly log: Log,
    metrics: Metrics,
  ) {
    this.durations = metrics.histogram(
      'sync_seconds',
      'Time of a directory sync, by outcome',
      ['outcome'],
      [0.1, 1, 5, 20, 60, 300],
    );
    metrics.gauge('running_syncs', 'Directory syncs in progress', () => this.running.size);
    lifecycle.every('Starting syncs', POLL_MS, () => this.startDue());
    lifecycle.onStop(() => {
      for (const lease of this.running.keys()) lease.abandon();
      return Promise.allSettled(this.running.values());
    });
  }

  /** A sync that is running may have read the directory already, so this waits and starts its own. */
  async syncNow({ accountID, correlationID }: Scope, settingID: string): Promise<SyncReport> {
    const { manager } = this.database;
    if (!(await manager.existsBy(Setting, { accountID, id: settingID })))
      throw notFound(SETTINGS.kind);

    for (
      const deadline = Date.now() + PATIENCE_MS;
      Date.now() < deadline && !this.lifecycle.isStopping;
      await sleep(100)
    ) {
      if (!(await manager.existsBy(SyncSchedule, { accountID }))) {
        throw Problem.of(
          'conflict',
          'The directory is not enabled. PUT a desiredConfig with isEnabled "true".',
        );
      }
      const [lease] = await Lease.claim(
        this.database,
        this.changes,
        sql`account_id = ${uuid(accountID)}`,
        correlationID,
      );
      try {
        if (lease) return await this.start(lease);
      } catch (error) {
        if (error instanceof DirectoryFailure)
          throw Problem.retryLater('notReady', error.message, 10);
        if (!(error instanceof LeaseLost)) throw error;
      }
    }
    throw Problem.retryLater(
      'notReady',
      'Another sync is still running, or this replica is stopping.',
      10,
    );
  }

  private async startDue(): Promise<void> {
    const isDue = sql`finished_at IS NULL OR finished_at <= now() - make_interval(secs => ${this.config.ldapSyncSeconds})`;
    // `run` has logged a failure, and the timer tries again.
    for (const lease of await Lease.claim(this.database, this.changes, isDue))
      this.start(lease).catch(() => undefined);
  }

  private start(lease: Lease): Promise<SyncReport> {
    if (this.lifecycle.isStopping) lease.abandon();
    const run = this.run(lease).finally(() => this.running.delete(lease));
    this.running.set(lease, run);
    return run;
  }

  private async run(lease: Lease): Promise<SyncReport> {
    const facts = { accountID: lease.accountID, correlationID: lease.correlationID };
    const finish = this.durations.startTimer();
    try {
      const report = await this.syncs.sync(lease);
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
      if (!(error instanceof LeaseLost)) this.log.warn('A directory sync failed', error, facts);
      throw error;
    } finally {
      await lease.release();
    }
  }
}
