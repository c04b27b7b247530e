import { Injectable } from '@nestjs/common';
import pino, { type DestinationStream, type Logger } from 'pino';
import pretty from 'pino-pretty';
import { Config } from '../config/config';
import { codeOf, messageOf } from '../config/operator.error';

/** JSON lines on standard output, or readable ones on a terminal. */
@Injectable()
export class Log {
  private readonly logger: Logger;

  constructor(config: Config) {
    this.logger = pino(
      {
        level: config.logLevel,
        timestamp: pino.stdTimeFunctions.isoTime,
        formatters: { level: (level) => ({ level }) },
      },
      destination(),
    );
  }

  info(message: string, facts: object = {}): void {
    this.logger.info(facts, message);
  }

  /** Something outside Rollcall failed. */
  warn(message: string, error: unknown, facts: object = {}): void {
    this.logger.warn({ ...facts, cause: messageOf(error) }, message);
  }

  /** A bug. The error's other properties stay out: a failed query carries its parameters. */
  error(message: string, error: unknown, facts: object = {}): void {
    const stack = error instanceof Error ? error.stack : undefined;
    this.logger.error({ ...facts, cause: messageOf(error), code: codeOf(error), stack }, message);
  }
}

function destination(): DestinationStream {
  if (process.stdout.isTTY) return pretty({ singleLine: true, ignore: 'pid,hostname', sync: true });
  // One write for many lines; pino flushes the rest when the process exits.
  return pino.destination({ sync: false, minLength: 4096, periodicFlush: 100 });
}
