import { createReadStream, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text as textOf } from 'node:stream/consumers';
import { scratchFolder } from '../../../support/processes';
import { Replica, sharedSettings } from '../../../support/replica';
import { eventually } from '../../../support/wait';

const AUTO_EXPLAIN = {
  session_preload_libraries: 'auto_explain',
  'auto_explain.log_min_duration': 0,
  'auto_explain.log_level': 'notice',
  'auto_explain.log_format': 'json',
  'auto_explain.log_analyze': 'on',
  'auto_explain.log_buffers': 'on',
  'auto_explain.log_timing': 'off',
};

const squeezed = (text) => text.replace(/\s+/g, '');

/** A real replica, and what PostgreSQL says that it has run for it. */
export class Recorder {
  /** It has one connection, so a prepared statement's plan is there for every later request. */
  static async start(databaseUrl, postgresSettings = {}) {
    const file = join(scratchFolder(), 'plans');
    writeFileSync(file, '');
    const replica = await Replica.start({
      ...sharedSettings(),
      DATABASE_URL: databaseUrl,
      DATABASE_POOL_SIZE: '1',
      LOG_LEVEL: 'debug',
      NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, 'record-plans.js'))}`,
      PLANS_FILE: file,
      PGOPTIONS: Object.entries({ ...AUTO_EXPLAIN, ...postgresSettings })
        .map(([name, value]) => `-c ${name}=${value}`)
        .join(' '),
    });
    return Object.assign(new Recorder(), { file, replica });
  }

  /** Every statement that runs during `work`, those of background jobs included. */
  async during(work) {
    const start = statSync(this.file).size;
    await work();
    const lines = (await textOf(createReadStream(this.file, { start }))).split('\n').slice(0, -1);
    return lines.map(statementOf);
  }

  /**
   * The statements of one request, which must succeed. The debug log tells which are its own. Each
   * counts once, since a request that has had to wait looks up its caller again.
   */
  async request(person, method, path, body, headers = undefined) {
    let response;
    // The log is parsed whole each time, so what earlier requests left is dropped.
    this.replica.stdout = this.replica.stdout.slice(this.replica.stdout.lastIndexOf('\n') + 1);
    const all = await this.during(async () => {
      response = await person.with({ url: this.replica.url }).send(method, path, body, headers);
    });
    if (response.status >= 300) throw new Error(`${method} ${path} answered ${response.text}`);
    const logged = await eventually(() => {
      const lines = this.replica.log.filter(
        ({ correlationID }) => correlationID === response.headers['x-correlation-id'],
      );
      expect(lines).toContainEqual(expect.objectContaining({ status: response.status }));
      return lines.flatMap(({ sql }) => (sql ? squeezed(sql) : []));
    });
    return all
      .filter(({ text }) => logged.includes(squeezed(text)))
      .filter(({ text }, index, own) => own.findIndex((first) => first.text === text) === index);
  }
}

function statementOf(line) {
  const { 'Query Text': text, 'Query Parameters': parameters = '', Plan: plan } = JSON.parse(line);
  const values = [...parameters.matchAll(/\$\d+ = (NULL|'(?:[^']|'')*')/g)];
  return { text, values: values.map(([, value]) => value), plan };
}
