import { Client, type ClientConfig, type QueryResult } from 'pg';
import type { DatabaseHost } from '../../config/database-url';
import { ReadOnlyError } from '../database.errors';
import { inspectServer, type Server } from './server';
import { type SessionOptions, sessionSql, transactionSql } from './session';

export interface ConnectionConfig extends ClientConfig {
  /** Chooses the host, and calls `open` and `setUp`. */
  establish: (connection: Connection) => Promise<void>;
}

/** A frozen server never answers a goodbye. */
const GOODBYE_MS = 1000;

/** This is the driver's client, made to choose its host late and to set its session up. */
export class Connection extends Client {
  // The driver has these, and its types lack them.
  declare readonly processID: number;
  declare readonly secretKey: number;
  declare readonly readyForQuery?: boolean;
  declare private readonly connectionParameters: DatabaseHost;

  /** Says whether a prepared statement will still be there for the next transaction. */
  keepsStatements = false;
  isPooled = false;
  /** Behind a pooler, and for bulk work, every transaction starts with these statements. */
  private preamble?: string;
  private readonly establish: ConnectionConfig['establish'];

  constructor(config?: ClientConfig) {
    super(config);
    this.establish = (config as ConnectionConfig).establish;
    // A lost connection fails its statements. Without a listener, it would also end the process.
    this.on('error', () => undefined);
  }

  override connect(): Promise<Client>;
  override connect(callback: (error: Error) => void): void;
  override connect(callback?: (error: Error) => void): Promise<Client> | void {
    const established = this.establish(this);
    if (!callback) return established.then(() => this);
    established.then(callback as () => void, callback);
  }

  async open(host: DatabaseHost): Promise<Server> {
    // The driver connects by the first, and looks up .pgpass by the second.
    for (const target of [this, this.connectionParameters]) Object.assign(target, host);
    await super.connect();
    return inspectServer(this);
  }

  async setUp(server: Server, options: SessionOptions): Promise<void> {
    // A pooler makes up the process id that it greets a client with.
    this.isPooled = options.transactionPooler === true || server.backendID !== this.processID;
    this.keepsStatements = !(options.transactionPooler ?? this.isPooled);
    if (this.isPooled || options.isBulkWork)
      this.preamble = `${transactionSql(server, options)}; SHOW transaction_read_only`;
    else await this.query(sessionSql(server, options));
    if (!this.isPooled) this.dropWhenFenced();
  }

  /**
   * An operator can make a running server read-only before promoting another. It tells a session so
   * with the answer to the next statement, which must fail too, as it may come from stale data.
   */
  private dropWhenFenced(): void {
    type Status = Record<'parameterName' | 'parameterValue', string>;
    this.connection.on('parameterStatus', ({ parameterName, parameterValue }: Status) => {
      if (parameterName !== 'default_transaction_read_only' || parameterValue !== 'on') return;
      this.connection.emit('error', new ReadOnlyError('The server has been made read-only.'));
      this.drop();
    });
  }

  /**
   * Call this first in each transaction. A pooler keeps our connection open while its server turns
   * into a standby, so this checks for that too.
   */
  async prepareTransaction(begin = ''): Promise<void> {
    if (!this.preamble) return;
    const results = (await this.query(begin + this.preamble)) as unknown as QueryResult<{
      transaction_read_only: string;
    }>[];
    if (results.at(-1)?.rows[0]?.transaction_read_only !== 'off')
      throw new ReadOnlyError('The server behind the pooler has become read-only.');
  }

  /** Runs the one statement that `send` sends as a transaction of its own, in one round trip. */
  async alone<T>(send: () => Promise<T>): Promise<T> {
    if (!this.isPooled) return send();
    this.gatherWrites();
    const [, result] = await allEnded([
      this.prepareTransaction('BEGIN; '),
      send(),
      this.query('COMMIT'),
    ]);
    return result;
  }

  /** Makes all that is sent during this tick leave in one write to the socket. */
  gatherWrites(): void {
    const { stream } = this.connection;
    if (stream.writableCorked > 0) return;
    stream.cork();
    process.nextTick(() => stream.uncork());
  }

  /** Closes the socket at once, and fails the statements under way with `error`. */
  drop(error?: Error): void {
    this.connection.stream.destroy(error);
  }

  override end(): Promise<void>;
  override end(callback: (error: Error) => void): void;
  override end(callback?: (error: Error) => void): Promise<void> | void {
    setTimeout(() => this.drop(), GOODBYE_MS).unref();
    return callback ? super.end(callback) : super.end();
  }
}

/** Works as `Promise.all`, but fails only once all statements have ended and the connection is free. */
export async function allEnded<T extends readonly Promise<unknown>[] | []>(
  statements: T,
): Promise<{ -readonly [K in keyof T]: Awaited<T[K]> }> {
  await Promise.allSettled(statements);
  return Promise.all(statements);
}
