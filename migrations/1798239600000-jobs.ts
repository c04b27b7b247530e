import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Jobs1798239600000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE jobs (
        account_id uuid NOT NULL,
        name text NOT NULL,
        started_at timestamptz NOT NULL DEFAULT now(),
        next_step_at timestamptz NOT NULL DEFAULT now(),
        failures integer NOT NULL DEFAULT 0,
        lease_id uuid,
        leased_until timestamptz,
        PRIMARY KEY (account_id, name)
      )`);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward.'));
  }
}
