import { Injectable } from '@nestjs/common';
import { createHmac, randomUUID } from 'node:crypto';
import type { PageRequest } from '../../pages/page-request';
import { SealsService } from '../../pages/seals.service';
import { Config } from '../../platform/config/config';
import { DatabaseService } from '../../platform/database/database.service';
import { param, raw, sql } from '../../platform/database/sql';
import { JobsService } from '../../platform/jobs/jobs.service';
import { purgeJob } from '../../platform/jobs/purge.job';
import type { FlowProofs } from './provider-client.service';

const FLOW_MS = 3_600_000;
/** Providers limit the length of a request. */
const MAX_NEXT_IN_STATE = 400;
/** Strangers can add these, so an account takes no more until some are purged. People then land on the site's front page. */
const MAX_LONG_RETURNS = raw('500');

interface Flow {
  id: string;
  /** This is derived from the cookie of the browser that began. */
  browser: string;
  next: string;
  isNextCut?: boolean;
}

/**
 * Remembers a sign-in while the person is at the provider. All of it is sealed in the `state`, or
 * follows from the browser's one cookie, so tabs don't disturb each other and nothing piles up.
 */
@Injectable()
export class ProviderFlowsService {
  constructor(
    private readonly database: DatabaseService,
    private readonly seals: SealsService,
    jobs: JobsService,
    { intervals, oidc }: Config,
  ) {
    if (oidc?.client) jobs.add(purgeJob(database, 'long_returns', intervals.tokenPurgeMs));
  }

  async begin({ accountID, next }: PageRequest, browserSecret: string): Promise<FlowProofs> {
    const id = randomUUID();
    const flow: Flow = { id, next, browser: derive(browserSecret, id, 'browser') };
    if (next.length > MAX_NEXT_IN_STATE) {
      await this.store(accountID, id, next);
      Object.assign(flow, { next: next.split('?')[0], isNextCut: true });
    }
    const sealed = this.seals.seal(purposeOf(accountID), flow, Date.now() + FLOW_MS);
    return proofsOf(`${accountID}.${sealed}`, browserSecret, id);
  }

  /** Returns nothing for a flow that is too old or isn't ours, and no proofs in another browser. */
  async resume(page: PageRequest): Promise<{ next: string; proofs?: FlowProofs } | undefined> {
    const { accountID } = page;
    const state = page.query.get('state') ?? '';
    const flow = this.seals.open(purposeOf(accountID), state.split('.')[1] ?? '') as
      Flow | undefined;
    if (!flow) return undefined;
    const secret = page.secretOf('browser');
    if (!secret || derive(secret, flow.id, 'browser') !== flow.browser) return { next: flow.next };
    const next = (flow.isNextCut ? await this.load(accountID, flow.id) : undefined) ?? flow.next;
    return { next, proofs: proofsOf(state, secret, flow.id) };
  }

  private async store(accountID: string, id: string, next: string): Promise<void> {
    const account = param.uuid(accountID);
    await this.database.for('strangers').query(sql`
      INSERT INTO long_returns
      SELECT id, ${param.uuid(id)}, ${next}, ${new Date(Date.now() + FLOW_MS)}
      FROM accounts WHERE id = ${account}
        AND (SELECT count(*) FROM long_returns WHERE account_id = ${account}) < ${MAX_LONG_RETURNS}
      FOR KEY SHARE`);
  }

  private async load(accountID: string, id: string): Promise<string | undefined> {
    const [row] = await this.database.for('strangers').query<{ next: string }>(sql`
      SELECT next FROM long_returns WHERE account_id = ${param.uuid(accountID)} AND id = ${param.uuid(id)}`);
    return row?.next;
  }
}

function purposeOf(accountID: string): string {
  return `provider's flow in ${accountID}`;
}

function proofsOf(state: string, browserSecret: string, id: string): FlowProofs {
  return {
    state,
    nonce: derive(browserSecret, id, 'nonce'),
    verifier: derive(browserSecret, id, 'verifier'),
  };
}

function derive(browserSecret: string, id: string, use: string): string {
  return createHmac('sha256', browserSecret).update(`${id} ${use}`).digest('base64url');
}
