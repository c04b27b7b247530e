import { generateKeyPairSync } from 'node:crypto';
import { join } from 'node:path';
import { freePort, Program, ROOT } from '../../../support/processes';

const CLIENT_SECRET = 'a secret: with + odd & characters';

/** What to type at the provider, so that it says this in the ID token and in userinfo. */
export const claims = (idToken, userinfo = idToken) =>
  JSON.stringify({ id_token: idToken, userinfo });

export const verified = (email) => claims({ email, email_verified: true });

/** oidc-provider, with Rollcall as its client. Its settings are known before it starts. */
export class Provider {
  static async reserve() {
    const port = await freePort();
    const settings = {
      OIDC_ISSUER: `http://127.0.0.1:${port}`,
      OIDC_CLIENT_ID: 'rollcall',
      OIDC_CLIENT_SECRET: CLIENT_SECRET,
      OIDC_NAME: 'Example ID',
    };
    return Object.assign(new Provider(), { port, settings });
  }

  async start(...publicUrls) {
    const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
    this.program = new Program(
      process.execPath,
      [join(ROOT, 'test/support/identity-provider.js')],
      {
        env: {
          PORT: this.port,
          KEYS: JSON.stringify([{ ...privateKey.export({ format: 'jwk' }), kid: 'key' }]),
          REDIRECT_URIS: JSON.stringify(publicUrls.map((url) => `${url}/oidc/callback`)),
          CLIENT_SECRET,
        },
      },
    );
    await this.program.prints(/listening/);
  }

  /** Has the request and the answer of each exchange of a code. */
  get exchanges() {
    const lines = this.program.stdout.split('\n').slice(0, -1);
    return lines.filter((line) => line.startsWith('{')).map((line) => JSON.parse(line));
  }

  stop() {
    return this.program?.stop();
  }
}
