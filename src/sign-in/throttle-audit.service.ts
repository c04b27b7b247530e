import { Injectable } from '@nestjs/common';
import type { Actor } from '../auth/scope';
import { type Attempt, SignInThrottleService } from '../auth/sign-in-throttle.service';
import { ChangesService } from '../changes/changes.service';
import { DatabaseService } from '../platform/database/database.service';
import { LifecycleService } from '../platform/runtime/lifecycle.service';
import { LogService } from '../platform/runtime/log.service';
import { User } from '../users/user.entity';

/** Writes the audit event which says that a user's limit on wrong passwords was reached. */
@Injectable()
export class ThrottleAuditService {
  private readonly underWay = new Set<Promise<void>>();

  constructor(
    private readonly database: DatabaseService,
    private readonly changes: ChangesService,
    private readonly throttle: SignInThrottleService,
    private readonly log: LogService,
    lifecycle: LifecycleService,
  ) {
    lifecycle.onStop(() => Promise.all(this.underWay));
  }

  /** The answer doesn't wait for this, or its time would tell a stranger whether the user exists. */
  noteFailure({ accountID, correlationID, via }: Actor, attempt: Attempt): void {
    if (!attempt.isAtLimit) return;
    const writing = this.write({ accountID, correlationID, via }, attempt)
      .catch((error: unknown) =>
        this.log.warn('A throttled sign-in was not audited', error, { accountID, correlationID }),
      )
      .finally(() => this.underWay.delete(writing));
    this.underWay.add(writing);
  }

  private async write(actor: Actor, { accountID, emailKey }: Attempt): Promise<void> {
    const user = await this.database
      .for('strangers')
      .withManager((manager) => manager.findOneBy(User, { accountID, emailKey }));
    if (!user) return;
    const { id, email } = user;
    await this.changes.run(actor, async (change) => {
      if (await this.throttle.mayReport(change, accountID, id))
        change.record('rollcall.signin.throttled', { user: { id, email } });
    });
  }
}
