import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Config } from '../../src/platform/config/config';
import { readEnvFile } from '../../src/platform/config/env-file';
import { Environment } from '../../src/platform/config/environment';
import { scratchFolder } from '../support/processes';

function read(content, variables = {}) {
  const ENV_FILE = join(scratchFolder(), '.env');
  writeFileSync(ENV_FILE, content);
  return readEnvFile({ ENV_FILE, ...variables });
}

function messageOf(work) {
  try {
    return `It gave ${JSON.stringify(work())}.`;
  } catch (error) {
    return error.message;
  }
}

describe('a .env file', () => {
  const TEXT = '# Zürich\nPORT=4000\n\nDATA_DIR="/srv/Zürich"\n';
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

  it.each([
    ['UTF-8', TEXT],
    ['UTF-8 with a mark', `\ufeff${TEXT.slice(9)}`],
    ['UTF-16 LE with CRLF', utf16(TEXT.replaceAll('\n', '\r\n'))],
    ['UTF-16 BE', utf16(TEXT).swap16()],
    ['lines that end in CR', TEXT.replaceAll('\n', '\r')],
    ['two marked files joined', '\ufeffPORT=4000\n\ufeffDATA_DIR=/srv/Zürich'],
    ['a shell script', "export\tPORT=4000 # it's free\nexport  DATA_DIR='/srv/Zürich' # here"],
    ['indented lines', '\tPORT = 4000\t\n \n  # A=1\n  DATA_DIR= `/srv/Zürich`\n#B=2'],
    ['a repeated name, of which the last counts', `PORT=$OLD\n${TEXT}`],
  ])('is read as %s', (_name, content) => {
    expect(read(content)).toEqual({ PORT: '4000', DATA_DIR: '/srv/Zürich' });
  });

  it.each([
    ['A=', ''],
    ['A= # none', ''],
    ['A=a=b&c=d', 'a=b&c=d'],
    ['A=a, b', 'a, b'],
    ["A=it's", "it's"],
    ['A="a#b \'c\'"', "a#b 'c'"],
    ["A='$HOME\\n'", '$HOME\\n'],
    ['A="one\\ntwo"', 'one\ntwo'],
    ['A="b25l=\r\ndHdv="', 'b25l=\ndHdv='],
  ])('gives %j the value %j', (line, value) => {
    expect(read(`${line}\nB=2`)).toEqual({ A: value, B: '2' });
  });

  it.each([
    ['hunter2', /NAME=value/],
    ['JWT_SECRET: hunter2', /NAME=value/],
    ['=hunter2', /NAME=value/],
    ['jwt_secret=hunter2', /capitals/],
    ['hunter2hunter2==', /capitals/],
    ['JWT_SECRET=hunter2#2', /#.*quotes/],
    ['JWT_SECRET=#hunter2', /#.*quotes/],
    ['JWT_SECRET="hunter2', /quote/],
    ['JWT_SECRET="hunter2\\"2"', /quote/],
    ['JWT_SECRET=“hunter2”', /quote/],
    ['HOST="a\nJWT_SECRET=hunter2"', /quote/],
    ['HOST=a JWT_SECRET=hunter2', /one setting/],
    ['JWT_SECRET=$(echo hunter2)', /not expanded/],
    ['DATABASE_URL="postgres://a:hunter2@${HOST}/a"', /not expanded/],
    ['JWT_SECRET=hunter2é', /UTF-8/],
    ['NODE_EXTRA_CA_CERTS=ca.pem', /real variable/],
  ])('refuses %j by its line, without repeating it', (line, reason) => {
    const message = messageOf(() => read(Buffer.from(`# 1\nA=2\n${line}\n`, encodingOf(line))));
    expect(message).toMatch(/\.env, line 3: /);
    expect(message).toMatch(reason);
    expect(message).not.toContain('hunter2');
  });
  const encodingOf = (line) => (line.includes('é') ? 'latin1' : 'utf8');

  it('is refused in UTF-16 without a mark', () => {
    expect(() => read(Buffer.from(TEXT, 'utf16le'))).toThrow(/Save it as UTF-8/);
  });

  it.each([
    ['PORT=1', { PORT: '2' }],
    ['PORT=1', { PORT: '' }],
    ['JWT_SECRET=a', { JWT_SECRET_FILE: 'b' }],
    ['DATABASE_URL_FILE=a', { DATABASE_URL: 'b' }],
    ['JWT_SECRET=$(cat a)', { JWT_SECRET: 'as a shell has read it' }],
  ])('leaves out %s beside the real %j', (line, variables) => {
    expect(read(`${line}\nHOST=a`, variables)).toEqual({ HOST: 'a' });
  });
});

it.each([
  [{ PORT: '3000JWT_SECRET=hunter2' }, /PORT must be/],
  [{ PUBLIC_URL: 'postgres://a:hunter2@db/a' }, /PUBLIC_URL must be/],
  [{ JWT_SECRET_FILE: 'hunter2' }, /JWT_SECRET_FILE can't be read.*ENOENT/],
])('a secret in the wrong place, as in %j, stays out of the message', (variables, reason) => {
  const env = new Environment(variables);
  const message = messageOf(() => [new Config(env), env.secret('JWT_SECRET')]);
  expect(message).toMatch(reason);
  expect(message).not.toContain('hunter2');
});

describe('the settings for signing in', () => {
  const configOf = (variables) => new Config(new Environment(variables));
  const ID = 'aaaaaaaa-aaaa-4aaa-8aaa-aaaaaaaaaaaa';
  const OIDC_ISSUER = 'https://login.example.com';
  const CLIENT = { OIDC_CLIENT_ID: 'rollcall', OIDC_CLIENT_SECRET: 'hunter2' };

  it("give sessions of 12 hours by default, for local users' passwords alone", () => {
    expect(configOf({})).toMatchObject({
      sessionHours: 12,
      passwordSignIn: true,
      directorySignInAccounts: [],
      oidc: undefined,
    });
  });

  it("take accounts' ids in any case, and *", () => {
    const { directorySignInAccounts } = configOf({
      DIRECTORY_SIGN_IN_ACCOUNTS: `${ID.toUpperCase()}, *`,
    });
    expect(directorySignInAccounts).toEqual([ID, '*']);
  });

  it('need no audience beside a client, whose secret may be in a file', () => {
    const OIDC_CLIENT_SECRET_FILE = join(scratchFolder(), 'secret');
    writeFileSync(OIDC_CLIENT_SECRET_FILE, 'hunter2\n');
    const { oidc } = configOf({
      OIDC_ISSUER,
      OIDC_CLIENT_ID: 'rollcall',
      OIDC_CLIENT_SECRET_FILE,
      OIDC_NAME: 'Acme',
    });
    expect(oidc).toMatchObject({
      audience: undefined,
      client: { id: 'rollcall', name: 'Acme', signInClaim: 'email' },
    });
    expect(JSON.stringify(oidc)).not.toContain('hunter2');
  });

  it.each([
    [{ SESSION_HOURS: '0' }, /SESSION_HOURS must be/],
    [{ SESSION_HOURS: '12h' }, /SESSION_HOURS must be/],
    [{ SESSION_HOURS: '8761' }, /SESSION_HOURS must be/],
    [{ PASSWORD_SIGN_IN: 'never' }, /PASSWORD_SIGN_IN must be/],
    [
      { DIRECTORY_SIGN_IN_ACCOUNTS: `${ID},Acme` },
      /DIRECTORY_SIGN_IN_ACCOUNTS must be accounts' ids/,
    ],
    [{ OIDC_ISSUER, OIDC_CLIENT_ID: 'rollcall' }, /both OIDC_CLIENT_ID and OIDC_CLIENT_SECRET/],
    [{ OIDC_ISSUER, OIDC_CLIENT_SECRET: 'hunter2' }, /both OIDC_CLIENT_ID and OIDC_CLIENT_SECRET/],
    [CLIENT, /OIDC_ISSUER and OIDC_CLIENT_ID/],
    [{ OIDC_ISSUER }, /OIDC_AUDIENCE.*OIDC_CLIENT_ID/],
  ])('refuse %j, and say why', (variables, reason) => {
    const message = messageOf(() => configOf(variables));
    expect(message).toMatch(reason);
    expect(message).not.toContain('hunter2');
  });
});

describe('CORS_ORIGINS', () => {
  const originsOf = (CORS_ORIGINS) => new Config(new Environment({ CORS_ORIGINS })).corsOrigins;

  it.each([
    ['https://app.example.com/', 'https://app.example.com'],
    ['HTTPS://App.Example.com:443', 'https://app.example.com'],
    ['http://a.example, http://localhost:80/', 'http://localhost'],
    ['http://[::1]:8080/', 'http://[::1]:8080'],
    ['https://bücher.example', 'https://xn--bcher-kva.example'],
    ['Capacitor://LocalHost/', 'capacitor://localhost'],
    ['safari-web-extension://AB-CD/', 'safari-web-extension://AB-CD'],
  ])('%s allows %s, and not the origin null', (text, origin) => {
    expect(originsOf(text)).toContain(origin);
    expect(originsOf(text)).not.toContain('null');
  });

  it.each(['*', 'null', 'file://', 'chrome-extension://id', 'https://App.example:443'])(
    '%s still allows what is spelled just so',
    (text) => expect(originsOf(text)).toContain(text),
  );

  it.each([
    'app.example.com',
    'localhost:5173',
    '//app.example.com',
    'https://',
    'https://*.example.com',
    'https://app.example.com/inbox',
  ])('%s, which no browser would send, is named in a message', (text) => {
    expect(messageOf(() => originsOf(`https://good.example,${text}`))).toEqual(
      `CORS_ORIGINS must be origins such as https://app.example.com, each with its scheme and without a path or a wildcard, or * for all, not "${text}".`,
    );
  });
});
