/** These say whom the row of `sites` admits, of the users who are enabled. */
import { covering, MEMBERSHIPS, userRank } from '../auth/access.sql';
import { type Sql, sql } from '../platform/database/sql';

/** It asks for one membership at a time. With an EXISTS, PostgreSQL may read all of the user's. */
export function isInSitesGroup(userID: Sql): Sql {
  return sql`EXISTS (SELECT FROM (SELECT unnest(sites.group_ids) AS listed_id) listed
    WHERE (SELECT TRUE FROM ${MEMBERSHIPS} membership WHERE membership.account_id = sites.account_id
      AND membership.group_id = listed_id AND membership.user_id = ${userID}))`;
}

export function siteAdmits(accountID: Sql, userID: Sql): Sql {
  return sql`(coalesce(sites.rank <= (SELECT ${userRank(accountID, userID, covering())}), FALSE)
    OR ${isInSitesGroup(userID)})`;
}
