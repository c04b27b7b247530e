import { Column, Entity } from 'typeorm';
import { AccountColumn, References } from '../../platform/database/columns';
import { ResourceEntity } from '../../platform/database/resource.entity';
import type { DesiredConfig, LdapConfig } from './ldap-config';

/** Each account has exactly one setting, which configures its directory. */
@Entity('settings')
@References('credentials', 'currentCredentialID', 'settings_current_credential_fkey', 'NO ACTION')
@References('credentials', 'desiredCredentialID', 'settings_desired_credential_fkey', 'NO ACTION')
export class Setting extends ResourceEntity {
  @AccountColumn('settings') accountID!: string;

  @Column('jsonb') currentConfig!: LdapConfig;
  @Column('jsonb') desiredConfig!: DesiredConfig;
  /** These keep the configurations' credentials from being deleted. */
  @Column('uuid', { nullable: true }) currentCredentialID!: string | null;
  @Column('uuid', { nullable: true }) desiredCredentialID!: string | null;

  /** The desired configuration has not been tried yet. */
  @Column('boolean', { default: false }) isPending!: boolean;
  /** These say why the desired configuration failed, and why the current one is failing. */
  @Column('text', { nullable: true }) desiredFault!: string | null;
  @Column('text', { nullable: true }) currentFault!: string | null;
  /** Holds the `correlationID` of an outage's warning, until a `cleared` notification ends it. */
  @Column('uuid', { nullable: true }) outageID!: string | null;

  /** The account's directory was enabled and is now switched off, so ldap users are refused. */
  @Column('boolean', { default: false }) shutsOutUsers!: boolean;

  /** A replica of 0.1.0 must no longer sync this account. See schedule.ts. */
  @Column('boolean', { default: false }) barsOldSyncs!: boolean;
}
