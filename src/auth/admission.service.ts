import { Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { networkOf } from '../platform/http/client-address';
import { goneSignalOf, whenFinished } from '../platform/http/client-gone';
import { Problem } from '../platform/http/problem';
import { Counts } from '../platform/runtime/counts';
import { MetricsService } from '../platform/runtime/metrics.service';
import { Neighbours } from '../platform/runtime/neighbours';
import { Turns } from '../platform/runtime/turns';
import type { PathParams } from './scope';

/** This bounds every queue that a sender can fill, since each request waits in one at a time. */
const MAX_UNDER_WAY = 1024;
/** One user may have taken all of those, so this many more are for the users who have only a few. */
const [SPARE, FEW] = [256, 16];
const REST_FACTOR = 4;
const STRANGERS = 'strangers';
const REFUSALS = 'refusals';

/**
 * Keeps one sender, an account or an address, from taking all of this process. It may have only so many
 * requests under way, and while others are active, it starts only one in each turn of the event loop. That keeps
 * the turns short, and another sender's request needs three or four of them.
 *
 * An account is a sender only for requests that have been authenticated. All others count as
 * strangers', whatever account they name, so nobody without a valid token can hold an account up.
 */
@Injectable()
export class AdmissionService {
  private readonly underWay = new Counts();
  private readonly byUser = new Counts();
  private readonly starts = new Turns({ total: Infinity, each: () => 1 });
  private readonly costlySteps = new Turns({ total: Infinity, each: () => 1 });
  private readonly neighbours = new Neighbours();

  constructor(metrics: MetricsService) {
    metrics.gauge(
      'requests_under_way',
      'Admitted requests that are not answered yet',
      () => this.underWay.total,
    );
  }

  /** A refusal costs little, but a client that gets it at once can send thousands a second. */
  paceRefusal(request: FastifyRequest): Promise<void> {
    return this.pace(request, REFUSALS);
  }

  /** Call it once the request is authenticated, or is known to need no token. */
  async admit(reply: FastifyReply): Promise<void> {
    const { request } = reply;
    const key = senderOf(request);
    const user = request.caller?.userID ?? key;
    const most = MAX_UNDER_WAY + (this.byUser.of(user) < FEW ? SPARE : 0);
    if (this.underWay.of(key) >= most) {
      await this.paceRefusal(request);
      const whose = request.caller ? 'account' : 'address';
      throw Problem.retryLater(
        'tooManyRequests',
        `This ${whose} has ${MAX_UNDER_WAY} requests under way. Wait for their answers.`,
      );
    }
    const count = (change: number): void => {
      this.underWay.add(key, change);
      this.byUser.add(user, change);
    };
    count(1);
    let isCounted = true;
    request.stopCounting = () => {
      if (isCounted) count(-1);
      isCounted = false;
    };
    whenFinished(reply, request.stopCounting);
    await this.pace(request, turnKeyOf(request));
  }

  /**
   * Runs a step that can't pause, such as parsing a large body. While others are active, the sender
   * then rests for several times as long, so that the process is free most of the time.
   */
  async runCostly<T>(request: FastifyRequest, step: () => T | Promise<T>): Promise<T> {
    const sender = turnKeyOf(request);
    const release = await this.costlySteps.take(sender, { signal: goneSignalOf(request.socket) });
    const start = performance.now();
    try {
      // The result is not awaited: what the step does later, it does in slices.
      // eslint-disable-next-line @typescript-eslint/return-await
      return step();
    } finally {
      if (this.neighbours.areActive) setTimeout(release, (performance.now() - start) * REST_FACTOR);
      else setImmediate(release);
    }
  }

  private async pace({ socket }: FastifyRequest, sender: string): Promise<void> {
    this.neighbours.note(sender);
    if (this.neighbours.areActive)
      setImmediate(await this.starts.take(sender, { signal: goneSignalOf(socket) }));
  }
}

/** Requests without a caller are counted by address, but take their turns as one sender. */
export function turnKeyOf(request: FastifyRequest): string {
  return request.caller ? senderOf(request) : STRANGERS;
}

/** Names the caller's account or, without a caller, the client's address. */
function senderOf({ caller, params, ip }: FastifyRequest): string {
  if (!caller) return addressKey(ip);
  return caller.identity.source !== 'provider'
    ? caller.identity.accountID
    : ((params as PathParams).account_id ?? addressKey(ip));
}

/** A trusted proxy may pass on any text as the address, even an account's id. */
export function addressKey(address: string): string {
  return `address ${networkOf(address)}`;
}
