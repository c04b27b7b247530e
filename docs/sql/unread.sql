-- `npm run sql` generates this file: each statement once, as it runs, with example values.
-- GET /users/me/unreadNotifications?limit=25

-- The next statement is the one in caller.sql.

-- $1 = '<account>'
-- $2 = '<reader>'
-- $3 = '2'
/* 4. Join the items that fit, and give the position of the last one if the page is full. */
SELECT
  coalesce(
    string_agg(
      item,
      ','
      ORDER BY ordinal
    ) FILTER (
      WHERE
        ordinal <= 25
        AND bytes - octet_length(item) < 524288
    ),
    ''
  ) AS items,
  (
    count(*) FILTER (
      WHERE
        ordinal <= 25
        AND bytes - octet_length(item) < 524288
    )
  )::int AS length,
  count(*)::int AS found,
  max(left((deliveries.sequence)::text, 256)) FILTER (
    WHERE
      ordinal <= 25
      AND bytes - octet_length(item) < 524288
      AND (
        ordinal = 25
        OR bytes >= 524288
      )
  ) AS key,
  max(tie_key::text) FILTER (
    WHERE
      ordinal <= 25
      AND bytes - octet_length(item) < 524288
      AND (
        ordinal = 25
        OR bytes >= 524288
      )
  ) AS tie
FROM
  (
    /* 3. Number the items, and add up their bytes. */
    SELECT
      *,
      row_number() OVER so_far AS ordinal,
      sum(octet_length(item)) OVER so_far AS bytes
    FROM
      (
        /* 2. Build the JSON of each row of the page. */
        SELECT
          deliveries.*,
          '{' || '"type":' || ('"application/astra-unreadNotification"'::text)
          || ',"version":' || ('"1.0"'::text)
          || ',"id":'
          || (
            '"' || ((left(reader.id::text, 24) || lpad(to_hex(deliveries.sequence), 12, '0'))::uuid)::text || '"'
          )
          || ',"notificationID":' || ('"' || (deliveries.event_id)::text || '"')
          || ',"sequenceCount":' || ((deliveries.sequence)::text)
          || ',"severity":'
          || (
            '"' || ('{cleared,indeterminate,informational,warning,critical}'::text[]) [deliveries.severity] || '"'
          )
          || ',"metadata":'
          || (
            '{' || '"labels":' || ((events.labels)::text)
            || ',"creationTimestamp":'
            || (
              '"' || to_char((events.created_at) AT TIME ZONE INTERVAL '0', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"') || '"'
            )
            || ',"modificationTimestamp":'
            || (
              '"' || to_char((events.created_at) AT TIME ZONE INTERVAL '0', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"') || '"'
            )
            || ',"createdBy":' || ('"' || (events.created_by)::text || '"')
            || coalesce(',"modifiedBy":' || ('"' || (NULL::uuid)::text || '"'), '') || '}'
          ) || '}' AS item
        FROM
          (
            /* 1. Find the rows of the page, and one more to show whether another page follows. */
            SELECT DISTINCT ON (span_start, tie_key) found.*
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
                    ORDER BY span_start ASC
                  ) spans
                ORDER BY span_start ASC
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
                /* One index scan for each span and audience. */
                SELECT
                  deliveries.sequence AS sort_key,
                  deliveries.sequence AS tie_key,
                  deliveries.*
                FROM
                  deliveries
                  LEFT JOIN events ON (events.account_id, events.sequence) = (deliveries.account_id, deliveries.sequence)
                  CROSS JOIN (
                    SELECT
                      $1::uuid AS account_id,
                      $2::uuid AS id
                  ) reader
                WHERE
                  (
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
                ORDER BY tie_key ASC
                LIMIT 26
              ) found
            ORDER BY
              span_start ASC,
              tie_key ASC
            LIMIT 26
          ) deliveries
          LEFT JOIN events ON (events.account_id, events.sequence) = (deliveries.account_id, deliveries.sequence)
          CROSS JOIN (
            SELECT
              $1::uuid AS account_id,
              $2::uuid AS id
          ) reader
        ORDER BY
          sort_key,
          tie_key
      ) built
    WINDOW
      so_far AS (
        ORDER BY
          sort_key,
          tie_key ROWS UNBOUNDED PRECEDING
      )
  ) deliveries
  LEFT JOIN events ON (events.account_id, events.sequence) = (deliveries.account_id, deliveries.sequence)
  CROSS JOIN (
    SELECT
      $1::uuid AS account_id,
      $2::uuid AS id
  ) reader;
