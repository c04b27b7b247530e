import { Check, Column, Entity, Index, Unique } from 'typeorm';
import type { Rank } from '../auth/roles';
import { AccountColumn, References } from '../platform/database/columns';
import { ResourceEntity } from '../platform/database/resource.entity';

@Entity('role_bindings')
@References('users', 'userID', 'role_bindings_user_fkey')
@References('groups', 'groupID', 'role_bindings_group_fkey')
@Unique('role_bindings_user_key', ['accountID', 'userID'])
@Unique('role_bindings_group_key', ['accountID', 'groupID'])
@Check('role_bindings_one_principal', 'num_nonnulls(user_id, group_id) = 1')
@Index('role_bindings_by_age', ['accountID', 'createdAt', 'id'])
@Index('role_bindings_of_admins', ['accountID', 'rank'], { where: 'rank >= 3' })
export class RoleBinding extends ResourceEntity {
  @AccountColumn('role_bindings') accountID!: string;

  @Column('uuid', { nullable: true }) userID!: string | null;
  @Column('uuid', { nullable: true }) groupID!: string | null;
  @Column('smallint') rank!: Rank;
  @Column('text', { array: true }) roleConstraints!: string[];
}
