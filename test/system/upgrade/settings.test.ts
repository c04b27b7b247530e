/** Every released setting still does what the manual said. Each test has its own copy of the data. */
import jwt from 'jsonwebtoken';
import { generateKeyPairSync } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import * as bodies from '../../support/bodies';
import { send } from '../../support/client';
import { freePort, listen, scratchFolder } from '../../support/processes';
import { eventually, times } from '../../support/wait';
import { fillAccount, UNREAD } from '../support/upgrade/account';
import { answerTo, expectAsBefore } from '../support/upgrade/answers';
import { Installation, newSecret } from '../support/upgrade/installation';
import { promisedBy, settingsOf } from '../support/upgrade/promises';
import { RELEASES } from '../support/upgrade/release';
import { useUpgradeFrom } from '../support/upgrade/upgrade';

const upgrades = RELEASES.map((release) => useUpgradeFrom(release));
beforeAll(() => Promise.all(upgrades.map((upgrade) => upgrade.backUp())));

const tried = new Set();

/** A test of the settings that its name mentions. */
function setting(name, test) {
  for (const variable of name.match(/\b[A-Z][A-Z_]{3,}\b/g)) tried.add(variable);
  it(name, test);
}

/** The account's owner, in a copy that today's build serves with these settings. */
async function ownerWith(upgrade, settings) {
  const copy = await upgrade.copyOfBackup();
  await copy.today.serve(settings);
  return copy.today.as(upgrade.account.owner);
}

it('every released setting is tried here', () => {
  expect([...tried].sort()).toEqual(promisedBy(RELEASES, settingsOf));
});

describe.each(upgrades)('on the data of $release.version', (upgrade) => {
  const sync = (owner) => owner.post(`${upgrade.account.site.path}/sync`);

  setting(
    'DATABASE_URL, JWT_SECRET, ENCRYPTION_KEY and LDAP_ALLOWED_HOSTS open the data and the directory',
    async () => {
      expect(await sync(await ownerWith(upgrade, {}))).toHaveStatus(200);
    },
  );

  setting('JWT_SECRET_PREVIOUS keeps old tokens good under a new secret', async () => {
    const JWT_SECRET_PREVIOUS = `${newSecret()}\n${upgrade.installation.settings.JWT_SECRET}`;
    const owner = await ownerWith(upgrade, { JWT_SECRET: newSecret(), JWT_SECRET_PREVIOUS });
    expect(await owner.get('/users/me')).toHaveStatus(200);
  });

  setting(
    'DATABASE_URL_FILE, JWT_SECRET_FILE, JWT_SECRET_PREVIOUS_FILE and ENCRYPTION_KEY_FILE stand in for the variables',
    async () => {
      const copy = await upgrade.copyOfBackup();
      const { DATABASE_URL, ENCRYPTION_KEY, JWT_SECRET: JWT_SECRET_PREVIOUS } = copy.settings;
      const secrets = {
        DATABASE_URL,
        ENCRYPTION_KEY,
        JWT_SECRET_PREVIOUS,
        JWT_SECRET: newSecret(),
      };
      const [folder, settings] = [scratchFolder(), {}];
      for (const [name, value] of Object.entries(secrets)) {
        writeFileSync(join(folder, name), `${value}\n`);
        Object.assign(settings, { [name]: '', [`${name}_FILE`]: join(folder, name) });
      }
      await copy.today.serve(settings);
      expect(await sync(copy.today.as(upgrade.account.owner))).toHaveStatus(200);
    },
  );

  setting(
    'DATA_DIR opens an embedded database that the release made, with its generated secrets',
    async () => {
      const embedded = new Installation(upgrade.released.bin, {
        DATA_DIR: join(scratchFolder(), 'data'),
        LDAP_ALLOWED_HOSTS: '127.0.0.1',
      });
      upgrade.afterTest(() => embedded.stop());
      await embedded.released.serve();
      const { owner, reader, site } = await fillAccount(
        upgrade.release,
        embedded.released,
        upgrade.directory,
      );
      const users = await answerTo(owner, '/users');
      await embedded.released.stop();

      await embedded.today.serve();
      expectAsBefore(await answerTo(embedded.today.as(owner), users.path), users);
      expect(await embedded.today.as(reader).unread()).toEqual(UNREAD);
      expect(await embedded.today.as(owner).post(`${site.path}/sync`)).toHaveStatus(200);
    },
  );

  setting('EVENT_MAX_AGE_DAYS purges older events', async () => {
    const copy = await upgrade.copyOfBackup();
    await copy.query(
      `UPDATE events SET created_at = now() - make_interval(days => CASE WHEN sequence <= 5 THEN 8 ELSE 6 END)`,
    );
    await copy.today.serve({ EVENT_MAX_AGE_DAYS: '7' });
    const owner = copy.today.as(upgrade.account.owner);
    await eventually(async () =>
      expect((await owner.column('/events', 'sequenceCount'))[0]).toBe(6),
    );
  });
});

