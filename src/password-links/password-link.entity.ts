import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { References } from '../platform/database/columns';

/** Triggers delete a user's links when their password or their address changes, or the maker is shut out. */
@Entity('password_links')
@References('users', 'userID', 'password_links_user_fkey')
@References('users', 'makerID', 'password_links_maker_fkey')
@Index('password_links_by_user', ['accountID', 'userID'])
@Index('password_links_by_maker', ['accountID', 'makerID'])
@Index('password_links_by_expiry', ['accountID', 'expiresAt'])
export class PasswordLink {
  @PrimaryColumn('uuid') accountID!: string;
  @PrimaryColumn('bytea') secretHash!: Buffer;

  @Column('uuid') userID!: string;
  /** A link from the command line has no maker. */
  @Column('uuid', { nullable: true }) makerID!: string | null;
  @Column('timestamptz') expiresAt!: Date;
}
