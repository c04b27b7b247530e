import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { OpenAPIObject } from '@nestjs/swagger';
import { AppModule, TAGS } from '../app.module';
import { RateLimiter } from '../auth/rate-limiter';
import { Config } from '../config/config';
import { Environment } from '../config/environment';
import type { Secrets } from '../config/secrets';
import { createAdapter } from '../http/fastify.adapter';
import { HttpModule } from '../http/http.module';
import { createDocument } from '../operations/openapi/document';
import { serveSwaggerUi } from '../operations/openapi/swagger-ui';
import { NEST_OPTIONS } from './installation';

export async function createHttpApp(
  config: Config,
  secrets: Secrets,
): Promise<NestFastifyApplication> {
  const adapter = createAdapter(config);
  const app = await NestFactory.create<NestFastifyApplication>(
    AppModule.of(config, secrets),
    adapter,
    { ...NEST_OPTIONS, bodyParser: false },
  );
  await app.get(HttpModule).install();
  await app.get(RateLimiter).install(adapter.getInstance());
  serveSwaggerUi(app, config, () => createDocument(app, TAGS));
  await app.init();
  await adapter.getInstance().ready();
  return app;
}

/** A preview instantiates no provider, so this needs neither settings nor a database. */
export async function describeApi(): Promise<OpenAPIObject> {
  const config = new Config(new Environment({}));
  const app = await NestFactory.create(AppModule.of(config, {} as Secrets), createAdapter(config), {
    ...NEST_OPTIONS,
    preview: true,
  });
  return createDocument(app, TAGS);
}
