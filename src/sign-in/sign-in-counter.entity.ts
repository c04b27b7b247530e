import { Column, Entity, PrimaryColumn } from 'typeorm';

/** No foreign key: attempts on an account that doesn't exist must be throttled alike. */
@Entity('sign_in_counters')
export class SignInCounter {
  @PrimaryColumn('uuid') accountID!: string;
  /** A hash, since people type passwords where the e-mail belongs. */
  @PrimaryColumn('bytea') key!: Buffer;

  @Column('integer') count!: number;
  @Column('timestamptz') expiresAt!: Date;
}
