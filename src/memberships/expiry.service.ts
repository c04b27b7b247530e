import { Injectable } from '@nestjs/common';
import { ChangesService } from '../changes/changes.service';
import { Config } from '../platform/config/config';
import { JobsService } from '../platform/jobs/jobs.service';
import { accountsPast, clearSomeExpired } from './expiry.writes';

/** Clears away the memberships that have expired, and writes their audit events. */
@Injectable()
export class ExpiryService {
  constructor(changes: ChangesService, jobs: JobsService, { intervals }: Config) {
    jobs.add({
      name: 'expire_memberships',
      everyMs: intervals.expiryMs,
      due: accountsPast('expires_at'),
      step: (lease) => changes.runUnder(lease, { via: 'expiry' }, clearSomeExpired),
    });
  }
}
