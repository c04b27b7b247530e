import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { References } from '../platform/database/columns';
import { ResourceEntity } from '../platform/database/resource.entity';

export const REQUEST_STATES = ['pending', 'approved', 'denied', 'cancelled', 'expired'] as const;

/** A request that nobody has decided expires after seven days. */
export const PENDING_SECONDS = 7 * 86_400;

const PENDING = { where: `state = 'pending'` };

@Entity('access_requests')
@References('users', 'userID', 'access_requests_user_fkey')
@References('groups', 'groupID', 'access_requests_group_fkey')
@Index('access_requests_by_age', ['accountID', 'createdAt', 'id'])
@Index('access_requests_by_user', ['accountID', 'userID', 'createdAt', 'id'])
@Index('access_requests_by_group', ['accountID', 'groupID', 'createdAt', 'id'])
@Index('access_requests_pending_by_age', ['accountID', 'createdAt', 'id'], PENDING)
@Index('access_requests_one_pending', ['accountID', 'userID', 'groupID'], {
  ...PENDING,
  unique: true,
})
export class AccessRequest extends ResourceEntity {
  @PrimaryColumn('uuid') accountID!: string;

  @Column('uuid') userID!: string;
  @Column('uuid') groupID!: string;
  @Column('text') reason!: string;
  /** The group is asked for or, once approved, given for so long. Null means for good. */
  @Column('integer', { nullable: true }) seconds!: number | null;

  /** This stays `pending` for a moment after the time is up, so only writers read it as it is. */
  @Column('text', { default: 'pending' }) state!: (typeof REQUEST_STATES)[number];
  @Column('uuid', { nullable: true }) decidedBy!: string | null;
  @Column('text', { nullable: true }) comment!: string | null;

  /**
   * Names the request's one notification: to those who decide, and then to the requester. A trigger
   * retracts it when this changes or the row is deleted.
   */
  @Column('uuid', { nullable: true }) noticeID!: string | null;
}
