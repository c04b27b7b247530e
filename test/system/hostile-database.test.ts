/** Runs `npm test` on Debian's PostgreSQL 15 with every default set against Rollcall. */
import { ROOT, run } from '../support/processes';
import { installNode } from './support/manual';
import { Postgres } from './support/postgres';

/** Each setting has a hostile value for the service, and a usual one for the tests' own statements. */
const SETTINGS = {
  DateStyle: ["'SQL, DMY'", "'ISO, MDY'"],
  IntervalStyle: ['sql_standard', 'postgres'],
  TimeZone: ["'Australia/Lord_Howe'", 'UTC'],
  array_nulls: ['off', 'on'],
  backslash_quote: ['off', 'safe_encoding'],
  bytea_output: ['escape', 'hex'],
  client_encoding: ['LATIN1', 'UTF8'],
  default_transaction_deferrable: ['on', 'off'],
  default_transaction_isolation: ['serializable', "'read committed'"],
  extra_float_digits: ['-15', '1'],
  idle_in_transaction_session_timeout: ['2000', '0'],
  lock_timeout: ['1', '0'],
  quote_all_identifiers: ['on', 'off'],
  search_path: ['decoy, public', '"Roll Call"'],
  standard_conforming_strings: ['off', 'on'],
  statement_timeout: ['200', '0'],
  timezone_abbreviations: ["'India'", "'Default'"],
  transform_null_equals: ['on', 'off'],
};

/** The role's schema is not on its path, and another program's tables of the same names are. */
const SCHEMAS = `
  CREATE SCHEMA "Roll Call" AUTHORIZATION rollcall;
  CREATE SCHEMA decoy CREATE TABLE users () CREATE TABLE accounts () CREATE TABLE migrations ();
  GRANT USAGE ON SCHEMA decoy TO rollcall`;

let postgres;
afterEach(() => postgres.stop());
beforeEach(async () => {
  // In Turkish, the capital of i is İ. This variant also sorts numbers by value and capitals first.
  postgres = await Postgres.create(
    '--locale=C --locale-provider=icu --icu-locale=tr-u-kn-kf-upper',
  );
  await postgres.query(`CREATE ROLE rollcall LOGIN; REVOKE TEMP ON DATABASE rollcall FROM PUBLIC`);
  for (const database of ['rollcall', 'template1']) await postgres.query(SCHEMAS, [], database);
  for (const [name, [hostile, usual]] of Object.entries(SETTINGS))
    await postgres.query(
      `ALTER ROLE rollcall SET ${name} = ${hostile}; ALTER ROLE admin SET ${name} = ${usual}`,
    );
  await postgres.configure(['fsync = off']);
});

async function npmTest(port, { PATH = process.env.PATH, files = '' }) {
  const env = {
    PATH,
    TEST_DATABASE_URL: postgres.urlOf('rollcall', port, 'rollcall'),
    TEST_DATABASE_ADMIN_URL: postgres.urlOf(),
  };
  const { code, stdout, stderr } = await run(
    'bash',
    ['-c', `node --version && npm test -- ${files}`],
    {
      cwd: ROOT,
      env,
    },
  );
  if (code !== 0) throw new Error(stderr.slice(-20_000));
  expect(stderr).toMatch(/Tests: +(\d+) passed, \1 total/);
  return stdout;
}

// The settings are the same on both routes, and only their way into the session differs.
it('passes on a direct connection too, in the files that store and compare data', async () => {
  const files = 'api/{audit.test,groups.test,inbox.test,lists,schema,search,tokens.test}';
  await npmTest(postgres.port, { files });
}, 900_000);

it('passes as a role that only owns a schema, through PgBouncer in transaction mode, on Node 24', async () => {
  const PATH = `${await installNode(24)}:${process.env.PATH}`;
  // These repeat the others' statements, for each kind of fault or in random order.
  const files = '--testPathIgnorePatterns unread.problems client.test model.test';
  expect(await npmTest(await postgres.startPooler('transaction'), { PATH, files })).toMatch(
    /^v24\./,
  );
}, 900_000);
