import type { MigrationInterface, QueryRunner } from 'typeorm';

const SEARCHED = [
  ['users', 'email'],
  ['users', 'first_name'],
  ['users', 'last_name'],
  ['groups', 'name'],
];

export class Search1798250400000 implements MigrationInterface {
  readonly largeIndexes = SEARCHED.map(([table, column]) => ({
    name: `${table}_search_${column}`,
    on: `${table} (account_id, (search_key(${column}) COLLATE "C")) WHERE ${column} <> ''`,
  }));

  /**
   * ICU knows the case of every letter, where the database's own locale may know only ASCII. Upper
   * case unites ß with ss and ς with σ. The key of 256 characters fits an index entry.
   */
  async up(runner: QueryRunner): Promise<void> {
    const icu = (await runner.query(
      `SELECT FROM pg_collation WHERE collname = 'und-x-icu'`,
    )) as unknown[];
    const collation = icu.length > 0 ? 'und-x-icu' : 'default';
    await runner.query(`
      CREATE FUNCTION search_key(text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
      RETURN CASE WHEN octet_length($1) = length($1) THEN upper(left($1, 256) COLLATE "C")
        ELSE left(translate(upper(normalize(left($1, 256)) COLLATE "${collation}"), 'İ', 'I'), 512) COLLATE "C" END`);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward.'));
  }
}
