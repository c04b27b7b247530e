import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { base64, bindCredential, password } from '../support/bodies';
import { dump, query } from '../support/database';
import { ROOT, rollcall, scratchFolder } from '../support/processes';
import { Replica } from '../support/replica';
import { INBOX, Person } from '../support/tenant';
import { commandsIn, paste } from './support/manual';
import { Postgres } from './support/postgres';

const SECRETS = ['user password', 'bind password'];
const folder = scratchFolder();
const DATA_DIR = join(folder, 'data');
const manual = (heading) => commandsIn('docs/guides/backup.md', heading);
let postgres, owner, original, keys;

/** All that a client can see of the account, once a replica with these settings has started. */
async function seenWith(settings, prepare = () => undefined) {
  const replica = await Replica.start(settings);
  try {
    owner = owner.with({ url: replica.url });
    await prepare();
    return await Promise.all(
      ['/users', '/groups', '/credentials', '/settings', '/events', INBOX].map((path) =>
        owner.items(path),
      ),
    );
  } finally {
    await replica.stop();
  }
}

beforeAll(async () => {
  postgres = await Postgres.create();
  owner = new Person(
    JSON.parse(
      (
        await rollcall(['account', 'create', '--name', 'Kept', '--owner', 'owner@example.com'], {
          DATA_DIR,
        })
      ).stdout,
    ),
  );
  original = await seenWith({ DATA_DIR }, async () => {
    await owner.join(await owner.addGroup({ name: 'Tab\tand \\ and 漢' }), owner);
    await owner.must('POST', '/credentials', password(owner.userID, SECRETS[0]));
    await owner.must('POST', '/credentials', bindCredential('cn=reader', SECRETS[1]));
    await owner.must('POST', `${INBOX}/markRead`, {
      through: (await owner.publish()).sequenceCount,
    });
    await owner.publish();
  });
  const { jwtSecret, encryptionKey } = JSON.parse(
    readFileSync(join(DATA_DIR, 'secrets.json'), 'utf8'),
  );
  keys = { JWT_SECRET: jwtSecret, ENCRYPTION_KEY: encryptionKey };
});
afterAll(() => postgres.stop());

describe("the manual's steps", () => {
  it('back up and restore the embedded database', async () => {
    const NEW_DATA_DIR = join(folder, 'restored');
    await paste(manual('Back up the embedded database'), {
      cwd: folder,
      env: { DATA_DIR, NEW_DATA_DIR },
    });
    expect(await seenWith({ DATA_DIR: NEW_DATA_DIR })).toEqual(original);
  });

  it('move it to a server, but never over other accounts', async () => {
    const move = () =>
      paste(manual('Move the embedded database to a server'), {
        cwd: ROOT,
        env: { DATA_DIR, NEW_DATABASE_URL: postgres.urlOf() },
      });
    expect(await move()).toContain(owner.accountID);
    expect(await seenWith({ ...keys, DATABASE_URL: postgres.urlOf() })).toEqual(original);
    await expect(move()).rejects.toThrow(/already holds accounts/);
  });

  it('back up and restore a server, with a dump that holds no password or token', async () => {
    await query('CREATE DATABASE restored', [], postgres.urlOf());
    const env = { DATABASE_URL: postgres.urlOf(), NEW_DATABASE_URL: postgres.urlOf('restored') };
    await paste(manual('Back up a server'), { cwd: folder, env });
    expect(await dump(owner.accountID, env.NEW_DATABASE_URL)).toEqual(
      await dump(owner.accountID, env.DATABASE_URL),
    );
    expect(await seenWith({ ...keys, DATABASE_URL: env.NEW_DATABASE_URL })).toEqual(original);

    const text = await paste('pg_restore --file=- rollcall.dump', { cwd: folder });
    expect(text).toContain('owner@example.com');
    const jwtParts = Buffer.from(owner.token, 'base64').toString().split('.').slice(1);
    for (const secret of [...SECRETS, ...SECRETS.map(base64), owner.token, ...jwtParts])
      expect(text).not.toContain(secret);
  });
});
