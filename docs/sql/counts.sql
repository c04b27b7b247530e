-- `npm run sql` generates this file: each statement once, as it runs, with example values.
-- GET /users/me/unreadNotifications/summary

-- The next statement is the one in caller.sql.

-- $1 = '<account>'
-- $2 = '<reader>'
-- $3 = '2'
SELECT
  (
    SELECT sequence
    FROM event_counters
    WHERE account_id = $1::uuid
  ) AS head,
  (
    SELECT json_agg(counts)
    FROM
      (
        SELECT
          severity,
          count(*)::int AS count,
          ceil(
            extract(
              epoch
              FROM min(expires_at)
            ) * 1000
          )::float8 AS expiry
        FROM
          (
            SELECT DISTINCT found.*
            FROM
              (
                /* A narrow span is scanned only for the audiences that its events name. */
                SELECT
                  *,
                  CASE
                    WHEN upper(span) - lower(span) <= 16 THEN ARRAY(
                      SELECT unnest(coalesce(recipient_user_ids || recipient_group_ids, ARRAY[account_id]))
                      FROM events
                      WHERE
                        account_id = $1::uuid
                        AND sequence >= lower(span)
                        AND sequence < upper(span)
                      ORDER BY sequence
                    )
                  END AS addressed
                FROM
                  (
                    /* The spans are what is left of the log without the wide ranges in which nothing is wanted. */
                    SELECT
                      span,
                      lower(span) AS span_start
                    FROM
                      unnest(
                        '{[0,9000000000000000000)}'::int8multirange - (
                          SELECT coalesce(range_agg(range), '{}')
                          FROM
                            unnest(
                              coalesce(
                                (
                                  SELECT read + '{}'
                                  FROM read_states
                                  WHERE
                                    account_id = $1::uuid
                                    AND user_id = $2::uuid
                                ),
                                '{}'
                              )
                            ) range
                          WHERE upper(range) - lower(range) > 256
                        )
                      ) span
                  ) spans
                OFFSET 0 /* computed once */
              ) spans
              JOIN (
                /* The user's audiences are the account, the user, and each of their groups. */
                SELECT
                  unnest(ARRAY[account_id, id]) AS id,
                  since
                FROM users
                WHERE
                  account_id = $1::uuid
                  AND id = $2::uuid
                UNION ALL
                SELECT
                  membership.group_id,
                  membership.since
                FROM
                  (
                    SELECT *
                    FROM memberships
                    WHERE
                      expires_at IS NULL
                      OR is_synced
                      OR expires_at > statement_timestamp()
                  ) membership
                WHERE
                  membership.account_id = $1::uuid
                  AND membership.user_id = $2::uuid
              ) audience ON coalesce(audience.id = ANY (spans.addressed), TRUE),
              LATERAL (
                SELECT
                  deliveries.sequence,
                  severity,
                  expires_at
                FROM deliveries
                WHERE
                  (
                    (
                      (
                        deliveries.account_id = $1::uuid
                        AND deliveries.audience_id = audience.id
                      )
                      AND (
                        (
                          deliveries.min_rank <= $3::smallint
                          AND (
                            deliveries.expires_at IS NULL
                            OR deliveries.expires_at > statement_timestamp()
                          )
                        )
                      )
                      AND (deliveries.sequence > audience.since)
                    )
                    AND (
                      deliveries.sequence >= lower(span)
                      AND deliveries.sequence < upper(span)
                    )
                  )
                  AND (
                    (
                      (
                        NOT (
                          coalesce(
                            (
                              SELECT read + '{}'
                              FROM read_states
                              WHERE
                                account_id = $1::uuid
                                AND user_id = $2::uuid
                            ),
                            '{}'
                          ) @> deliveries.sequence
                        )
                        AND NOT /* Is it muted? A critical one never is. */ CASE
                          WHEN deliveries.sequence > (
                            SELECT folded_through
                            FROM read_states
                            WHERE
                              account_id = $1::uuid
                              AND user_id = $2::uuid
                          )
                          AND deliveries.severity <> 5 THEN (
                            SELECT
                              sent.name = ANY (
                                (
                                  SELECT muted_names
                                  FROM read_states
                                  WHERE
                                    account_id = $1::uuid
                                    AND user_id = $2::uuid
                                )::text[]
                              )
                              OR sent.name ^@ ANY (
                                (
                                  SELECT
                                    ARRAY(
                                      SELECT left(muted, -1)
                                      FROM unnest(muted_names) muted
                                      WHERE right(muted, 1) = '*'
                                    )
                                  FROM read_states
                                  WHERE
                                    account_id = $1::uuid
                                    AND user_id = $2::uuid
                                )::text[]
                              )
                            FROM events sent
                            WHERE (sent.account_id, sent.sequence) = (deliveries.account_id, deliveries.sequence)
                          )
                          ELSE FALSE
                        END
                      )
                    )
                  )
                OFFSET 0 /* looked up row by row */
              ) found
          ) item
        GROUP BY severity
      ) counts
  ) AS counts;
