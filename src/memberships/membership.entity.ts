import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { BigintColumn, InstantColumn, References } from '../platform/database/columns';

/** A membership lasts while the API (`isManual`) or the directory (`isSynced`) asks for it. */
@Entity('memberships')
@References('users', 'userID', 'memberships_user_fkey')
@References('groups', 'groupID', 'memberships_group_fkey')
@Index('memberships_by_group', ['accountID', 'groupID', 'userID'])
@Index('memberships_by_expiry', ['accountID', 'expiresAt'], { where: 'expires_at IS NOT NULL' })
@Index('memberships_by_reminder', ['accountID', 'remindsAt'], { where: 'reminds_at IS NOT NULL' })
export class Membership {
  @PrimaryColumn('uuid') accountID!: string;
  @PrimaryColumn('uuid') userID!: string;
  @PrimaryColumn('uuid') groupID!: string;

  @Column('boolean') isManual!: boolean;
  @Column('boolean') isSynced!: boolean;

  /** The user joined at this `sequenceCount`. Nothing sent to the group up to it is unread. */
  @BigintColumn() since!: number;

  /** What the API gave ends at this instant. */
  @InstantColumn() expiresAt!: string | null;
  /** The member is still to be told at this instant that it will. */
  @Column('timestamptz', { nullable: true, select: false }) remindsAt?: Date;
  /** Names the notification that told them. A trigger retracts it when this changes or the row is deleted. */
  @Column('uuid', { nullable: true }) noticeID!: string | null;
}
