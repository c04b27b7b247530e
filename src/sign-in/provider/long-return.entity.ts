import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { AccountColumn } from '../../platform/database/columns';

/** Holds where a person is going, while they are at the provider, if that is too long for the `state`. */
@Entity('long_returns')
@Index('long_returns_by_expiry', ['accountID', 'expiresAt'])
export class LongReturn {
  @AccountColumn('long_returns') accountID!: string;
  @PrimaryColumn('uuid') id!: string;

  @Column('text') next!: string;
  @Column('timestamptz') expiresAt!: Date;
}
