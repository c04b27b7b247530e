import { Column, Entity, Index, Unique } from 'typeorm';
import { AccountColumn } from '../platform/database/columns';
import { ResourceEntity } from '../platform/database/resource.entity';

@Entity('groups')
@Unique('groups_auth_key', ['accountID', 'authKey'])
@Index('groups_by_age', ['accountID', 'createdAt', 'id'])
// These indexes are on expressions, the name's keys for sorting and for `search`, which TypeORM can't describe.
@Index('groups_by_name', { synchronize: false })
@Index('groups_search_name', { synchronize: false })
@Index('groups_by_external_key', ['accountID', 'externalKey'], {
  where: 'external_key IS NOT NULL',
})
export class Group extends ResourceEntity {
  @AccountColumn('groups') accountID!: string;

  @Column('text') name!: string;
  /** The DN keeps the spelling in which it was sent. */
  @Column('text') authID!: string;
  /** This hash is the same for all spellings of one DN, and short enough to index. */
  @Column('bytea') authKey!: Buffer;
  /** Links the group to a directory entry, which may no longer exist. */
  @Column('uuid', { nullable: true }) entryID!: string | null;

  /** SCIM made the group, so it follows no directory, and its `authID` is fixed. */
  @Column('boolean', { default: false }) isProvisioned!: boolean;
  /** SCIM last changed the group or its members at this time. */
  @Column('timestamptz', { nullable: true, select: false }) provisionedAt?: Date;
  @Column('text', { nullable: true }) externalID!: string | null;
  /** This hash of `externalID` is short enough to index. */
  @Column('bytea', { nullable: true }) externalKey!: Buffer | null;
}
