import type { MigrationInterface, QueryRunner } from 'typeorm';

const ACCOUNT = 'account_id uuid NOT NULL REFERENCES accounts ON DELETE CASCADE';

const RESOURCE = `
  ${ACCOUNT},
  id uuid NOT NULL,
  labels jsonb NOT NULL DEFAULT '[]',
  created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
  created_by uuid NOT NULL,
  modified_at timestamptz,
  modified_by uuid,
  PRIMARY KEY (account_id, id)`;

function reference(name: string, column: string, table: string, onDelete = 'CASCADE'): string {
  return `CONSTRAINT ${name} FOREIGN KEY (account_id, ${column}) REFERENCES ${table} (account_id, id) ON DELETE ${onDelete}`;
}

const IDENTITY = `
  CREATE TABLE accounts (
    id uuid PRIMARY KEY,
    name text NOT NULL,
    labels jsonb NOT NULL DEFAULT '[]',
    created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
    created_by uuid NOT NULL
  );

  CREATE TABLE users (
    ${RESOURCE},
    email text NOT NULL,
    email_key text COLLATE "C" NOT NULL,
    first_name text NOT NULL DEFAULT '',
    last_name text NOT NULL DEFAULT '',
    company_name text,
    phone text,
    postal_address jsonb,
    auth_provider text NOT NULL,
    auth_id text,
    auth_key bytea,
    entry_id uuid,
    state text NOT NULL DEFAULT 'active',
    is_enabled boolean NOT NULL DEFAULT true,
    enabled_at timestamptz,
    is_shut_out boolean NOT NULL DEFAULT false,
    since bigint NOT NULL,
    CONSTRAINT users_email_key UNIQUE (account_id, email_key),
    CONSTRAINT users_auth_key UNIQUE (account_id, auth_key)
  );
  CREATE INDEX users_by_age ON users (account_id, created_at, id);

  CREATE TABLE groups (
    ${RESOURCE},
    name text NOT NULL,
    auth_id text NOT NULL,
    auth_key bytea NOT NULL,
    entry_id uuid,
    CONSTRAINT groups_auth_key UNIQUE (account_id, auth_key)
  );
  CREATE INDEX groups_by_age ON groups (account_id, created_at, id);
  CREATE INDEX groups_by_name ON groups (account_id, (left(name, 256) COLLATE "C"), id);

  CREATE TABLE memberships (
    account_id uuid NOT NULL,
    user_id uuid NOT NULL,
    group_id uuid NOT NULL,
    is_manual boolean NOT NULL,
    is_synced boolean NOT NULL,
    since bigint NOT NULL,
    PRIMARY KEY (account_id, user_id, group_id),
    ${reference('memberships_user_fkey', 'user_id', 'users')},
    ${reference('memberships_group_fkey', 'group_id', 'groups')}
  );
  CREATE INDEX memberships_by_group ON memberships (account_id, group_id, user_id);`;

const ACCESS = `
  CREATE TABLE role_bindings (
    ${RESOURCE},
    user_id uuid,
    group_id uuid,
    rank smallint NOT NULL,
    role_constraints text[] NOT NULL,
    CONSTRAINT role_bindings_one_principal CHECK (num_nonnulls(user_id, group_id) = 1),
    CONSTRAINT role_bindings_user_key UNIQUE (account_id, user_id),
    CONSTRAINT role_bindings_group_key UNIQUE (account_id, group_id),
    ${reference('role_bindings_user_fkey', 'user_id', 'users')},
    ${reference('role_bindings_group_fkey', 'group_id', 'groups')}
  );
  CREATE INDEX role_bindings_by_age ON role_bindings (account_id, created_at, id);

  CREATE TABLE tokens (
    ${RESOURCE},
    user_id uuid NOT NULL,
    name text,
    secret_hash bytea NOT NULL,
    expires_at timestamptz,
    CONSTRAINT tokens_secret_key UNIQUE (account_id, secret_hash),
    ${reference('tokens_user_fkey', 'user_id', 'users')}
  );
  CREATE INDEX tokens_by_user ON tokens (account_id, user_id);

  CREATE TABLE credentials (
    ${RESOURCE},
    name text NOT NULL,
    key_type text,
    secret text NOT NULL,
    user_id uuid,
    must_change boolean NOT NULL DEFAULT false,
    is_valid boolean NOT NULL DEFAULT true,
    valid_from timestamptz,
    valid_until timestamptz,
    CONSTRAINT credentials_user_key UNIQUE (account_id, user_id),
    ${reference('credentials_user_fkey', 'user_id', 'users')}
  );

  CREATE TABLE sign_in_counters (
    account_id uuid NOT NULL,
    key bytea NOT NULL,
    count integer NOT NULL,
    expires_at timestamptz NOT NULL,
    PRIMARY KEY (account_id, key)
  );`;

