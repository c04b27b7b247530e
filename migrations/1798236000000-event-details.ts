import type { MigrationInterface, QueryRunner } from 'typeorm';

/** The transaction reads no event. What does comes after it, and holds up no writer. */
export class EventDetails1798236000000 implements MigrationInterface {
  readonly busyTables = ['events'];
  readonly largeIndexes = [
    {
      name: 'events_by_resource',
      // Every row meets the condition. It keeps the index from statements that name no resource.
      on: 'events (account_id, resource_id, min_rank, (sequence + 0)) WHERE resource_id IS NOT NULL',
      backfill: `
        INSERT INTO additional_resources
        SELECT account_id, additional_id, min_rank, sequence
        FROM events, unnest(additional_resource_ids) additional_id
        WHERE additional_id <> resource_id
        ON CONFLICT DO NOTHING`,
    },
  ];

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE events ADD details text;

      CREATE TABLE additional_resources (
        account_id uuid NOT NULL,
        resource_id uuid NOT NULL,
        min_rank smallint NOT NULL,
        sequence bigint NOT NULL,
        PRIMARY KEY (account_id, resource_id, min_rank, sequence)
      );

      CREATE FUNCTION index_additional_resources() RETURNS trigger
      LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
      DECLARE additional_id uuid;
      BEGIN
        IF TG_OP <> 'INSERT' THEN
          -- Each goes by its whole key, since a plan for the array might read the whole account.
          FOREACH additional_id IN ARRAY OLD.additional_resource_ids LOOP
            DELETE FROM additional_resources
            WHERE account_id = OLD.account_id AND resource_id = additional_id
              AND min_rank = OLD.min_rank AND sequence = OLD.sequence;
          END LOOP;
        END IF;
        IF TG_OP <> 'DELETE' THEN
          INSERT INTO additional_resources
          SELECT NEW.account_id, id, NEW.min_rank, NEW.sequence
          FROM unnest(NEW.additional_resource_ids) id WHERE id <> NEW.resource_id
          ON CONFLICT DO NOTHING;
        END IF;
        RETURN NULL;
      END $$;

      CREATE TRIGGER additional_resources_added AFTER INSERT ON events FOR EACH ROW
        WHEN (cardinality(NEW.additional_resource_ids) > 0)
        EXECUTE FUNCTION index_additional_resources();
      CREATE TRIGGER additional_resources_changed AFTER DELETE OR UPDATE OF min_rank ON events FOR EACH ROW
        WHEN (cardinality(OLD.additional_resource_ids) > 0)
        EXECUTE FUNCTION index_additional_resources()`);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward.'));
  }
}
