import { Injectable } from '@nestjs/common';
import { isEnabled } from '../auth/access.sql';
import type { SessionIdentity } from '../auth/caller';
import { type SignInMethod, signInMethodsOf } from '../auth/sign-in-method';
import { sessionLives } from '../auth/token.sql';
import type { Change } from '../changes/change';
import { ChangesService } from '../changes/changes.service';
import { hashOfSecret, newSecret } from '../pages/cookie';
import type { PageRequest } from '../pages/page-request';
import { Config } from '../platform/config/config';
import { DatabaseService } from '../platform/database/database.service';
import { byIndexOn } from '../platform/database/planner.sql';
import { param, raw, type Sql, sql } from '../platform/database/sql';
import { truncate } from '../platform/http/text';
import { SESSIONS } from './sessions.collection';

/** A further session ends the user's oldest. */
const MAX_PER_USER = 100;

/** A visitor is a person whose browser has a session. */
export interface Visitor {
  identity: SessionIdentity;
  sessionID: string;
  browserHash: Buffer;
  email: string;
}

/** Begins, finds and ends the session of the browser that asks for a page. */
@Injectable()
export class VisitorsService {
  constructor(
    private readonly database: DatabaseService,
    private readonly changes: ChangesService,
    private readonly config: Config,
  ) {}

  async find(page: PageRequest): Promise<Visitor | undefined> {
    const secret = page.secretOf('session');
    const isPresented =
      secret && byIndexOn(raw('secret_hash'), sql`${hashOfSecret(secret)}::bytea`);
    const visitor = isPresented ? await this.findWhere(page.accountID, isPresented) : undefined;
    page.request.callerID = visitor?.identity.userID;
    return visitor;
  }

  findByID(accountID: string, sessionID: string): Promise<Visitor | undefined> {
    return this.findWhere(accountID, sql`id = ${param.uuid(sessionID)}`);
  }

  /**
   * Signs in the change's author, who must be enabled, and returns the cookies to set. The secret is
   * always new, so a cookie that was planted earlier gains nothing.
   */
  async begin(change: Change, page: PageRequest, method: SignInMethod): Promise<string[]> {
    const userID = param.uuid(change.author.id);
    const [secret, browser] = [newSecret(), page.secretOf('browser') ?? newSecret()];
    const browserHash = hashOfSecret(browser);
    const seconds = this.config.sessionHours * 3600;
    // What the same person began in another tab stays, as that tab's site still uses it.
    await change.removeWhere(
      SESSIONS,
      sql`sessions.id = ANY (ARRAY(
        SELECT id FROM sessions WHERE ${inAccount(change)} AND browser_hash = ${browserHash} AND user_id <> ${userID}
        UNION ALL
        SELECT id FROM sessions WHERE ${inAccount(change)} AND browser_hash <> ${browserHash}
          AND browser_hash = (SELECT browser_hash FROM sessions
            WHERE ${inAccount(change)} AND secret_hash = ${hashOfSecret(page.secretOf('session') ?? '')})
        UNION ALL
        (SELECT id FROM sessions WHERE ${inAccount(change)} AND user_id = ${userID}
          ORDER BY created_at DESC OFFSET ${raw(MAX_PER_USER - 1)})))`,
    );
    await change.insert(SESSIONS, {
      userID: change.author.id,
      secretHash: hashOfSecret(secret),
      browserHash,
      method,
      address: truncate(page.request.ip, 64),
      userAgent: truncate(page.request.headers['user-agent'] ?? '', 256),
      expiresAt: sql`statement_timestamp() + make_interval(secs => ${seconds}::int)`,
    });
    return [page.cookie('session').set(secret, seconds), page.cookie('browser').set(browser)];
  }

  /** Ends the sessions of this browser, and returns the cookie that makes it forget them. */
  async end(page: PageRequest): Promise<string> {
    const visitor = await this.find(page);
    if (visitor) {
      const author = { id: visitor.identity.userID, email: visitor.email };
      // Whoever has asked to sign out may close the tab at once.
      await this.changes.run({ ...page.actor, author, signal: undefined }, (change) =>
        change.removeWhere(SESSIONS, sql`sessions.browser_hash = ${visitor.browserHash}`),
      );
    }
    return page.cookie('session').clear();
  }

  private async findWhere(accountID: string, condition: Sql): Promise<Visitor | undefined> {
    const [row] = await this.database.for('strangers').query<
      Omit<Visitor, 'identity'> & Omit<SessionIdentity, 'source' | 'accountID'>
    >(sql`
      SELECT session.id AS "sessionID", session.browser_hash AS "browserHash", session.method,
        encode(session.secret_hash, 'hex') AS "secretHash",
        floor(extract(epoch FROM session.expires_at))::float8 * 1000 AS "expiresAtMs",
        users.id AS "userID", users.email
      FROM (SELECT * FROM sessions WHERE ${inAccount({ accountID })} AND ${condition}) session,
        LATERAL (SELECT * FROM users WHERE account_id = session.account_id AND id = session.user_id LIMIT 1) users
      WHERE session.secret_hash IS NOT NULL AND ${sessionLives(raw('session'))} AND ${isEnabled(raw('users'))}`);
    // Cookies and tokens end by this replica's clock, so a session that is over by it could give none.
    if (!row || row.expiresAtMs <= Date.now()) return undefined;
    if (!signInMethodsOf(this.config, accountID).includes(row.method)) return undefined;
    const { userID, secretHash, method, expiresAtMs, ...person } = row;
    return {
      ...person,
      identity: { source: 'session', accountID, userID, secretHash, method, expiresAtMs },
    };
  }
}

function inAccount({ accountID }: { accountID: string }): Sql {
  return sql`account_id = ${param.uuid(accountID)}`;
}
