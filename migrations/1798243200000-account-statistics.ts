import type { MigrationInterface, QueryRunner } from 'typeorm';

const TABLES = [
  'groups',
  'memberships',
  'role_bindings',
  'tokens',
  'credentials',
  'events',
  'deliveries',
  'read_states',
  'collapse_keys',
  'last_retractions',
  'additional_resources',
  'ldap_users',
  'ldap_groups',
  'entry_identities',
  'sign_in_names',
  'scim_profiles',
];

/**
 * Where most accounts are small, the planner takes any index on the account for as good as a unique
 * key, and a look-up in a large account then reads all of its rows. From the next ANALYZE on, this
 * has it plan as if every account were large, as it does for `users`.
 */
export class AccountStatistics1798243200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const table of TABLES)
      await runner.query(`ALTER TABLE ${table} ALTER account_id SET (n_distinct = 2)`);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward.'));
  }
}
