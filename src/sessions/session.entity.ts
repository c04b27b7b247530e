import { Column, Entity, Index, PrimaryColumn, Unique } from 'typeorm';
import type { SignInMethod } from '../auth/sign-in-method';
import { References } from '../platform/database/columns';
import { ResourceEntity } from '../platform/database/resource.entity';

@Entity('sessions')
@References('users', 'userID', 'sessions_user_fkey')
@Unique('sessions_secret_key', ['accountID', 'secretHash'])
@Index('sessions_by_user', ['accountID', 'userID', 'createdAt', 'id'])
@Index('sessions_by_browser', ['accountID', 'browserHash'])
@Index('sessions_by_expiry', ['accountID', 'expiresAt'])
export class Session extends ResourceEntity {
  @PrimaryColumn('uuid') accountID!: string;

  @Column('uuid') userID!: string;
  /** Triggers erase this, and end the session, when its user is shut out or their password changes. */
  @Column('bytea', { nullable: true }) secretHash!: Buffer | null;
  /** Tabs that sign in side by side each get a session. These share this value, and sign out together. */
  @Column('bytea') browserHash!: Buffer;
  @Column('text') method!: SignInMethod;
  @Column('text') address!: string;
  @Column('text') userAgent!: string;
  @Column('timestamptz') expiresAt!: Date;
}
