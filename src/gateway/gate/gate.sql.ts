import type { ExtraColumns } from '../../auth/caller.lookup';
import type { Rank } from '../../auth/roles';
import { byIndexOn } from '../../platform/database/planner.sql';
import { raw, sql } from '../../platform/database/sql';
import { SITE_NAME } from '../../sites/site.entity';
import { isInSitesGroup } from '../../sites/sites.sql';
import { type AuthorizeFacts, factsOf } from '../authorize.sql';

export interface GateFacts extends AuthorizeFacts {
  site: { cookieKey: string; rank: Rank | null; hasMember: boolean } | null;
}

/** The statement that finds the caller also reads the site, so a verdict takes one round trip. */
export const SITE_COLUMNS: ExtraColumns = {
  select: (user, name) =>
    factsOf(
      user,
      raw('NULL'),
      sql`'site', (
        SELECT json_build_object('cookieKey', sites.cookie_key, 'rank', sites.rank,
          'hasMember', ${isInSitesGroup(sql`${user}.id`)})
        FROM sites WHERE sites.account_id = ${user}.account_id AND ${byIndexOn(raw('sites.name'), name)})`,
    ),
  argumentOf: ({ site = '' }) => (SITE_NAME.test(site) ? site : undefined),
};
