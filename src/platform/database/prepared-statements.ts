import { hash } from 'node:crypto';
import { Query, type QueryResultRow } from 'pg';
import type { LogService } from '../runtime/log.service';
import type { Connection } from './connection/connection';
import type { Sql } from './sql';

/** Clients choose their filters, so statements have no end. A connection with this many is replaced. */
const MAX_PREPARED = 200;

/** Runs statements on a connection, and remembers which of them it has prepared. */
export class PreparedStatements {
  private readonly names = new WeakMap<Connection, Map<string, string>>();

  constructor(private readonly log: LogService) {}

  isFull(connection: Connection): boolean {
    return this.names.get(connection)?.size === MAX_PREPARED;
  }

  async run<Row extends QueryResultRow>(connection: Connection, statement: Sql): Promise<Row[]> {
    const values: unknown[] = [];
    const text = statement.render(values);
    this.log.statement(text);
    const name = this.nameOn(connection, text);
    connection.gatherWrites();
    try {
      // Given an object, the driver copies it slowly. The speed budget needs the 3% that this saves.
      return await new Promise((resolve, reject) => {
        const query = new Query<Row>(text, values, (error, result) =>
          error ? reject(error) : resolve(result.rows),
        );
        connection.query(Object.assign(query, { name }));
      });
    } catch (error) {
      // The log must lead to whoever sent the statement, and not to the socket.
      Error.captureStackTrace(error as Error);
      throw error;
    }
  }

  /**
   * A name is made from the text. If a pooler does change the session, a name is then missing or
   * taken, which is an error, and never stands for another statement.
   */
  private nameOn(connection: Connection, text: string): string | undefined {
    if (!connection.keepsStatements) return undefined;
    let names = this.names.get(connection);
    if (!names) this.names.set(connection, (names = new Map<string, string>()));
    let name = names.get(text);
    if (!name && names.size < MAX_PREPARED)
      names.set(text, (name = hash('sha256', text, 'base64url')));
    return name;
  }
}
