import cors from '@fastify/cors';
import { Module } from '@nestjs/common';
import { APP_FILTER, HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { Readable } from 'node:stream';
import { Config } from '../config/config';
import { LifecycleService } from '../runtime/lifecycle.service';
import { LogService } from '../runtime/log.service';
import { MetricsService } from '../runtime/metrics.service';
import { noteHandled } from './client-gone';
import { dropForwardedPorts } from './forwarded-for';
import { oneAtATime } from './pipelining';
import { ProblemFilter } from './problem.filter';
import { securityHeaders } from './security-headers';
import { refuseUnreadable } from './unreadable-request';

/** A socket takes an answer of this size at once, whether or not the client reads it. */
const SOCKET_BUFFER_BYTES = 32 * 1024;
const SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10];

/** Gives every response, whatever its route, its headers, a log line and a measurement. */
@Module({ providers: [{ provide: APP_FILTER, useClass: ProblemFilter }] })
export class HttpModule {
  constructor(
    private readonly host: HttpAdapterHost,
    private readonly config: Config,
    private readonly lifecycle: LifecycleService,
    private readonly log: LogService,
    private readonly metrics: MetricsService,
  ) {}

  /** Call this before any route is added. */
  async install(): Promise<void> {
    const fastify = this.host.httpAdapter.getInstance<FastifyInstance>();
    if (this.config.trustProxy) fastify.addHook('onRequest', dropForwardedPorts);
    fastify.addHook('onRequest', oneAtATime);
    if (this.config.corsOrigins.length > 0) {
      await fastify.register(cors, {
        origin: this.config.corsOrigins.includes('*') ? '*' : this.config.corsOrigins,
        methods: ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'],
        exposedHeaders: ['ETag', 'Location', 'Retry-After', 'X-Correlation-ID'],
        // By default a browser would ask again every five seconds, and so double a bell's requests.
        maxAge: 600,
        strictPreflight: false,
      });
    }
    if (this.config.logLevel === 'debug')
      fastify.addHook('onRequest', (request, _reply, done) => this.log.tracing(request.id, done));
    const security = securityHeaders();
    fastify.addHook('onSend', (request, reply, payload, done) => {
      noteHandled(request);
      if (
        payload instanceof Readable ||
        ((payload as string | Buffer | undefined)?.length ?? 0) > SOCKET_BUFFER_BYTES
      )
        this.dropIfStalled(reply);
      // A `BrowserAnswer` has brought its own.
      if (!reply.hasHeader('content-security-policy')) reply.headers(security);
      reply.header('x-correlation-id', request.id);
      if (this.lifecycle.isStopping) reply.header('connection', 'close');
      done();
    });
    fastify.server.on('clientError', (error, socket) => refuseUnreadable(error, socket, this.log));
    // Node would answer an unknown Expect with a bare 417. HTTP allows ignoring it.
    fastify.server.on('checkExpectation', (request, response) =>
      fastify.routing(request, response),
    );
    this.observe(fastify);
  }

  /** Node restarts the timer whenever bytes leave. With nothing to send, the wait is not the client's fault. */
  private dropIfStalled({ raw: response, request }: FastifyReply): void {
    response.setTimeout(this.config.intervals.stallMs, () => {
      if (response.writableLength === 0) return;
      response.destroy();
      this.log.info('stalled reader dropped', { correlationID: request.id });
    });
  }

  private observe(fastify: FastifyInstance): void {
    const labels = ['method', 'route', 'status'];
    const durations = this.metrics.histogram(
      'http_request_seconds',
      'Time to answer, by route template',
      labels,
      SECONDS,
    );
    fastify.addHook('onResponse', (request, { statusCode: status, elapsedTime }, done) => {
      const { method, url, id: correlationID, ip } = request;
      // The query is not logged: it holds users' text and, from careless clients, tokens.
      const path = url.split('?', 1)[0];
      this.log.info('request', {
        correlationID,
        method,
        path,
        status,
        ms: Math.round(elapsedTime * 10) / 10,
        ip,
        userID: request.callerID,
      });
      if (this.config.metricsPort) {
        durations.observe(
          { method, route: request.routeOptions.url ?? 'unknown', status },
          elapsedTime / 1000,
        );
      }
      done();
    });
  }
}

declare module 'fastify' {
  interface FastifyRequest {
    /** The guard sets this for the log and the rate limiter. */
    callerID?: string;
  }
}
