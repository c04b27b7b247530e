import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { References } from '../../platform/database/columns';

/** A code carries a session from Rollcall's host to a site's. */
@Entity('site_codes')
@References('sessions', 'sessionID', 'site_codes_session_fkey')
@Index('site_codes_by_session', ['accountID', 'sessionID'])
@Index('site_codes_by_expiry', ['accountID', 'expiresAt'])
export class SiteCode {
  @PrimaryColumn('uuid') accountID!: string;
  @PrimaryColumn('bytea') secretHash!: Buffer;

  @Column('uuid') sessionID!: string;
  /** Names the site, at the `url` that it had. */
  @Column('uuid') cookieKey!: string;
  /** Holds the hash of the flow's cookie in the browser that began. */
  @Column('text') flow!: string;
  @Column('text') path!: string;
  /** Only the first counts. The row stays, so that a late visit still finds its way to the `path`. */
  @Column('integer', { default: 0 }) uses!: number;
  @Column('timestamptz') expiresAt!: Date;
}
