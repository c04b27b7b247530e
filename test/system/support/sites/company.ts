import { createServer } from 'node:http';
import { password as credential } from '../../../support/bodies';
import { listen } from '../../../support/processes';
import { newOwner } from '../../../support/tenant';
import { startExampleGateway } from './example-gateway';

export const PASSWORD = 'lantern quince harbour';

/** An account whose group `team` may open two sites, with their gateway and their application. */
export class Company {
  /** This has every request that has reached the application. */
  received = [];

  /** `variables` go to the gateway. */
  static async start(rollcall, gatewayName, variables = {}) {
    const owner = await newOwner();
    const company = Object.assign(new Company(), { rollcall, owner });
    company.application = createServer({ maxHeaderSize: 64 * 1024 }, (...exchange) =>
      company.serve(...exchange),
    );
    const upstream = `127.0.0.1:${await listen(company.application)}`;
    const [ROLLCALL, ROLLCALL_2] = rollcall.alternator.hosts;
    company.gateway = await startExampleGateway(gatewayName, {
      ACCOUNT: owner.accountID,
      ROLLCALL,
      ROLLCALL_2,
      WIKI_UPSTREAM: upstream,
      DOCS_UPSTREAM: upstream,
      SCHEME: new URL(rollcall.url).protocol.slice(0, -1),
      ...variables,
    });
    company.team = await owner.addOpenGroup({}, { name: 'Team' });
    company.siteIDs = [];
    for (const name of ['wiki', 'docs']) {
      const url = (company[name] = company.gateway[name]);
      const site = { name, url, title: `The ${name}`, groupIDs: [company.team.id] };
      company.siteIDs.push((await owner.must('POST', '/sites', site)).id);
    }
    return company;
  }

  serve(request, response) {
    const { method, url, headers } = request;
    const seen = { method, url, headers, bytes: 0 };
    this.received.push(seen);
    request.on('data', (chunk) => (seen.bytes += chunk.length));
    request.on('end', () =>
      response.writeHead(200, { 'content-type': 'text/html', 'cache-control': 'no-store' })
        .end(`<!doctype html><link rel="icon" href="data:,">
        <h1>Hello, ${headers['x-rollcall-email']}</h1>
        <form method="post"><input name="text"><button>Save</button></form>`),
    );
  }

  pageOf(path) {
    return `${this.rollcall.url}/accounts/${this.owner.accountID}/${path}`;
  }

  /** A local user with a password, who is in no group. */
  async addOutsider({ mustChange = 'false', ...fields } = {}) {
    const { id: userID, email } = await this.owner.addUser(fields);
    await this.owner.must('POST', '/credentials', credential(userID, PASSWORD, mustChange));
    return { userID, email, password: PASSWORD };
  }

  async addMember(options = undefined) {
    const person = await this.addOutsider(options);
    await this.owner.join(this.team, person);
    return person;
  }

  /** A member who has no password. */
  async addNewcomer(fields = undefined) {
    const { id: userID, email } = await this.owner.addUser(fields);
    await this.owner.join(this.team, { userID });
    return { userID, email };
  }

  /** Rollcall's own replica makes the link, since that holds its PUBLIC_URL. */
  async linkFor({ userID }) {
    const owner = this.owner.with({ url: this.rollcall.replicas[0].url });
    return (await owner.must('POST', `/users/${userID}/passwordLinks`)).url;
  }

  sessionsOf({ userID }) {
    return this.owner.items(`/users/${userID}/sessions`);
  }

  async stop() {
    this.application.close().closeAllConnections();
    await this.gateway.stop();
  }
}
