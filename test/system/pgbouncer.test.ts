import { ROOT, run } from '../support/processes';
import { commandsIn, installNode, paste } from './support/manual';
import { Postgres } from './support/postgres';

let postgres;
afterAll(() => postgres.stop());

it("npm test passes on Node 24, on Debian's PostgreSQL 15 through PgBouncer in transaction mode", async () => {
  postgres = await Postgres.create();
  await paste(commandsIn('docs/deployment.md', 'PgBouncer'), {
    env: { DATABASE_URL: postgres.urlOf() },
  });
  const env = {
    PATH: `${await installNode(24)}:${process.env.PATH}`,
    TEST_DATABASE_URL: await postgres.startPooler(),
    DATABASE_TRANSACTION_POOLER: 'true',
  };

  const { code, stdout, stderr } = await run('sh', ['-c', 'node --version && npm test'], {
    cwd: ROOT,
    env,
  });
  if (code !== 0) throw new Error(stderr.slice(-20_000));
  expect(stdout).toMatch(/^v24\./);
  expect(stderr).toMatch(/Tests: +(\d+) passed, \1 total/);
}, 600_000);
