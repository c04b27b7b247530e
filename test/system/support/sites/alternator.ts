import { createServer, request } from 'node:http';
import { listen } from '../../../support/processes';
import { newAddress } from '../../../support/tenant';

const maxHeaderSize = 64 * 1024;

/**
 * Stands between the gateways and the replicas, on a port for each replica. Two gateways that balance
 * by themselves often hit one replica twice running. Here each request goes to the other one.
 */
export class Alternator {
  replicaUrls = [];
  /** This has the port and the path of every request. */
  seen = [];
  /** This is awaited before a request is passed on, and may change its headers. */
  before = () => undefined;
  turn = 0;

  static async start() {
    const alternator = new Alternator();
    alternator.servers = [0, 1].map(() =>
      createServer({ maxHeaderSize, keepAliveTimeout: 0 }, (...exchange) =>
        alternator.pass(...exchange),
      ),
    );
    alternator.ports = await Promise.all(alternator.servers.map((server) => listen(server)));
    return alternator;
  }

  get hosts() {
    return this.ports.map((port) => `127.0.0.1:${port}`);
  }

  async pass(incoming, outgoing) {
    const { method, url: path, headers, socket } = incoming;
    this.seen.push({ port: socket.localPort, path });
    await this.before(path, headers);
    // Each request has an address of its own, so that no test uses up another's limits.
    headers['x-forwarded-for'] = newAddress();
    // The script is no step of a sign-in, and would put a form and its answer on one replica.
    if (path !== '/forms.js') this.turn++;
    const replicaUrl = this.replicaUrls[this.turn % this.replicaUrls.length];
    const options = { method, path, headers, maxHeaderSize, agent: false };
    const onward = request(replicaUrl, options, (answer) => {
      delete answer.headers.connection;
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers));
    });
    incoming.pipe(onward.on('error', () => outgoing.destroy()));
  }

  /** Runs `work` while that many of the ports refuse connections. */
  async whileDown(count, work) {
    const servers = this.servers.slice(0, count);
    servers.forEach(close);
    try {
      await work();
    } finally {
      await Promise.all(
        servers.map(
          (server, index) =>
            new Promise((resolve) => server.listen(this.ports[index], '127.0.0.1', resolve)),
        ),
      );
    }
  }

  stop() {
    this.servers.forEach(close);
  }
}

function close(server) {
  server.close().closeAllConnections();
}
