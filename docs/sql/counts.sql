-- `npm run sql` generates this file: each statement once, as it runs, with example values.
-- GET /users/me/unreadNotifications/summary

-- The next statement is the one in caller.sql.

-- $1, $2, $3, $5, $7, $9, $11, $13, $15, $17, $19 = '<account>'
-- $4, $6, $8, $10, $14, $16, $18, $20 = '<reader>'
-- $12 = '2'
SELECT
  (
    SELECT sequence
    FROM event_counters
    WHERE account_id = $1::uuid
  ) AS head,
  (
    SELECT json_agg(tally)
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
            SELECT DISTINCT scan.*
            FROM
              (
                SELECT
                  *,
                  CASE
                    WHEN upper(span) - lower(span) <= 16 THEN ARRAY(
                      SELECT unnest(coalesce(recipient_user_ids || recipient_group_ids, ARRAY[account_id]))
                      FROM events sent
                      WHERE
                        account_id = $2::uuid
                        AND sent.sequence >= lower(span)
                        AND sent.sequence < upper(span)
                    )
                  END AS addressed
                FROM
                  (
                    SELECT
                      span,
                      lower(span) AS stretch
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
                                    account_id = $3::uuid
                                    AND user_id = $4::uuid
                                ),
                                '{}'
                              )
                            ) range
                          WHERE upper(range) - lower(range) > 256
                        )
                      ) span
                    OFFSET 0
                  ) bare
                OFFSET 0
              ) spans
              JOIN (
                SELECT
                  unnest(ARRAY[account_id, id]) AS id,
                  since
                FROM users
                WHERE
                  account_id = $5::uuid
                  AND id = $6::uuid
                UNION ALL
                SELECT
                  membership.group_id,
                  membership.since
                FROM
                  (
                    SELECT
                      account_id,
                      user_id,
                      group_id,
                      since
                    FROM memberships
                  ) membership
                WHERE
                  membership.account_id = $7::uuid
                  AND membership.user_id = $8::uuid
              ) audience ON coalesce(audience.id = ANY (spans.addressed), TRUE),
              LATERAL (
                SELECT
                  deliveries.sequence,
                  deliveries.severity,
                  deliveries.expires_at
                FROM
                  deliveries
                  LEFT JOIN events events ON (events.account_id, events.sequence) = (deliveries.account_id, deliveries.sequence)
                  CROSS JOIN (
                    SELECT
                      $9::uuid AS account_id,
                      $10::uuid AS id
                  ) reader
                WHERE
                  (
                    (
                      (
                        (
                          deliveries.account_id = $11::uuid
                          AND deliveries.audience_id = audience.id
                          AND (
                            deliveries.min_rank <= $12::smallint
                            AND (
                              deliveries.expires_at IS NULL
                              OR deliveries.expires_at > statement_timestamp()
                            )
                          )
                        )
                        AND deliveries.sequence > audience.since
                      )
                      AND deliveries.sequence >= lower(span)
                      AND deliveries.sequence < upper(span)
                    )
                    AND (
                      (
                        NOT (
                          coalesce(
                            (
                              SELECT read + '{}'
                              FROM read_states
                              WHERE
                                account_id = $13::uuid
                                AND user_id = $14::uuid
                            ),
                            '{}'
                          ) @> deliveries.sequence
                        )
                        AND NOT CASE
                          WHEN deliveries.sequence > (
                            SELECT folded_through
                            FROM read_states
                            WHERE
                              account_id = $15::uuid
                              AND user_id = $16::uuid
                          )
                          AND deliveries.severity <> 5 THEN (
                            SELECT
                              sent.name = ANY (
                                (
                                  SELECT muted_names
                                  FROM read_states
                                  WHERE
                                    account_id = $17::uuid
                                    AND user_id = $18::uuid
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
                                    account_id = $19::uuid
                                    AND user_id = $20::uuid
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
                OFFSET 0
              ) scan
          ) item
        GROUP BY severity
      ) tally
  ) AS tallies;
