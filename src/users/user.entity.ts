import { Column, Entity, Index, Unique } from 'typeorm';
import { AccountColumn, BigintColumn } from '../platform/database/columns';
import { ResourceEntity } from '../platform/database/resource.entity';

export const AUTH_PROVIDERS = ['local', 'ldap'] as const;
export const USER_STATES = ['active', 'suspended', 'pending'] as const;
export const MAX_NAME_LENGTH = 63;

export interface PostalAddress {
  addressCountry: string;
  addressLocality: string;
  addressRegion: string;
  postalCode: string;
  streetAddress1: string;
  streetAddress2?: string | null;
}

@Entity('users')
@Unique('users_email_key', ['accountID', 'emailKey'])
@Unique('users_auth_key', ['accountID', 'authKey'])
@Index('users_by_age', ['accountID', 'createdAt', 'id'])
// These indexes are on expressions, the keys for `search`, which TypeORM can't describe.
@Index('users_search_email', { synchronize: false })
@Index('users_search_first_name', { synchronize: false })
@Index('users_search_last_name', { synchronize: false })
export class User extends ResourceEntity {
  @AccountColumn('users') accountID!: string;

  @Column('text') email!: string;
  @Column({ type: 'text', collation: 'C' }) emailKey!: string;
  @Column('text', { default: '' }) firstName!: string;
  @Column('text', { default: '' }) lastName!: string;
  @Column('text', { nullable: true }) companyName!: string | null;
  @Column('text', { nullable: true }) phone!: string | null;
  @Column('jsonb', { nullable: true }) postalAddress!: PostalAddress | null;

  @Column('text') authProvider!: (typeof AUTH_PROVIDERS)[number];
  /** Holds an ldap user's DN. A local user's `authID` is their e-mail, and is not stored. */
  @Column('text', { nullable: true }) authID!: string | null;
  @Column('bytea', { nullable: true }) authKey!: Buffer | null;
  /** Links the user to a directory entry, which may no longer exist. */
  @Column('uuid', { nullable: true }) entryID!: string | null;

  @Column('text', { default: 'active' }) state!: (typeof USER_STATES)[number];
  @Column('boolean', { default: true }) isEnabled!: boolean;
  @Column('timestamptz', { nullable: true, select: false }) enabledAt?: Date;
  /** The sync sets this while the user's entry is disabled in the directory, or gone from it. */
  @Column('boolean', { default: false }) isShutOut!: boolean;

  /** The user was created at this `sequenceCount`. Nothing up to it is unread. */
  @BigintColumn() since!: number;
}
