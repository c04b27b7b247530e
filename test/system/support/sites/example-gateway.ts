import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, outputOf, Program, ROOT, scratchFolder } from '../../../support/processes';
import { eventually } from '../../../support/wait';
import { sendTo } from './jar';
import { DOMAIN } from './rollcall';

const guide = readFileSync(join(ROOT, 'docs/guides/protect-a-site.md'), 'utf8');

/** These are the guide's own commands. */
const COMMANDS = {
  nginx: /`(sh \S+nginx.sh) &`/.exec(guide)[1],
  Caddy: /^(caddy run .*) &$/m.exec(guide)[1],
  Traefik: /`(sh \S+traefik.sh) &`/.exec(guide)[1],
};
export const GATEWAYS = Object.keys(COMMANDS);

/** Starts a gateway from the deploy/protect/sites in `cwd`, and returns it with the `wiki` and `docs` that it serves. */
export async function startExampleGateway(name, { cwd = ROOT, ...variables }) {
  const [HOME, SITES_PORT] = [scratchFolder(), await freePort()];
  const { SCHEME = 'http' } = variables;
  const tls = SCHEME === 'https' ? await makeCertificate(HOME) : undefined;
  const env = { HOME, TMPDIR: HOME, SITES_DOMAIN: DOMAIN, SITES_PORT, ...tls, ...variables };
  env.BALANCER_PORT = await freePort();
  const program = new Program('bash', ['-c', `exec ${COMMANDS[name]}`], { cwd, env });

  const [wiki, docs] = ['wiki', 'docs'].map(
    (site) => `${SCHEME}://${site}.${DOMAIN}:${SITES_PORT}`,
  );
  const ca = tls && readFileSync(tls.TLS_CERTIFICATE);
  try {
    await eventually(async () => expect(await sendTo('GET', wiki, { ca })).toHaveStatus(401));
    expect(program.stderr).not.toContain('[warn]');
  } catch (error) {
    await program.stop('SIGTERM');
    throw new Error(`${error.message}\n${program.stdout}${program.stderr}`, { cause: error });
  }
  return { wiki, docs, ca, stop: () => program.stop('SIGTERM') };
}

async function makeCertificate(cwd) {
  const options = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=sites
    -addext subjectAltName=DNS:*.${DOMAIN} -keyout sites.key -out sites.pem`;
  await outputOf('openssl', options.split(/\s+/), { cwd });
  return { TLS_CERTIFICATE: join(cwd, 'sites.pem'), TLS_KEY: join(cwd, 'sites.key') };
}
