import { Injectable } from '@nestjs/common';
import { isEnabled, rankOfRow } from '../auth/access.sql';
import { rankOf } from '../auth/roles';
import type { UserScope } from '../auth/scope';
import type { Change } from '../changes/change';
import { ChangesService } from '../changes/changes.service';
import { expiryIn } from '../memberships/group-terms';
import { hashOfSecret, newSecret } from '../pages/cookie';
import { NEEDS_PUBLIC_URL, PublicAddressService } from '../pages/public-address.service';
import { Config } from '../platform/config/config';
import { DatabaseService } from '../platform/database/database.service';
import type { Queryable } from '../platform/database/queryable';
import { param, raw, sql } from '../platform/database/sql';
import { conflictingField, NotFoundError, Problem } from '../platform/http/problem';
import { JobsService } from '../platform/jobs/jobs.service';
import { purgeJob } from '../platform/jobs/purge.job';
import { User } from '../users/user.entity';
import type { IssuedLink, PasswordLinkDto } from './password-link.dto';
import { PasswordLink } from './password-link.entity';

export const LINK_HOURS = 72;

/** Describes a link that has not ended. */
export interface LiveLink {
  user: { id: string; email: string };
  isUserEnabled: boolean;
  isOperators: boolean;
}

@Injectable()
export class PasswordLinksService {
  constructor(
    private readonly changes: ChangesService,
    private readonly address: PublicAddressService,
    private readonly config: Config,
    database: DatabaseService,
    jobs: JobsService,
  ) {
    jobs.add(purgeJob(database, 'password_links', config.intervals.tokenPurgeMs));
  }

  create(scope: UserScope, { send }: PasswordLinkDto): Promise<IssuedLink> {
    return this.changes.run(scope, async (change) => {
      await change.rules.assertCanChangeUser(scope.user.id);
      if (!this.config.passwordSignIn)
        throw Problem.of('conflict', 'Passwords are turned off, by the setting PASSWORD_SIGN_IN.');
      if (send)
        throw conflictingField(
          'send',
          'needs SMTP_URL, and this service sends no mail; leave it out',
        );
      return this.issue(change, scope.user.id);
    });
  }

  /** The link's secret exists only in what this returns. It stands in the fragment, which no server logs. */
  async issue(change: Change, userID: string): Promise<IssuedLink> {
    const { accountID, manager } = change;
    if (!this.address.url) throw Problem.of('conflict', NEEDS_PUBLIC_URL);
    const user = await manager.findOneBy(User, { accountID, id: userID });
    if (!user) throw new NotFoundError('There is no such user.');
    if (user.authProvider !== 'local')
      throw Problem.of('conflict', "This user's password is the directory's. Change it there.");

    const secret = newSecret();
    const expiryTimestamp = (await expiryIn(change, LINK_HOURS * 3600)) as string;
    await manager.delete(PasswordLink, { accountID, userID });
    await manager.insert(PasswordLink, {
      accountID,
      userID,
      secretHash: hashOfSecret(secret),
      makerID: change.actor.caller?.userID,
      expiresAt: new Date(expiryTimestamp),
    });
    change.record('rollcall.passwordlink.created', {
      user: { id: userID, email: user.email },
      after: { expiryTimestamp },
    });
    return { url: `${this.address.pageOf(accountID, 'password')}#${secret}`, expiryTimestamp };
  }

  /** A link holds only while its maker could make it again. One that is found not to is deleted, so it stays ended. */
  async find(from: Queryable, accountID: string, secret: string): Promise<LiveLink | undefined> {
    const [user, maker] = [raw('linked'), raw('maker')];
    const isNamed = sql`link.account_id = ${param.uuid(accountID)} AND link.secret_hash = ${hashOfSecret(secret)}`;
    const [link] = await from.query<LiveLink>(sql`
      SELECT json_build_object('id', linked.id, 'email', linked.email) AS user,
        ${isEnabled(user)} AS "isUserEnabled", link.maker_id IS NULL AS "isOperators"
      FROM password_links link,
        LATERAL (SELECT * FROM users WHERE account_id = link.account_id AND id = link.user_id LIMIT 1) linked
      WHERE ${isNamed} AND link.expires_at > statement_timestamp()
        AND (link.maker_id IS NULL OR (
          SELECT ${isEnabled(maker)}
            AND ${rankOfRow(maker)} >= greatest(${raw(rankOf('admin'))}, ${rankOfRow(user)})
          FROM users maker WHERE maker.account_id = link.account_id AND maker.id = link.maker_id))`);
    if (link && (this.config.passwordSignIn || link.isOperators)) return link;
    await from.query(sql`DELETE FROM password_links link WHERE ${isNamed}`);
    return undefined;
  }
}
