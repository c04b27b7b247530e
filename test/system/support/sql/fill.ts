import { query } from '../../../support/database';

/** The account gets so many users, groups, tokens and read states, and ten times as many events. */
export const SIZE = 4000;
const EVENTS = 10 * SIZE;
/** The site admits this many of the last groups, and after them `everyone`. */
const LISTED = 99;

/** The id of the user, group or account with this number. */
const idOf = (kind, n) => `overlay(md5('${kind}' || ${n}) PLACING '4' FROM 13)::uuid`;
const each = (count) => `generate_series(1, ${count}) n`;

/**
 * Makes the account large, by SQL, since that many requests would take minutes.
 *
 * - Every user is in `everyone` and two other groups, and has a role, a token, a password and a session.
 * - One group in ten has a role. There are 1000 sites, and the one that was there admits 100 groups.
 * - The reader is in 20 groups more, and the joiner in all but those which the gate tries before `everyone`.
 * - A tenth of the notifications go to the account, a tenth to one user, and the rest to one group.
 * - The muter is like the reader, and mutes nearly every notification.
 * - Those three have read all that is added here, but for the newest 500 and a few narrow gaps.
 */
export async function fill(url, { owner, reader, joiner, muter }, everyone) {
  const account = `'${owner.accountID}'::uuid`;
  const [{ head }] = await query(
    `SELECT sequence::int AS head FROM event_counters WHERE account_id = ${account}`,
    [],
    url,
  );
  const [user, group] = [idOf('user', 'n'), idOf('group', 'n')];
  const some = `(1 + abs(hashint4(n)::bigint) % ${SIZE})`;
  const readThrough = head + EVENTS - 500;
  const read = `int8multirange(int8range(${head + 1}, ${readThrough})) - (
    SELECT range_agg(int8range(${head} + n * 5000, ${head} + n * 5000 + 10)) FROM ${each(7)})`;
  await query(
    `SET session_replication_role = replica;

    INSERT INTO users (account_id, id, created_by, email, email_key, auth_provider, since)
    SELECT ${account}, ${user}, ${account}, n || '@example.com', n || '@example.com', 'local', 0
    FROM ${each(SIZE)};

    INSERT INTO groups (account_id, id, created_by, name, auth_id, auth_key)
    SELECT ${account}, ${group}, ${account}, 'Team ' || n, 'CN=' || n, sha256(n::text::bytea)
    FROM ${each(SIZE)};

    INSERT INTO tokens (account_id, id, created_by, user_id, name, secret_hash)
    SELECT ${account}, ${idOf('token', 'n')}, ${account}, ${user}, 'Test', sha256(n::text::bytea)
    FROM ${each(SIZE)};

    INSERT INTO credentials (account_id, id, created_by, user_id, name, key_type, secret)
    SELECT ${account}, ${user}, ${account}, ${user}, ${user}, 'passwordHash', '' FROM ${each(SIZE)};

    INSERT INTO sessions (account_id, id, created_by, user_id, secret_hash, browser_hash, method, address,
      user_agent, expires_at)
    SELECT ${account}, ${user}, ${user}, ${user}, sha256(n::text::bytea), sha256(n::text::bytea), 'password', '',
      '', now() + interval '1 day'
    FROM ${each(SIZE)};

    UPDATE sites SET group_ids = ARRAY(SELECT ${idOf('group', `(${SIZE + 1} - n)`)} FROM ${each(LISTED)}) || group_ids
    WHERE account_id = ${account};

    INSERT INTO sites (account_id, id, created_by, name, url, host, group_ids, cookie_key)
    SELECT ${account}, ${group}, ${account}, n, 'https://' || n, n, ARRAY[${group}], ${group} FROM ${each(999)};

    INSERT INTO role_bindings (account_id, id, created_by, user_id, group_id, rank, role_constraints)
    SELECT ${account}, ${user}, ${account}, ${user}, NULL, 2, '{*}'::text[] FROM ${each(SIZE)}
    UNION ALL
    SELECT ${account}, ${group}, ${account}, NULL, ${group}, 1, '{*}' FROM ${each(SIZE / 10)};

    INSERT INTO role_bindings (account_id, id, created_by, group_id, rank, role_constraints)
    VALUES (${account}, gen_random_uuid(), ${account}, '${everyone.id}', 1, '{*}');

    INSERT INTO memberships (account_id, user_id, group_id, is_manual, is_synced, since)
    SELECT ${account}, *, TRUE, FALSE, 0 FROM (
      SELECT ${user}, ${idOf('group', `(1 + (n + k) % ${SIZE})`)} FROM ${each(SIZE)}, generate_series(0, 1) k
      UNION ALL SELECT ${user}, '${everyone.id}' FROM ${each(SIZE)}
      UNION ALL SELECT '${reader.userID}', ${group} FROM ${each(20)}
      UNION ALL SELECT '${muter.userID}', ${group} FROM ${each(20)}
      UNION ALL SELECT '${joiner.userID}', ${group} FROM ${each(SIZE - LISTED)}) joined;

    INSERT INTO events (account_id, sequence, id, name, summary, description, severity, class, source,
      event_time, correlation_id, resource_id, resource_type, additional_resource_ids, destinations,
      min_rank, recipient_user_ids, recipient_group_ids, labels, created_at, created_by)
    SELECT ${account}, ${head} + n, ${idOf('event', 'n')}, CASE WHEN n % 100 = 0 THEN 'news' ELSE 'noise' END,
      'Something happened', '', 3, 'user', 'api', date_trunc('second', now()), ${account}, ${account},
      'application/astra-account', '{}', '{notification}', 0,
      CASE WHEN n % 10 = 1 THEN ARRAY[${idOf('user', some)}] END,
      CASE WHEN n % 10 > 1 THEN ARRAY[${idOf('group', some)}] END, '[]', now(), ${account}
    FROM ${each(EVENTS)};

    INSERT INTO deliveries (account_id, audience_id, sequence, event_id, event_time, severity, min_rank)
    SELECT account_id, coalesce(recipient_user_ids[1], recipient_group_ids[1], account_id), sequence, id,
      event_time, severity, 0
    FROM events WHERE account_id = ${account} AND sequence > ${head};

    UPDATE event_counters SET sequence = ${head + EVENTS} WHERE account_id = ${account};

    INSERT INTO last_retractions (account_id, audience_id, min_rank, sequence)
    SELECT ${account}, ${group}, 0, ${head} + n FROM ${each(SIZE)};

    INSERT INTO read_states (account_id, user_id, read)
    SELECT ${account}, ${user}, '{[0,100)}'::int8multirange FROM ${each(SIZE)}
    UNION ALL
    SELECT ${account}, unnest('{${reader.userID},${joiner.userID},${muter.userID}}'::uuid[]), ${read}
    ON CONFLICT (account_id, user_id) DO UPDATE SET read = excluded.read;

    UPDATE read_states SET muted_names = '{noise}', stretches_names = '{noise}',
      folded_through = ${head + EVENTS}, stretches_through = ${head + EVENTS}
    WHERE account_id = ${account} AND user_id = '${muter.userID}'`,
    [],
    url,
  );
}
