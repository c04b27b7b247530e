/**
 * Every statement runs on somebody's behalf, and waits here for their turn at a connection, never
 * in the pool. So one account's backlog is its own: it can't hold the last connections, and a freed
 * one goes to whoever holds the fewest.
 */
import { Injectable } from '@nestjs/common';
import type { Pool, PoolClient, QueryResultRow } from 'pg';
import { DataSource, type EntityManager, type QueryRunner } from 'typeorm';
import type { PostgresDriver } from 'typeorm/driver/postgres/PostgresDriver';
import { Config } from '../config/config';
import { coalesce } from '../runtime/coalesce';
import { LogService } from '../runtime/log.service';
import { MetricsService } from '../runtime/metrics.service';
import { Neighbours } from '../runtime/neighbours';
import { type TurnOptions, Turns } from '../runtime/turns';
import { cancellable } from './connection/cancel';
import { allEnded, type Connection } from './connection/connection';
import { isUnavailable, isUnreachable } from './database.errors';
import { PreparedStatements } from './prepared-statements';
import type { Queryable } from './queryable';
import type { Sql } from './sql';

/**
 * Says whose share a statement uses. A `Scope` is an account's, and its signal drops or cancels the
 * statement if the client goes. An account has further shares for finding its callers, for its
 * directory's sign-ins and for the leases of its jobs. The rest belong to no one account, so what
 * runs in them must cost the same whatever any account holds.
 */
export type Requester =
  | { accountID: string; signal?: AbortSignal }
  | `callers of ${string}`
  | `sign-ins of ${string}`
  | `leases of ${string}`
  | 'callers'
  | 'strangers'
  | 'operator'
  | 'streams'
  | 'health'
  | 'service';

/** Statements that are sent without awaiting each other share a round trip, and run in order. */
export interface Transaction extends Queryable {
  manager: EntityManager;
  /** Has a statement sent last, in one round trip with the COMMIT. If it fails, so does the transaction. */
  beforeCommit(statement: Sql): void;
  /** Runs a statement that may take any time, and lifts the server's limits for the rest of the transaction. */
  queryAtLength(statement: Sql): Promise<void>;
  /** Runs `work`, and cancels the statement that it is waiting for once `signal` has aborted. */
  cancellable<T>(signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T>;
}

export interface Share extends Queryable {
  /**
   * Runs a read that is sure to be quick. Those that arrive together share a connection and a round
   * trip, which gains half for a GET in the benchmark, and a fifth for a page.
   */
  queryQuick: Queryable['query'];
  /** Lends TypeORM's manager to `work`, which must run one statement at a time. */
  withManager<T>(work: (manager: EntityManager) => Promise<T>): Promise<T>;
  /** A transaction goes before its account's waiting reads, so that those can't delay a revocation. */
  transaction<T>(work: (transaction: Transaction) => Promise<T>): Promise<T>;
}

/** One connection is kept for finding a caller, and one for that caller's own statement. */
const RESERVED_CONNECTIONS = 2;
/** Two batches keep this process and the database busy at once. Larger ones made pages a seventh slower. */
const QUICK_READS_TOGETHER = 8;
const SLOW_STATEMENT_MS = 10;

@Injectable()
export class DatabaseService {
  private readonly pool: Pool;
  private readonly prepared: PreparedStatements;
  private readonly turns: Turns;
  private readonly neighbours = new Neighbours();
  private readonly runTogether = coalesce(
    (key, statements: Sql[]) =>
      this.onConnection(key, undefined, (connection) =>
        allEnded(statements.map((statement) => this.runAlone(connection, statement))),
      ),
    { most: QUICK_READS_TOGETHER, overlaps: true },
  );

  constructor(
    private readonly dataSource: DataSource,
    { poolSize }: Config,
    log: LogService,
    metrics: MetricsService,
  ) {
    const pool = (this.pool = (dataSource.driver as PostgresDriver).master as Pool);
    this.prepared = new PreparedStatements(log);
    this.turns = new Turns({
      total: poolSize,
      reserved: RESERVED_CONNECTIONS,
      lastIsFor: poolSize > RESERVED_CONNECTIONS ? findsCallers : undefined,
      each: (slowMs) => poolSize * this.shareOfPool(slowMs > SLOW_STATEMENT_MS),
    });
    metrics.gauge('pool_connections', 'Open database connections', () => pool.totalCount);
    metrics.gauge('pool_idle_connections', 'Idle database connections', () => pool.idleCount);
    metrics.gauge(
      'pool_waiting_requests',
      'Requests that wait for a connection',
      () => this.turns.waiting,
    );
  }

