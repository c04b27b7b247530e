/** Reads what a group allows. The tables go by their names, since their folders import this one. */
import { groupRank } from '../auth/access.sql';
import type { Expiry } from '../auth/manager.rules';
import { rankOf } from '../auth/roles';
import type { Change } from '../changes/change';
import { field } from '../platform/collections/field.builders';
import { param, raw, type Sql, sql } from '../platform/database/sql';
import { NotFoundError, Problem } from '../platform/http/problem';

export interface GroupTerms {
  name: string;
  isProvisioned: boolean;
  isRequestable: boolean;
  maxSeconds: number | null;
}

/** Is true if the group of the row of `group_policies` can be asked for. No policy opens `owner`. */
export const IS_REQUESTABLE: Sql = sql`(group_policies.is_requestable
  AND ${groupRank(raw('group_policies.account_id'), raw('group_policies.id'))} < ${raw(rankOf('owner'))})`;

export async function findTerms(change: Change, groupID: string): Promise<GroupTerms | undefined> {
  const [terms] = await change.query<GroupTerms>(sql`
    SELECT name, is_provisioned AS "isProvisioned", max_seconds AS "maxSeconds",
      coalesce(${IS_REQUESTABLE}, FALSE) AS "isRequestable"
    FROM groups LEFT JOIN group_policies USING (account_id, id)
    WHERE account_id = ${param.uuid(change.accountID)} AND id = ${param.uuid(groupID)}`);
  return terms;
}

/** Throws 404 if there is no such group. */
export async function loadTerms(change: Change, groupID: string): Promise<GroupTerms> {
  const terms = await findTerms(change, groupID);
  if (!terms) throw new NotFoundError('There is no such group.');
  return terms;
}

/** Throws 409 (problem 10) for a group that SCIM made. */
export function assertNotProvisioned({ isProvisioned }: GroupTerms, refused: string): void {
  if (!isProvisioned) return;
  throw Problem.of(
    'conflict',
    `SCIM made this group, so it takes no ${refused}: the provider's next push would undo the result.`,
  );
}

/** Returns the instant so many seconds from now, by the database's clock, which decides every expiry. */
export async function expiryIn(change: Change, seconds: number | null): Promise<Expiry> {
  if (seconds === null) return null;
  const [row] = await change.query<{ instant: string }>(sql`
    SELECT ${raw(field.timestamp('ends_at').text)} AS instant
    FROM (SELECT statement_timestamp() + make_interval(secs => ${seconds}::int) AS ends_at) ending`);
  return row?.instant as string;
}