const LOG = `
  CREATE TABLE event_counters (
    ${ACCOUNT} PRIMARY KEY,
    sequence bigint NOT NULL DEFAULT 0
  );

  CREATE TABLE events (
    ${ACCOUNT},
    sequence bigint NOT NULL,
    id uuid NOT NULL,
    name text NOT NULL,
    summary text NOT NULL,
    description text NOT NULL,
    severity smallint NOT NULL,
    class text NOT NULL,
    source text NOT NULL,
    event_time timestamptz NOT NULL,
    correlation_id uuid NOT NULL,
    resource_id uuid NOT NULL,
    resource_type text NOT NULL,
    additional_resource_ids uuid[] NOT NULL,
    resource_uri text,
    resource_collection_url text[],
    resource_method text,
    resource_method_result text,
    description_url text,
    corrective_action text,
    corrective_action_url text,
    destinations text[],
    visibility text[],
    min_rank smallint NOT NULL,
    recipient_user_ids uuid[],
    recipient_group_ids uuid[],
    ttl bigint,
    expires_at timestamptz,
    is_acknowledgeable boolean,
    labels jsonb NOT NULL,
    created_at timestamptz NOT NULL,
    created_by uuid NOT NULL,
    PRIMARY KEY (account_id, sequence),
    CONSTRAINT events_id_key UNIQUE (account_id, id)
  );
  CREATE INDEX events_by_time ON events (account_id, event_time, sequence);
  CREATE INDEX events_by_expiry ON events (account_id, expires_at) WHERE expires_at IS NOT NULL;

  CREATE TABLE deliveries (
    account_id uuid NOT NULL,
    audience_id uuid NOT NULL,
    sequence bigint NOT NULL,
    event_id uuid NOT NULL,
    event_time timestamptz NOT NULL,
    expires_at timestamptz,
    severity smallint NOT NULL,
    min_rank smallint NOT NULL,
    PRIMARY KEY (account_id, audience_id, sequence),
    ${reference('deliveries_event_fkey', 'event_id', 'events')}
  );
  CREATE INDEX deliveries_by_event ON deliveries (account_id, event_id);
  CREATE INDEX deliveries_by_time ON deliveries (account_id, audience_id, event_time, sequence);

  CREATE TABLE read_states (
    account_id uuid NOT NULL,
    user_id uuid NOT NULL,
    read int8multirange NOT NULL,
    revision bigint NOT NULL DEFAULT 1,
    PRIMARY KEY (account_id, user_id),
    ${reference('read_states_user_fkey', 'user_id', 'users')}
  );
  -- Every mark rewrites the value, and compressing a large one costs more than writing it.
  ALTER TABLE read_states ALTER read SET STORAGE EXTERNAL;`;

const DIRECTORY = `
  CREATE TABLE certificates (
    ${RESOURCE},
    cert text NOT NULL,
    cn text NOT NULL,
    expires_at timestamptz NOT NULL,
    cert_use text NOT NULL DEFAULT 'rootCA',
    is_self_signed boolean NOT NULL DEFAULT false,
    is_trusted boolean NOT NULL DEFAULT true
  );

  CREATE TABLE settings (
    ${RESOURCE},
    current_config jsonb NOT NULL,
    desired_config jsonb NOT NULL,
    current_credential_id uuid,
    desired_credential_id uuid,
    is_pending boolean NOT NULL DEFAULT false,
    desired_fault text,
    current_fault text,
    outage_id uuid,
    shuts_out_users boolean NOT NULL DEFAULT false,
    ${reference('settings_current_credential_fkey', 'current_credential_id', 'credentials', 'NO ACTION')},
    ${reference('settings_desired_credential_fkey', 'desired_credential_id', 'credentials', 'NO ACTION')}
  );

  CREATE TABLE sync_schedules (
    ${ACCOUNT} PRIMARY KEY,
    finished_at timestamptz,
    lease_id uuid,
    leased_until timestamptz
  );

  CREATE TABLE ldap_groups (
    ${RESOURCE},
    dn text NOT NULL,
    auth_key bytea NOT NULL,
    cn text
  );
  CREATE INDEX ldap_groups_by_age ON ldap_groups (account_id, created_at, id);

  CREATE TABLE ldap_users (
    ${RESOURCE},
    dn text NOT NULL,
    auth_key bytea NOT NULL,
    cn text,
    email text,
    email_key text,
    first_name text,
    last_name text
  );
  CREATE INDEX ldap_users_by_age ON ldap_users (account_id, created_at, id);`;

export class InitialSchema1797811200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statements of [IDENTITY, ACCESS, LOG, DIRECTORY]) await runner.query(statements);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward. To go back, restore a backup.'));
  }
}
