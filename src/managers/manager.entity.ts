import { Entity, Index, PrimaryColumn } from 'typeorm';
import { References } from '../platform/database/columns';

/** A manager looks after one group. auth/manager.rules.ts says what that allows. */
@Entity('group_managers')
@References('groups', 'groupID', 'group_managers_group_fkey')
@References('users', 'userID', 'group_managers_user_fkey')
@Index('group_managers_by_user', ['accountID', 'userID', 'groupID'])
export class Manager {
  @PrimaryColumn('uuid') accountID!: string;
  @PrimaryColumn('uuid') groupID!: string;
  @PrimaryColumn('uuid') userID!: string;
}
