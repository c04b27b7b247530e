import {
  type CallHandler,
  type ExecutionContext,
  Injectable,
  type NestInterceptor,
} from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Readable } from 'node:stream';
import { map, type Observable } from 'rxjs';
import { Config } from '../config/config';
import { matchesTag } from '../http/preconditions';
import { publicUrl } from '../http/public-url';
import { Payload, Representation } from '../http/representation';
import type { Operation } from './operation';
import { OPERATION } from './operation.decorators';
import { RequestReader } from './request.reader';

/** Between the guard and a handler: reads the request, and turns the result into a response. */
@Injectable()
export class OperationInterceptor implements NestInterceptor {
  constructor(
    private readonly reader: RequestReader,
    private readonly config: Config,
  ) {}

  async intercept(context: ExecutionContext, next: CallHandler): Promise<Observable<unknown>> {
    const operation = Reflect.getMetadata(OPERATION, context.getHandler()) as Operation | undefined;
    if (!operation) return next.handle();
    const reply = context.switchToHttp().getResponse<FastifyReply>();
    const mediaType = await this.reader.read(operation, reply);
    return next
      .handle()
      .pipe(map((result: unknown) => this.respond(reply, operation, mediaType, result)));
  }

  private respond(
    reply: FastifyReply,
    { answer }: Operation,
    mediaType: string,
    result: unknown,
  ): unknown {
    if (answer.shape === 'nothing') return undefined;
    const payload = result instanceof Payload ? result : new Payload(JSON.stringify(result));
    const { request } = reply;
    if (payload.status) reply.status(payload.status);
    reply.header('cache-control', request.method === 'POST' ? 'no-store' : 'private, no-cache');
    // Tells nginx to pass each event on at once.
    if (answer.shape === 'stream') reply.header('x-accel-buffering', 'no');

    if (payload instanceof Representation) {
      const { etag } = payload;
      const unless = request.headers['if-none-match'];
      reply.header('etag', etag);
      if (answer.shape === 'created') {
        const path = request.routeOptions.url?.replace(
          /:(\w+)/g,
          (_, name: string) => (request.params as Record<string, string>)[name] ?? '',
        );
        reply.header('location', `${publicUrl(request, this.config)}${path}/${payload.parse().id}`);
      } else if (unless && matchesTag(unless, etag)) {
        reply.status(304);
        return undefined;
      }
    }
    reply.header('content-type', mediaType);
    if (typeof payload.body !== 'string' && request.method === 'HEAD') {
      // Fastify would read it to its end, which a stream doesn't have.
      payload.body.destroy();
      return Readable.from([]);
    }
    // To a string, Fastify would add a charset that JSON media types don't have.
    return typeof payload.body === 'string' ? Buffer.from(payload.body) : payload.body;
  }
}
