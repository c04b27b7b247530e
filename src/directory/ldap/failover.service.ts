/**
 * Chooses among the servers of an account's directory. They are tried in their configured order,
 * except that one which could not be reached goes last. So a dead server delays only the work that
 * discovers it. From time to time a probe beside the real work finds out whether it is back.
 *
 * Each replica remembers this for itself, and for each account apart, since a certificate that one
 * account doesn't trust says nothing about another.
 */
import { Injectable } from '@nestjs/common';
import { setMaxListeners } from 'node:events';
import { Config } from '../../platform/config/config';
import { LifecycleService } from '../../platform/runtime/lifecycle.service';
import { LogService } from '../../platform/runtime/log.service';
import { ServerUnreachable, ServerUnverified } from './directory.failure';
import type { Host } from './hosts';

/** It throws `ServerUnreachable` while the server is still away. */
type Probe = (host: Host, signal: AbortSignal) => Promise<unknown>;

/** Holds when each server that is away was last tried, by `addressOf`. */
type Absences = Map<string, number>;

@Injectable()
export class FailoverService {
  private readonly accounts = new Map<string, Absences>();
  private readonly stopping = new AbortController();

  constructor(
    private readonly config: Config,
    private readonly log: LogService,
    lifecycle: LifecycleService,
  ) {
    setMaxListeners(0, this.stopping.signal);
    lifecycle.onStop(() => this.stopping.abort());
  }

  /** Returns what the first server that can be reached gives. Any other failure ends the search. */
  async run<T>(
    accountID: string,
    hosts: Host[],
    attempt: (host: Host) => Promise<T>,
    probe: Probe,
  ): Promise<T> {
    if (hosts.length === 1) return attempt(hosts[0] as Host);
    const absences = this.absencesAmong(accountID, hosts);
    const away = hosts.filter((host) => absences.has(addressOf(host)));
    for (const host of away) void this.probeIfDue(absences, host, probe);

    const failures = new Map<Host, ServerUnreachable>();
    for (const host of [...hosts.filter((host) => !away.includes(host)), ...away]) {
      try {
        const result = await attempt(host);
        absences.delete(addressOf(host));
        return result;
      } catch (error) {
        if (!(error instanceof ServerUnreachable)) throw error;
        if (!absences.has(addressOf(host)))
          this.log.warn("A directory server can't be reached", error, {
            accountID,
            server: host.key,
          });
        absences.set(addressOf(host), Date.now());
        failures.set(host, error);
      }
    }
    // A certificate's fault is the one that waiting won't mend, so it is the one to tell.
    const inOrder = hosts.flatMap((host) => failures.get(host) ?? []);
    throw inOrder.reduce((told, next) => (next instanceof ServerUnverified ? next : told));
  }

  /** Forgets servers that the account no longer names. */
  private absencesAmong(accountID: string, hosts: Host[]): Absences {
    const absences = this.accounts.get(accountID) ?? new Map<string, number>();
    const named = hosts.map(addressOf);
    for (const address of absences.keys()) if (!named.includes(address)) absences.delete(address);
    this.accounts.set(accountID, absences);
    return absences;
  }

  private async probeIfDue(absences: Absences, host: Host, probe: Probe): Promise<void> {
    const address = addressOf(host);
    if (Date.now() - (absences.get(address) ?? 0) < this.config.intervals.ldapProbeMs) return;
    absences.set(address, Date.now());
    try {
      await probe(host, this.stopping.signal);
    } catch (error) {
      if (error instanceof ServerUnreachable) return;
    }
    absences.delete(address);
  }
}

function addressOf({ host, port }: Host): string {
  return `${host} ${port}`;
}