  for(requester: Requester): Share {
    const [key, signal] =
      typeof requester === 'object' ? [requester.accountID, requester.signal] : [requester];
    if (typeof requester === 'object') this.neighbours.note(key);
    return {
      query: (statement) =>
        this.onConnection(key, signal, (connection) =>
          cancellable(connection, signal, () => this.runAlone(connection, statement)),
        ),
      queryQuick: (statement) => this.runTogether(key, statement, signal) as Promise<never[]>,
      withManager: (work) => this.inTurn(key, { signal }, () => this.withManager(work)),
      transaction: (work) =>
        this.inTurn(key, { signal, isUrgent: true }, () => this.transaction(work)),
    };
  }

  /**
   * Free connections are not enough for the other accounts: with more slow statements than the
   * database has processors, all of them wait. An account that is alone here is held back too, as
   * it may have neighbours on other replicas. The benchmark's floods of scans and pages need this.
   */
  private shareOfPool(isSlow: boolean): number {
    if (this.neighbours.areActive) return isSlow ? 0.1 : 0.4;
    return isSlow ? 0.2 : 1;
  }

  private async inTurn<T>(key: string, options: TurnOptions, work: () => Promise<T>): Promise<T> {
    const release = await this.turns.take(key, options);
    try {
      return await work();
    } catch (error) {
      // Otherwise a long queue would find the database gone one time-out at a time.
      if (isUnreachable(error)) this.turns.failWaiting(error, key);
      throw error;
    } finally {
      release();
    }
  }

  private runAlone<Row extends QueryResultRow>(
    connection: Connection,
    statement: Sql,
  ): Promise<Row[]> {
    return connection.alone(() => this.prepared.run<Row>(connection, statement));
  }

  private onConnection<T>(
    key: string,
    signal: AbortSignal | undefined,
    work: (connection: Connection) => Promise<T>,
  ): Promise<T> {
    return this.inTurn(key, { signal }, async () => {
      const connection = (await this.pool.connect()) as Connection & PoolClient;
      let isBroken = false;
      try {
        return await work(connection);
      } catch (error) {
        isBroken = isUnavailable(error);
        throw error;
      } finally {
        connection.release(isBroken || this.prepared.isFull(connection));
      }
    });
  }

  private withManager<T>(work: (manager: EntityManager) => Promise<T>): Promise<T> {
    return this.onRunner((runner, connection) =>
      connection.isPooled
        ? inTransaction(runner, connection, () => work(runner.manager))
        : work(runner.manager),
    );
  }

  private transaction<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    return this.onRunner((runner, connection) => {
      const last: Sql[] = [];
      const transaction: Transaction = {
        manager: runner.manager,
        beforeCommit: (statement) => last.push(statement),
        queryAtLength: (statement) => queryAtLength(connection, statement),
        cancellable: (signal, step) => cancellable(connection, signal, step),
        query: (statement) => this.prepared.run(connection, statement),
      };
      const sendLast = (): Promise<unknown>[] =>
        last.map((statement) => transaction.query(statement));
      return inTransaction(runner, connection, () => work(transaction), sendLast);
    });
  }

  private async onRunner<T>(
    work: (runner: QueryRunner, connection: Connection) => Promise<T>,
  ): Promise<T> {
    const runner = this.dataSource.createQueryRunner();
    const connection = (await runner.connect()) as Connection;
    try {
      return await work(runner, connection);
    } catch (error) {
      // A connection in an unknown state must not return to the pool. Closing it rolls back too.
      if (isUnavailable(error)) void connection.end();
      throw error;
    } finally {
      await runner.release();
    }
  }
}

function findsCallers(key: string): boolean {
  return key.startsWith('callers');
}

async function inTransaction<T>(
  runner: QueryRunner,
  connection: Connection,
  work: () => Promise<T>,
  sendLast = (): Promise<unknown>[] => [],
): Promise<T> {
  try {
    await runner.startTransaction();
    await connection.prepareTransaction();
    const result = await work();
    await allEnded([...sendLast(), runner.commitTransaction()]);
    return result;
  } catch (error) {
    if (!isUnavailable(error) && runner.isTransactionActive)
      await runner.rollbackTransaction().catch(() => void connection.end());
    throw error;
  }
}

async function queryAtLength(connection: Connection, statement: Sql): Promise<void> {
  await connection.query('SET LOCAL statement_timeout = 0; SET LOCAL lock_timeout = 0');
  const values: unknown[] = [];
  // To the driver, a limit of 0 means the usual one.
  const config = { text: statement.render(values), query_timeout: 2 ** 31 - 1 };
  await connection.query(config, values);
}