describe('whichever release has stored the data', () => {
  const upgrade = upgrades.at(-1);

  setting(
    'HOST, PORT and METRICS_PORT say where it listens, and DATABASE_POOL_SIZE limits its connections',
    async () => {
      const [HOST, PORT, METRICS_PORT] = ['127.0.0.2', await freePort(), await freePort()];
      const owner = await ownerWith(upgrade, { HOST, PORT, METRICS_PORT, DATABASE_POOL_SIZE: '2' });
      expect(owner.url).toBe(`http://${HOST}:${PORT}`);
      // A connection opens only when the others are busy, so one round may not need the second.
      const metrics = async () =>
        (await send('GET', `http://${HOST}:${METRICS_PORT}/metrics`)).text;
      await eventually(async () => {
        await Promise.all(
          times(16, (index) => (index % 2 ? owner.addGroup() : owner.items('/events'))),
        );
        expect(await metrics()).not.toMatch(/^rollcall_pool_connections 1$/m);
      });
      expect(await metrics()).toMatch(/^rollcall_pool_connections 2$/m);
    },
  );

  /** The limit on the statement that stores a group, which a column's default writes down. */
  async function statementTimeoutWith(settings) {
    const copy = await upgrade.copyOfBackup();
    await copy.today.serve(settings);
    await copy.query(
      `ALTER TABLE groups ADD seen text DEFAULT current_setting('statement_timeout')`,
    );
    const { id } = await copy.today.as(upgrade.account.owner).addGroup();
    return (await copy.query('SELECT seen FROM groups WHERE id = $1', [id]))[0].seen;
  }

  setting(
    'DATABASE_TIMEOUT_SECONDS limits a statement, unless DATABASE_TRANSACTION_POOLER leaves that to the server',
    async () => {
      const limit = { DATABASE_TIMEOUT_SECONDS: '17' };
      expect(await statementTimeoutWith(limit)).toBe('17s');
      expect(
        await statementTimeoutWith({ ...limit, DATABASE_TRANSACTION_POOLER: 'true' }),
      ).not.toBe('17s');
    },
  );

  setting('TRUST_PROXY and CORS_ORIGINS let a gateway and a page in', async () => {
    const origin = 'https://app.example.com';
    const owner = await ownerWith(upgrade, {
      TRUST_PROXY: 'loopback',
      CORS_ORIGINS: `https://example.org,${origin}`,
    });
    const { headers } = await owner.post('/groups', bodies.group(), {
      origin,
      'x-forwarded-host': 'gateway.example.com',
      'x-forwarded-proto': 'https',
    });
    expect(headers.location).toMatch(/^https:\/\/gateway\.example\.com\/accounts\//);
    expect(headers['access-control-allow-origin']).toBe(origin);
  });

  setting('PUBLIC_URL stands in Location', async () => {
    const PORT = await freePort();
    const owner = await ownerWith(upgrade, { PORT, PUBLIC_URL: 'https://example.com/identity/' });
    const direct = owner.with({ url: `http://127.0.0.1:${PORT}` });
    const { headers } = await direct.post('/groups', bodies.group());
    expect(headers.location).toMatch(/^https:\/\/example\.com\/identity\/accounts\//);
  });

  setting('STREAMS_PER_USER and RATE_LIMIT_PER_MINUTE limit a user', async () => {
    const owner = await ownerWith(upgrade, { STREAMS_PER_USER: '1', RATE_LIMIT_PER_MINUTE: '3' });
    expect([
      (await upgrade.openStream(owner)).status,
      (await upgrade.openStream(owner)).status,
    ]).toEqual([200, 429]);
    const reader = owner.with({ token: upgrade.account.reader.token });
    const responses = await Promise.all(times(4, () => reader.get('/groups')));
    expect(responses.map(({ status }) => status).sort()).toEqual([200, 200, 200, 429]);
  });

  /** Starts a provider, and returns its `issuer` and a function that calls with a token of its. */
  async function providerFor(settings) {
    const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
    const keys = [{ ...publicKey.export({ format: 'jwk' }), kid: 'key' }];
    // It answers discovery with the keys as well, so only OIDC_JWKS_URI can lead to them.
    const provider = createServer((_request, response) => response.end(JSON.stringify({ keys })));
    upgrade.afterTest(() => provider.close());
    const issuer = `http://127.0.0.1:${await listen(provider)}`;
    const owner = await ownerWith(upgrade, {
      OIDC_ISSUER: issuer,
      OIDC_AUDIENCE: 'ours',
      OIDC_JWKS_URI: `${issuer}/keys`,
      ...settings,
    });
    const options = { algorithm: 'RS256', keyid: 'key', expiresIn: 600 };
    function callWith(claims) {
      const token = jwt.sign({ iss: issuer, sub: 'owner', ...claims }, privateKey, options);
      return owner.with({ token }).get('/users/me');
    }
    return { issuer, callWith };
  }

  setting(
    "OIDC_ISSUER, OIDC_AUDIENCE, OIDC_JWKS_URI and OIDC_ALLOW_MISSING_EMAIL_VERIFIED admit a provider's tokens",
    async () => {
      const { issuer, callWith } = await providerFor({ OIDC_ALLOW_MISSING_EMAIL_VERIFIED: 'true' });
      const claims = { aud: 'ours', email: 'owner@example.com' };
      expect(await callWith(claims)).toHaveStatus(200);
      expect(await callWith({ ...claims, aud: 'theirs' })).toBeProblem(4);
      expect(await callWith({ ...claims, iss: `${issuer}/other` })).toBeProblem(4);
    },
  );

  setting('OIDC_AUDIENCE_CLAIM and OIDC_EMAIL_CLAIM name other claims', async () => {
    const { callWith } = await providerFor({ OIDC_AUDIENCE_CLAIM: 'azp', OIDC_EMAIL_CLAIM: 'upn' });
    expect(await callWith({ azp: 'ours', upn: 'owner@example.com' })).toHaveStatus(200);
    expect(await callWith({ aud: 'ours', upn: 'owner@example.com' })).toBeProblem(4);
  });

  setting(
    'LDAP_SYNC_SECONDS repeats the sync, with LDAP_TIMEOUT_SECONDS and SHUTDOWN_DELAY_SECONDS set',
    async () => {
      const copy = await upgrade.copyOfBackup();
      const replica = await copy.today.serve({
        LDAP_SYNC_SECONDS: '1',
        LDAP_TIMEOUT_SECONDS: '30',
        SHUTDOWN_DELAY_SECONDS: '0',
      });
      const { accountID } = upgrade.account.owner;
      const isSync = (line) => line.msg === 'directory synced' && line.accountID === accountID;
      await eventually(() => expect(replica.log.filter(isSync).length).toBeGreaterThan(1));
      expect(await replica.stop('SIGTERM')).toBe(0);
    },
  );

  setting('OPERATOR_TOKEN and OPERATOR_TOKEN_FILE admit the operator', async () => {
    const [token, file] = [newSecret(), join(scratchFolder(), 'token')];
    writeFileSync(file, `${token}\n`);
    const account = bodies.resource('account', { name: 'New', ownerEmail: 'new@example.com' });
    for (const settings of [
      { OPERATOR_TOKEN: token },
      { OPERATOR_TOKEN: '', OPERATOR_TOKEN_FILE: file },
    ]) {
      const owner = await ownerWith(upgrade, settings);
      expect(await owner.with({ token }).post('/accounts', account)).toHaveStatus(201);
    }
  });

  setting('ENV_FILE names a file of settings', async () => {
    const ENV_FILE = join(scratchFolder(), 'rollcall.env');
    writeFileSync(ENV_FILE, '# A comment.\nexport HOST="127.0.0.2"\n');
    expect((await ownerWith(upgrade, { ENV_FILE })).url).toMatch(/^http:\/\/127\.0\.0\.2:/);
  });

  setting('LOG_LEVEL silences the log', async () => {
    const [{ today: build }, PORT] = [await upgrade.copyOfBackup(), await freePort()];
    const replica = build.start(['serve'], { PORT, LOG_LEVEL: 'silent' });
    upgrade.afterTest(() => replica.stop());
    await eventually(async () =>
      expect(await send('GET', `http://127.0.0.1:${PORT}/health/ready`)).toHaveStatus(200),
    );
    await replica.stop();
    expect(replica.stdout).toBe('');
  });

  // The effect of these shows only in how long things take, so a refusal shows that they are still read.
  for (const name of ['LDAP_TIMEOUT_SECONDS', 'LDAP_CONCURRENT_SYNCS', 'SHUTDOWN_DELAY_SECONDS']) {
    setting(`a bad ${name} is refused by name`, async () => {
      expect(await upgrade.today.run(['migrate'], { [name]: 'soon' })).toMatchObject({
        code: 1,
        stderr: expect.stringMatching(new RegExp(`^rollcall: .*\\b${name}\\b`)),
      });
    });
  }
});
