/**
 * Bounds the memory that bodies take in this replica. A body that is not small gets room for all of
 * its bytes before more of them are read, and waits in its socket until then. It keeps the room until
 * the work on it has ended and its answer has left, or its client has gone.
 *
 * A client may be slow while nobody waits. Otherwise it must keep a pace at which its body, or the
 * answer, would be through in ten seconds. So a stalled sender keeps room from others for a second.
 */
import { Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Socket } from 'node:net';
import { addressKey, turnKeyOf } from '../auth/admission.service';
import { Config } from '../platform/config/config';
import { goneSignalOf, whenFinished } from '../platform/http/client-gone';
import { Problem } from '../platform/http/problem';
import { MIB, stopReading } from '../platform/http/request-body';
import { Counts } from '../platform/runtime/counts';
import { MetricsService } from '../platform/runtime/metrics.service';
import { type Release, Turns } from '../platform/runtime/turns';

/** Of a body's size, this much must move between two looks, in at least one of two. */
const LEAST_PACE = 1 / 20;
/** A body that waits has up to two reads from its socket in memory. */
const MAX_WAITING = 1024;
/** One user may have taken all of those, so each account has this many more, for users with fewer. */
const SPARE = 32;

/** A body first takes its turn among its user's, so that one user can't fill their account's queue. */
interface Pool {
  users: Turns;
  accounts: Turns;
}

@Injectable()
export class BodyBudgetService {
  private readonly upToOneMib: Pool = {
    users: new Turns({ total: Infinity, each: () => 2 * MIB }),
    accounts: new Turns({ total: 24 * MIB, reserved: 12 * MIB, each: () => 4 * MIB }),
  };
  /** Here an account has one body at a time. */
  private readonly overOneMib: Pool = {
    users: new Turns({ total: Infinity, each: () => 1 }),
    accounts: new Turns({ total: 72 * MIB, each: () => 1 }),
  };
  private readonly waitingByUser = new Counts();
  private readonly spareByAccount = new Counts();

  constructor(
    private readonly config: Config,
    metrics: MetricsService,
  ) {
    metrics.gauge(
      'body_bytes',
      'Room that request bodies hold',
      () => this.upToOneMib.accounts.taken + this.overOneMib.accounts.taken,
    );
    metrics.gauge(
      'waiting_bodies',
      'Request bodies that wait for room',
      () => this.waitingByUser.total,
    );
  }

  /** Resolves once there is room for `size` bytes. It is given back by itself, or earlier by the result. */
  async take(reply: FastifyReply, size: number): Promise<Release> {
    const { request } = reply;
    const { users, accounts } = size > MIB ? this.overOneMib : this.upToOneMib;
    const sender = turnKeyOf(request);
    const user = request.callerID ?? addressKey(request.ip);
    const isSpare = this.waitingByUser.total >= MAX_WAITING;
    if (isSpare && Math.max(this.waitingByUser.of(user), this.spareByAccount.of(sender)) >= SPARE)
      throw noRoom('Too many large bodies are waiting. Send this one again.');

    const options = { size, signal: goneSignalOf(request.socket) };
    const releases: Release[] = [];
    const release = (): void => releases.forEach((each) => each());
    const countWaiting = (change: number): void => {
      this.waitingByUser.add(user, change);
      if (isSpare) this.spareByAccount.add(sender, change);
    };
    countWaiting(1);
    try {
      releases.push(await users.take(user, options));
      releases.push(await accounts.take(sender, options));
      releases.push(this.watchPace(reply, size, () => accounts.isWantedFrom(sender)));
      return release;
    } finally {
      countWaiting(-1);
      whenFinished(reply, release);
    }
  }

  /** One look is not enough, since this process may have been too busy to read since the last. */
  private watchPace(reply: FastifyReply, size: number, isWanted: () => boolean): Release {
    const { request } = reply;
    let [moved, wasSlow] = [bytesMoved(request.socket), false];
    const timer = setInterval(() => {
      const before = moved;
      moved = bytesMoved(request.socket);
      const isSlow = waitsForClient(request) && moved - before < size * LEAST_PACE;
      if (isSlow && wasSlow && isWanted()) giveUp(reply);
      wasSlow = isSlow;
    }, this.config.intervals.bodyPaceMs);
    return () => clearInterval(timer);
  }
}

function waitsForClient({ raw, socket, isHandled }: FastifyRequest): boolean {
  return isHandled ? socket.writableLength > 0 : !raw.complete;
}

function bytesMoved({ bytesRead, bytesWritten, writableLength }: Socket): number {
  return bytesRead + bytesWritten - writableLength;
}

function giveUp({ request, raw: response }: FastifyReply): void {
  if (request.isHandled) response.destroy();
  else
    stopReading(
      request.raw,
      noRoom('The body came too slowly while others waited. Send it again.'),
    );
}

function noRoom(reason: string): Problem {
  return Problem.of('notReady', reason, { 'retry-after': '1', connection: 'close' });
}
