-- `npm run sql` generates this file: each statement once, as it runs, with example values.
-- GET /users/me/unreadNotifications?limit=25

-- The next statement is the one in caller.sql.

-- $1, $2, $4, $6, $8, $10, $12, $14, $16, $18, $20, $22 = '<account>'
-- $3, $5, $7, $9, $13, $15, $17, $19, $21, $23 = '<reader>'
-- $11 = '2'
SELECT
  coalesce(
    string_agg(
      item,
      ','
      ORDER BY place
    ) FILTER (
      WHERE
        place <= 25
        AND bytes - octet_length(item) < 524288
    ),
    ''
  ) AS items,
  (
    count(*) FILTER (
      WHERE
        place <= 25
        AND bytes - octet_length(item) < 524288
    )
  )::int AS length,
  count(*)::int AS found,
  max(left((deliveries.sequence)::text, 256)) FILTER (
    WHERE
      place <= 25
      AND bytes - octet_length(item) < 524288
      AND (
        place = 25
        OR bytes >= 524288
      )
  ) AS key,
  max(tie_key::text) FILTER (
    WHERE
      place <= 25
      AND bytes - octet_length(item) < 524288
      AND (
        place = 25
        OR bytes >= 524288
      )
  ) AS tie
FROM
  (
    SELECT
      *,
      row_number() OVER so_far AS place,
      sum(octet_length(item)) OVER so_far AS bytes
    FROM
      (
        SELECT
          deliveries.*,
          '{' || ('"type":' || ('"application/astra-unreadNotification"'::text))
          || (',"version":' || ('"1.0"'::text))
          || (
            ',"id":'
            || (
              '"' || ((left(reader.id::text, 24) || lpad(to_hex(deliveries.sequence), 12, '0'))::uuid)::text || '"'
            )
          )
          || (',"notificationID":' || ('"' || (deliveries.event_id)::text || '"'))
          || (',"sequenceCount":' || ((deliveries.sequence)::text))
          || (
            ',"severity":'
            || (
              '"' || ('{cleared,indeterminate,informational,warning,critical}'::text[]) [deliveries.severity] || '"'
            )
          )
          || (
            ',"metadata":'
            || (
              '{"labels":' || (events.labels)::text || ',' || CASE
                WHEN NULL IS NULL THEN replace(
                  '"creationTimestamp":"@","modificationTimestamp":"@"',
                  '@',
                  to_char((events.created_at) AT TIME ZONE INTERVAL '0', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"')
                )
                ELSE (
                  '"creationTimestamp":'
                  || (
                    '"' || to_char((events.created_at) AT TIME ZONE INTERVAL '0', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"') || '"'
                  )
                )
                || (
                  ',"modificationTimestamp":'
                  || (
                    '"' || to_char((coalesce(NULL, events.created_at)) AT TIME ZONE INTERVAL '0', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"') || '"'
                  )
                )
              END || ',' || ('"createdBy":' || ('"' || (events.created_by)::text || '"'))
              || coalesce((',"modifiedBy":' || ('"' || (NULL::uuid)::text || '"')), '') || '}'
            )
          ) || '}' AS item
        FROM
          (
            SELECT DISTINCT
              ON (sort_key, tie_key) stretch AS sort_key,
              scan.*
            FROM
              (
                SELECT
                  *,
                  CASE
                    WHEN upper(span) - lower(span) <= 16 THEN ARRAY(
                      SELECT unnest(coalesce(recipient_user_ids || recipient_group_ids, ARRAY[account_id]))
                      FROM events sent
                      WHERE
                        account_id = $1::uuid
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
                                    account_id = $2::uuid
                                    AND user_id = $3::uuid
                                ),
                                '{}'
                              )
                            ) range
                          WHERE upper(range) - lower(range) > 256
                        )
                      ) span
                    ORDER BY stretch ASC
                    OFFSET 0
                  ) bare
                ORDER BY stretch ASC
                OFFSET 0
              ) spans
              JOIN (
                SELECT
                  unnest(ARRAY[account_id, id]) AS id,
                  since
                FROM users
                WHERE
                  account_id = $4::uuid
                  AND id = $5::uuid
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
                  membership.account_id = $6::uuid
                  AND membership.user_id = $7::uuid
              ) audience ON coalesce(audience.id = ANY (spans.addressed), TRUE),
              LATERAL (
                SELECT
                  deliveries.sequence AS tie_key,
                  deliveries.*
                FROM
                  deliveries
                  LEFT JOIN events events ON (events.account_id, events.sequence) = (deliveries.account_id, deliveries.sequence)
                  CROSS JOIN (
                    SELECT
                      $8::uuid AS account_id,
                      $9::uuid AS id
                  ) reader
                WHERE
                  (
                    (
                      (
                        (
                          deliveries.account_id = $10::uuid
                          AND deliveries.audience_id = audience.id
                          AND (
                            deliveries.min_rank <= $11::smallint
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
                                account_id = $12::uuid
                                AND user_id = $13::uuid
                            ),
                            '{}'
                          ) @> deliveries.sequence
                        )
                        AND NOT CASE
                          WHEN deliveries.sequence > (
                            SELECT folded_through
                            FROM read_states
                            WHERE
                              account_id = $14::uuid
                              AND user_id = $15::uuid
                          )
                          AND deliveries.severity <> 5 THEN (
                            SELECT
                              sent.name = ANY (
                                (
                                  SELECT muted_names
                                  FROM read_states
                                  WHERE
                                    account_id = $16::uuid
                                    AND user_id = $17::uuid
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
                                    account_id = $18::uuid
                                    AND user_id = $19::uuid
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
                ORDER BY tie_key ASC
                LIMIT 26
              ) scan
            ORDER BY
              sort_key,
              tie_key
            LIMIT 26
          ) deliveries
          LEFT JOIN events events ON (events.account_id, events.sequence) = (deliveries.account_id, deliveries.sequence)
          CROSS JOIN (
            SELECT
              $20::uuid AS account_id,
              $21::uuid AS id
          ) reader
        ORDER BY
          sort_key,
          tie_key
        OFFSET 0
      ) built
    WINDOW
      so_far AS (
        ORDER BY
          sort_key,
          tie_key ROWS UNBOUNDED PRECEDING
      )
  ) deliveries
  LEFT JOIN events events ON (events.account_id, events.sequence) = (deliveries.account_id, deliveries.sequence)
  CROSS JOIN (
    SELECT
      $22::uuid AS account_id,
      $23::uuid AS id
  ) reader;
