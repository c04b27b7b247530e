import type { MigrationInterface, QueryRunner } from 'typeorm';

const reference = (table: string, noun: string, column = `${noun}_id`): string =>
  `CONSTRAINT ${table}_${noun}_fkey FOREIGN KEY (account_id, ${column})
    REFERENCES ${noun}s (account_id, id) ON DELETE CASCADE`;

const RESOURCE = `
  id uuid NOT NULL,
  labels jsonb NOT NULL DEFAULT '[]',
  created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
  created_by uuid NOT NULL,
  modified_at timestamptz,
  modified_by uuid`;

const TABLES = `
  ALTER TABLE memberships ADD expires_at timestamptz, ADD reminds_at timestamptz, ADD notice_id uuid;

  CREATE TABLE group_managers (
    account_id uuid NOT NULL,
    group_id uuid NOT NULL,
    user_id uuid NOT NULL,
    PRIMARY KEY (account_id, group_id, user_id),
    ${reference('group_managers', 'group')},
    ${reference('group_managers', 'user')}
  );
  CREATE INDEX group_managers_by_user ON group_managers (account_id, user_id, group_id);

  CREATE TABLE group_policies (
    account_id uuid NOT NULL,
    ${RESOURCE},
    is_requestable boolean NOT NULL DEFAULT false,
    max_seconds integer,
    PRIMARY KEY (account_id, id),
    ${reference('group_policies', 'group', 'id')}
  );

  CREATE TABLE access_requests (
    account_id uuid NOT NULL,
    ${RESOURCE},
    user_id uuid NOT NULL,
    group_id uuid NOT NULL,
    reason text NOT NULL,
    seconds integer,
    state text NOT NULL DEFAULT 'pending',
    decided_by uuid,
    comment text,
    notice_id uuid,
    PRIMARY KEY (account_id, id),
    ${reference('access_requests', 'user')},
    ${reference('access_requests', 'group')}
  );
  CREATE INDEX access_requests_by_age ON access_requests (account_id, created_at, id);
  CREATE INDEX access_requests_by_user ON access_requests (account_id, user_id, created_at, id);
  CREATE INDEX access_requests_by_group ON access_requests (account_id, group_id, created_at, id);
  CREATE INDEX access_requests_pending_by_age ON access_requests (account_id, created_at, id)
    WHERE state = 'pending';
  CREATE UNIQUE INDEX access_requests_one_pending ON access_requests (account_id, user_id, group_id)
    WHERE state = 'pending';

  -- As for the other tables, the planner is to take every account for a large one.
  ALTER TABLE group_managers ALTER account_id SET (n_distinct = 2);
  ALTER TABLE group_policies ALTER account_id SET (n_distinct = 2);
  ALTER TABLE access_requests ALTER account_id SET (n_distinct = 2)`;

/**
 * A membership or a request names its one notification in `notice_id`. That is retracted when the row
 * names another or is deleted, by whichever release. The steps are those of retraction.sql.ts.
 */
const NOTICES = `
  CREATE FUNCTION retract_notice() RETURNS trigger
  LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
  BEGIN
    IF TG_OP = 'UPDATE' AND NEW.notice_id = OLD.notice_id
      OR NOT EXISTS (SELECT FROM accounts WHERE id = OLD.account_id) THEN
      RETURN NULL;
    END IF;
    UPDATE events SET min_rank = 5 WHERE account_id = OLD.account_id AND id = OLD.notice_id;
    WITH removed AS (
      DELETE FROM deliveries WHERE account_id = OLD.account_id AND event_id = OLD.notice_id
      RETURNING audience_id, min_rank)
    INSERT INTO last_retractions (account_id, audience_id, min_rank, sequence)
    SELECT OLD.account_id, audience_id, min_rank,
      (SELECT sequence + 1 FROM event_counters WHERE account_id = OLD.account_id)
    FROM removed
    ON CONFLICT (account_id, audience_id, min_rank) DO UPDATE SET sequence = excluded.sequence
      WHERE last_retractions.sequence < excluded.sequence;
    RETURN NULL;
  END $$;

  CREATE TRIGGER memberships_notice AFTER DELETE OR UPDATE OF notice_id ON memberships
    FOR EACH ROW WHEN (OLD.notice_id IS NOT NULL) EXECUTE FUNCTION retract_notice();
  CREATE TRIGGER access_requests_notice AFTER DELETE OR UPDATE OF notice_id ON access_requests
    FOR EACH ROW WHEN (OLD.notice_id IS NOT NULL) EXECUTE FUNCTION retract_notice()`;

export class AccessThatEnds1798246800000 implements MigrationInterface {
  readonly busyTables = ['memberships'];
  readonly largeIndexes = [
    {
      name: 'memberships_by_expiry',
      on: 'memberships (account_id, expires_at) WHERE expires_at IS NOT NULL',
    },
    {
      name: 'memberships_by_reminder',
      on: 'memberships (account_id, reminds_at) WHERE reminds_at IS NOT NULL',
    },
    { name: 'role_bindings_of_admins', on: 'role_bindings (account_id, rank) WHERE rank >= 3' },
  ];

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(TABLES);
    await runner.query(NOTICES);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward.'));
  }
}
