import { Column, Entity } from 'typeorm';
import { AccountColumn } from '../../platform/database/columns';

/** An account has a schedule for as long as its directory is enabled. */
@Entity('sync_schedules')
export class SyncSchedule {
  @AccountColumn('sync_schedules') accountID!: string;

  /** The last sync ended at this time. Null means that one is running, or due at once. */
  @Column('timestamptz', { nullable: true }) finishedAt!: Date | null;
  /** These name the running sync's lease, and say when it runs out unless it is renewed. */
  @Column('uuid', { nullable: true }) leaseID!: string | null;
  @Column('timestamptz', { nullable: true }) leasedUntil!: Date | null;
  /** It repeats `leaseID`, unless a replica of 0.1.0 took the lease. See schedule.ts. */
  @Column('uuid', { nullable: true }) vouchedLeaseID!: string | null;
}
