import type { MigrationInterface, QueryRunner } from 'typeorm';

const ofAccount = (table: string): string =>
  `CONSTRAINT ${table}_account_id_fkey FOREIGN KEY (account_id) REFERENCES accounts (id) ON DELETE CASCADE`;

const reference = (table: string, noun: string, target = `${noun}s`): string =>
  `CONSTRAINT ${table}_${noun}_fkey FOREIGN KEY (account_id, ${noun}_id)
    REFERENCES ${target} (account_id, id) ON DELETE CASCADE`;

const RESOURCE = `
  account_id uuid NOT NULL,
  id uuid NOT NULL,
  labels jsonb NOT NULL DEFAULT '[]',
  created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
  created_by uuid NOT NULL,
  modified_at timestamptz,
  modified_by uuid,
  PRIMARY KEY (account_id, id)`;

const TABLES = `
  CREATE TABLE sessions (
    ${RESOURCE},
    user_id uuid NOT NULL,
    secret_hash bytea,
    browser_hash bytea NOT NULL,
    method text NOT NULL,
    address text NOT NULL,
    user_agent text NOT NULL,
    expires_at timestamptz NOT NULL,
    CONSTRAINT sessions_secret_key UNIQUE (account_id, secret_hash),
    ${reference('sessions', 'user')}
  );
  CREATE INDEX sessions_by_user ON sessions (account_id, user_id, created_at, id);
  CREATE INDEX sessions_by_browser ON sessions (account_id, browser_hash);
  CREATE INDEX sessions_by_expiry ON sessions (account_id, expires_at);

  CREATE TABLE password_links (
    account_id uuid NOT NULL,
    secret_hash bytea NOT NULL,
    user_id uuid NOT NULL,
    maker_id uuid,
    expires_at timestamptz NOT NULL,
    PRIMARY KEY (account_id, secret_hash),
    ${reference('password_links', 'user')},
    ${reference('password_links', 'maker', 'users')}
  );
  CREATE INDEX password_links_by_user ON password_links (account_id, user_id);
  CREATE INDEX password_links_by_maker ON password_links (account_id, maker_id);
  CREATE INDEX password_links_by_expiry ON password_links (account_id, expires_at);

  CREATE TABLE sites (
    ${RESOURCE},
    name text COLLATE "C" NOT NULL,
    url text NOT NULL,
    host text NOT NULL,
    title text,
    group_ids uuid[] NOT NULL,
    rank smallint,
    cookie_key uuid NOT NULL,
    CONSTRAINT sites_name_key UNIQUE (account_id, name),
    CONSTRAINT sites_host_key UNIQUE (account_id, host),
    ${ofAccount('sites')}
  );

  CREATE TABLE site_codes (
    account_id uuid NOT NULL,
    secret_hash bytea NOT NULL,
    session_id uuid NOT NULL,
    cookie_key uuid NOT NULL,
    flow text NOT NULL,
    path text NOT NULL,
    uses integer NOT NULL DEFAULT 0,
    expires_at timestamptz NOT NULL,
    PRIMARY KEY (account_id, secret_hash),
    ${reference('site_codes', 'session')}
  );
  CREATE INDEX site_codes_by_session ON site_codes (account_id, session_id);
  CREATE INDEX site_codes_by_expiry ON site_codes (account_id, expires_at);

  CREATE TABLE long_returns (
    account_id uuid NOT NULL,
    id uuid NOT NULL,
    next text NOT NULL,
    expires_at timestamptz NOT NULL,
    PRIMARY KEY (account_id, id),
    ${ofAccount('long_returns')}
  );
  CREATE INDEX long_returns_by_expiry ON long_returns (account_id, expires_at);

  -- As for the other tables, the planner is to take every account for a large one.
  ${['sessions', 'password_links', 'sites', 'site_codes', 'long_returns']
    .map((table) => `ALTER TABLE ${table} ALTER account_id SET (n_distinct = 2)`)
    .join(';')}`;

const END = `UPDATE sessions SET secret_hash = NULL, expires_at = least(expires_at, statement_timestamp())
  WHERE secret_hash IS NOT NULL`;

const isEnabled = (user: string): string =>
  `(${user}.is_enabled AND ${user}.state = 'active' AND NOT ${user}.is_shut_out)`;
const validityOf = (password: string): string =>
  `(${password}.is_valid, ${password}.valid_from, ${password}.valid_until)`;
const isUsable = (password: string): string => `(${password}.is_valid AND statement_timestamp()
  BETWEEN coalesce(${password}.valid_from, '-infinity') AND coalesce(${password}.valid_until, 'infinity'))`;

const triggerFunction = (name: string, body: string): string => `
  CREATE FUNCTION ${name}() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
  BEGIN ${body}; RETURN NULL; END $$`;

/** Sessions and password links end for good, whichever release or path makes the change that ends them. */
const ENDINGS = `
  ${triggerFunction(
    'end_with_user',
    `${END} AND account_id = NEW.account_id AND user_id = NEW.id;
    DELETE FROM password_links WHERE account_id = NEW.account_id AND maker_id = NEW.id`,
  )};
  CREATE TRIGGER users_shut_out AFTER UPDATE OF is_enabled, state, is_shut_out ON users FOR EACH ROW
    WHEN (${isEnabled('OLD')} AND NOT ${isEnabled('NEW')}) EXECUTE FUNCTION end_with_user();

  ${triggerFunction(
    'end_sessions_of_ldap_users',
    // These can be all of an account's sessions, and a DELETE writes no index entries.
    `DELETE FROM sessions WHERE account_id = NEW.account_id AND 'ldap' = (
      SELECT auth_provider FROM users WHERE account_id = sessions.account_id AND id = sessions.user_id)`,
  )};
  CREATE TRIGGER settings_shut_out AFTER UPDATE OF shuts_out_users ON settings FOR EACH ROW
    WHEN (NEW.shuts_out_users AND NOT OLD.shuts_out_users) EXECUTE FUNCTION end_sessions_of_ldap_users();

  ${triggerFunction('end_links_of_user', 'DELETE FROM password_links WHERE account_id = NEW.account_id AND user_id = NEW.id')};
  CREATE TRIGGER users_readdressed AFTER UPDATE OF email_key ON users FOR EACH ROW
    WHEN (OLD.email_key <> NEW.email_key) EXECUTE FUNCTION end_links_of_user();

  ${triggerFunction(
    'end_with_password',
    `IF TG_OP = 'DELETE' THEN NEW := OLD; END IF;
    ${END} AND account_id = NEW.account_id AND user_id = NEW.user_id;
    DELETE FROM password_links WHERE account_id = NEW.account_id AND user_id = NEW.user_id`,
  )};
  CREATE TRIGGER credentials_came_or_went AFTER INSERT OR DELETE ON credentials FOR EACH ROW
    EXECUTE FUNCTION end_with_password();
  CREATE TRIGGER credentials_changed AFTER UPDATE ON credentials FOR EACH ROW
    WHEN (OLD.secret <> NEW.secret OR ${validityOf('OLD')} IS DISTINCT FROM ${validityOf('NEW')}
      AND NOT (${isUsable('OLD')} AND ${isUsable('NEW')}))
    EXECUTE FUNCTION end_with_password()`;

export class Browsers1798891200000 implements MigrationInterface {
  readonly busyTables = [];

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(TABLES);
    await runner.query(ENDINGS);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward.'));
  }
}
