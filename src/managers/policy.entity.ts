import { Column, Entity, PrimaryColumn } from 'typeorm';
import { References } from '../platform/database/columns';
import { ResourceEntity } from '../platform/database/resource.entity';

/** A policy has its group's id. It is stored once it is first changed. */
@Entity('group_policies')
@References('groups', 'id', 'group_policies_group_fkey')
export class Policy extends ResourceEntity {
  @PrimaryColumn('uuid') accountID!: string;

  @Column('boolean', { default: false }) isRequestable!: boolean;
  /** A request, and a manager, give the group for no longer than this. */
  @Column('integer', { nullable: true }) maxSeconds!: number | null;
}
