import { Injectable } from '@nestjs/common';
import { createServer, type Server } from 'node:http';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';

/** Collects this replica's Prometheus metrics. Each feature declares its own. */
@Injectable()
export class MetricsService {
  private readonly registry = new Registry();

  gauge(name: string, help: string, read: () => number): void {
    new Gauge({
      ...this.declare(name, help),
      collect(): void {
        this.set(read());
      },
    });
  }

  labelledGauge<L extends string>(name: string, help: string, labelNames: L[]): Gauge<L> {
    return new Gauge({ ...this.declare(name, help), labelNames });
  }

  counter<L extends string>(name: string, help: string, labelNames: L[]): Counter<L> {
    return new Counter({ ...this.declare(name, help), labelNames });
  }

  histogram<L extends string>(
    name: string,
    help: string,
    labelNames: L[],
    buckets: number[],
  ): Histogram<L> {
    return new Histogram({ ...this.declare(name, help), labelNames, buckets });
  }

  /** Metrics get a server of their own, so that the gateway never exposes them. */
  createServer(): Server {
    collectDefaultMetrics({ register: this.registry });
    return createServer((request, response) => {
      if (request.url?.split('?')[0] !== '/metrics') return void response.writeHead(404).end();
      void this.registry.metrics().then((text) => {
        response.writeHead(200, { 'content-type': this.registry.contentType }).end(text);
      });
    });
  }

  private declare(
    name: string,
    help: string,
  ): { name: string; help: string; registers: Registry[] } {
    return { name: `rollcall_${name}`, help, registers: [this.registry] };
  }
}
