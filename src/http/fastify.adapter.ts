import { FastifyAdapter } from '@nestjs/platform-fastify';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import type { Config } from '../config/config';
import { isUuid } from './ids';
import { Problem } from './problem';
import { sendProblem } from './problem.filter';

/** Room for a filter on 2048 percent-encoded characters. */
const MAX_HEADER_BYTES = 64 * 1024;
/** Longer than gateways keep an idle connection (nginx and AWS: 60 s), so that they close first. */
const KEEP_ALIVE_MS = 75_000;
const REQUEST_MS = 60_000;

export function createAdapter(config: Config): FastifyAdapter {
  const adapter = new FastifyAdapter({
    skipMiddie: true,
    http: { maxHeaderSize: MAX_HEADER_BYTES },
    keepAliveTimeout: KEEP_ALIVE_MS,
    requestTimeout: REQUEST_MS,
    trustProxy: config.trustProxy,
    return503OnClosing: false,
    genReqId: correlationID,
    routerOptions: {
      ignoreTrailingSlash: true,
      maxParamLength: MAX_HEADER_BYTES,
      querystringParser: () => ({}),
    },
    clientErrorHandler: refuseUnreadable,
    frameworkErrors: (_error: unknown, _request: unknown, reply: FastifyReply) => {
      sendProblem(
        reply,
        Problem.of('invalidResourceID', 'The path must be percent-encoded UTF-8.'),
      );
    },
  });
  // Fastify would read and judge a body before the guard has seen the token. See request-body.ts.
  const fastify = adapter.getInstance<FastifyInstance>();
  for (const method of fastify.supportedMethods) {
    fastify.addHttpMethod(method, { hasBody: false, overrideExisting: true });
  }
  return adapter;
}

function correlationID({ headers }: IncomingMessage): string {
  const sent = headers['x-correlation-id'];
  return isUuid(sent) ? sent.toLowerCase() : randomUUID();
}

/** Answers a request that Node's HTTP parser gave up on. */
function refuseUnreadable(error: { code: string }, socket: Socket): void {
  if (!socket.writable || error.code === 'ECONNRESET') return void socket.destroy();
  const reason =
    error.code === 'HPE_HEADER_OVERFLOW'
      ? `Keep the URL and the headers under ${MAX_HEADER_BYTES / 1024} KiB together.`
      : `The request is not valid HTTP, or came too slowly (${error.code}). Percent-encode the URL.`;
  const id = randomUUID();
  const body = JSON.stringify(Problem.of('invalidHeaders', reason).toDocument(id));
  const head = [
    'HTTP/1.1 400 Bad Request',
    'Content-Type: application/problem+json',
    `Content-Length: ${Buffer.byteLength(body)}`,
    `X-Correlation-ID: ${id}`,
    'Connection: close',
  ];
  socket.end(`${head.join('\r\n')}\r\n\r\n${body}`);
  // Closing at once, with the request still arriving, would reset the connection under the answer.
  setTimeout(() => socket.destroy(), 1000).unref();
}
