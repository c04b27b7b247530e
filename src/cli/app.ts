import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { OpenAPIObject } from '@nestjs/swagger';
import { ProvisioningService } from '../accounts/provisioning.service';
import { AppModule, SECTIONS } from '../app.module';
import { RateLimiterService } from '../auth/rate-limiter.service';
import { Config } from '../platform/config/config';
import { Environment } from '../platform/config/environment';
import type { Secrets } from '../platform/config/secrets';
import { createAdapter } from '../platform/http/fastify.adapter';
import { HttpModule } from '../platform/http/http.module';
import { createDocument } from '../routing/openapi/document';
import { serveSwaggerUi } from '../routing/openapi/swagger-ui';
import { serveBrowserFiles } from '../routing/browser-files';
import type { Installation } from './installation';

/** Rollcall has a log of its own, and `main.ts` reports an error that stops the start. */
const NEST_OPTIONS = { logger: false, abortOnError: false } as const;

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
  await app.get(RateLimiterService).install(adapter.getInstance());
  serveSwaggerUi(app, config, SECTIONS);
  serveBrowserFiles(adapter.getInstance());
  await app.init();
  await adapter.getInstance().ready();
  return app;
}

/** Starts the services without HTTP, for as long as `work` takes. */
export async function withProvisioning<T>(
  { config, secrets }: Installation,
  work: (service: ProvisioningService) => Promise<T>,
): Promise<T> {
  const app = await NestFactory.createApplicationContext(
    AppModule.of(config, secrets),
    NEST_OPTIONS,
  );
  try {
    return await work(app.get(ProvisioningService));
  } finally {
    await app.close();
  }
}

/** A preview instantiates no provider, so this needs neither settings nor a database. */
export async function describeApi(): Promise<OpenAPIObject> {
  const config = new Config(new Environment({}));
  const app = await NestFactory.create(AppModule.of(config, {} as Secrets), createAdapter(config), {
    ...NEST_OPTIONS,
    preview: true,
  });
  return createDocument(app, SECTIONS);
}
