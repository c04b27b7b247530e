import { freePort } from '../../../support/processes';
import { Replica, sharedSettings, sharedUrls } from '../../../support/replica';
import { startGateway } from '../gateway';
import { Alternator } from './alternator';

/** Rollcall and the sites are siblings under this domain, so SameSite does not keep them apart. */
export const DOMAIN = 'example.localhost';

/** Rollcall as browsers reach it, on a host of its own. */
export class Rollcall {
  replicas = [];

  /** With `front`, which is 'http' or 'https', it stands behind the nginx of deploy/nginx. */
  static async start({ settings = {}, count = 1, front = undefined } = {}) {
    const alternator = await Alternator.start();
    const rollcall = Object.assign(new Rollcall(), { alternator });
    let url = `http://${alternator.hosts[0]}`;
    if (front) {
      // PUBLIC_URL holds nginx's port, so nginx starts first, and checks the shared replicas' health.
      alternator.replicaUrls = sharedUrls();
      rollcall.nginx = await startGateway(alternator.hosts.map((host) => `http://${host}`));
      url = front === 'https' ? rollcall.nginx.tlsUrl : rollcall.nginx.url;
    }
    rollcall.url = url.replace('127.0.0.1', `rollcall.${DOMAIN}`);
    await rollcall.restart(settings, count);
    return rollcall;
  }

  /** Replaces the replicas by ones with these settings. */
  async restart(settings, count = 1) {
    const all = { ...sharedSettings(), PUBLIC_URL: this.url, ...settings };
    const [replicas] = await Promise.all([
      Promise.all(Array.from({ length: count }, () => startReplica(all))),
      ...this.replicas.map((replica) => replica.stop()),
    ]);
    this.replicas = replicas;
    this.alternator.replicaUrls = replicas.map(({ url }) => url);
  }

  async stop() {
    await this.nginx?.stop();
    this.alternator.stop();
    await Promise.all(this.replicas.map((replica) => replica.stop()));
  }
}

/** A replica logs its PUBLIC_URL in place of the address at which it listens. */
async function startReplica(settings) {
  const PORT = await freePort();
  return Object.assign(await Replica.start({ ...settings, PORT }), {
    url: `http://127.0.0.1:${PORT}`,
  });
}
