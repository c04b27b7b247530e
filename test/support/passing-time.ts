import { newDatabase, whileLocked } from './database';

/** With these intervals, a replica runs no job that an expiry calls for. */
export const JOBS_OFF = { expiryMs: 1e9, purgeMs: 1e9, jobPollMs: 1e9 };
export const JOBS_AT_ONCE = { expiryMs: 20 };

/** The settings for a database on which no shared replica runs jobs. */
export async function ownDatabase() {
  return { DATABASE_URL: await newDatabase() };
}

const AGE_ACCOUNT = `
  WITH membership AS (
      UPDATE memberships SET expires_at = expires_at - $2::interval, reminds_at = reminds_at - $2::interval
      WHERE account_id = $1 AND expires_at IS NOT NULL),
    request AS (UPDATE access_requests SET created_at = created_at - $2::interval WHERE account_id = $1),
    event AS (
      UPDATE events SET expires_at = expires_at - $2::interval WHERE account_id = $1 AND expires_at IS NOT NULL)
  UPDATE deliveries SET expires_at = expires_at - $2::interval WHERE account_id = $1 AND expires_at IS NOT NULL`;

/**
 * Ages an account's memberships, requests and notifications, as if `interval` had passed. It takes
 * the account's lock, since a job relies on the rows staying as it has read them.
 */
export function passTime({ accountID }, interval, url = undefined) {
  return whileLocked(
    accountID,
    async (_blocked, client) => {
      await client.query(AGE_ACCOUNT, [accountID, interval]);
      await client.query('COMMIT');
    },
    url,
  );
}

/** The whole hours that are left until a timestamp, or Infinity without one. */
export const hoursUntil = (timestamp) =>
  timestamp ? Math.round((Date.parse(timestamp) - Date.now()) / 3_600_000) : Infinity;

/** What has happened to a user's memberships, oldest first, such as 'deleted by expiry'. */
export async function membershipHistory(owner, { userID }) {
  const events = await owner.items('/events', { about: userID, include: 'name,details' });
  return events
    .filter(([name]) => name.startsWith('rollcall.membership.'))
    .flatMap(([name, details]) => (details ? `${name.split('.')[2]} by ${details.via}` : []));
}
