import type { Selection } from '../../platform/collections/collection';
import { and, type Sql, sql } from '../../platform/database/sql';
import type { Recipient } from '../deliveries.sql';
import { isUnread, readStateOf } from './item-state.sql';
import { InboxScans, SkippingScans } from './scans.sql';
import { joinsOfItem, UNREAD } from './unread.collection';

export function allUnread(user: Recipient): Selection {
  return unreadIn(new SkippingScans(user, readStateOf(user).read), user);
}

export function oneUnread(user: Recipient, sequence: Sql): Selection {
  return unreadIn(new InboxScans(user), user, sql`deliveries.sequence = ${sequence}`);
}

function unreadIn(source: InboxScans, user: Recipient, condition?: Sql): Selection {
  const where = and(source.where, condition, isUnread(readStateOf(user)));
  return { collection: UNREAD, source, where, join: joinsOfItem(user) };
}

interface Counting {
  /** Only the items up to this number count. */
  through?: Sql;
  /** Only so many count, the oldest first. */
  limit?: number;
}

/** Selects a `SeverityCount` for each severity that has unread items. */
export function countsSql(user: Recipient, { through, limit }: Counting): Sql {
  const state = readStateOf(user);
  const items = new SkippingScans(user, state.read).select(
    sql`severity, expires_at`,
    and(isUnread(state), through && sql`deliveries.sequence <= ${through}`),
    limit,
  );
  return sql`SELECT severity, count(*)::int AS count, ${epochMs(sql`min(expires_at)`)} AS expiry
    FROM (${items}) item GROUP BY severity`;
}

/** Gives an instant as milliseconds since 1970, rounded up. */
export function epochMs(instant: Sql): Sql {
  return sql`ceil(extract(epoch FROM ${instant}) * 1000)::float8`;
}
