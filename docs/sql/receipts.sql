-- `npm run sql` generates this file: each statement once, as it runs, with example values.
-- GET /notifications/{notification}/receipts?limit=25

-- The next statement is the one in caller.sql.

-- $1 = '<account>'
-- $2 = '<id>'
-- $3 = '4'
-- $4 = '<owner>'
SELECT
  sequence::float8,
  severity,
  min_rank AS "minRank",
  created_by AS "publisherID",
  recipient_user_ids AS "userIDs",
  recipient_group_ids AS "groupIDs"
FROM events
WHERE
  (events.account_id = $1::uuid)
  AND (events.id = $2::uuid)
  AND ('notification' = ANY (events.destinations))
  AND (
    (
      events.min_rank <= $3
      AND (
        events.expires_at IS NULL
        OR events.expires_at > statement_timestamp()
      )
    )
    OR (
      events.created_by = $4::uuid
      AND events.destinations IS NOT NULL
      AND (
        events.expires_at IS NULL
        OR events.expires_at > statement_timestamp()
      )
      AND NOT (events.min_rank = 5)
    )
  );

-- $1, $5 = '<account>'
-- $2, $6 = '15'
-- $3, $4 = '4'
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
  max(left((receipts.user_id)::text, 256)) FILTER (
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
          receipts.*,
          '{' || '"userID":' || ('"' || (receipts.user_id)::text || '"')
          || ',"email":'
          || (
            to_json(
              (
                SELECT users.email
                FROM users
                WHERE
                  users.account_id = receipts.account_id
                  AND users.id = receipts.user_id
              )
            )::text
          )
          || coalesce(
            ',"state":'
            || (
              to_json(
                CASE
                  WHEN CASE
                    WHEN (asking.rank + 1) < 3 THEN greatest(
                      0,
                      (
                        SELECT held.rank
                        FROM role_bindings held
                        WHERE
                          held.account_id = deliveries.account_id
                          AND (held.user_id = receipts.user_id)
                      ),
                      (
                        SELECT
                          max(
                            (
                              SELECT held.rank
                              FROM role_bindings held
                              WHERE
                                held.account_id = deliveries.account_id
                                AND (held.group_id = granting_id)
                            )
                          )
                        FROM
                          (
                            SELECT
                              unnest(
                                (
                                  /* Walk the shorter list: the account's bound groups, or else the user's groups. */
                                  SELECT
                                    CASE
                                      WHEN cardinality(first_bound.ids) < CASE
                                        WHEN cardinality(first_joined.ids) < 200 THEN cardinality(first_joined.ids)
                                        ELSE 1000
                                      END THEN ARRAY(
                                        SELECT bound_id
                                        FROM
                                          (
                                            SELECT unnest(first_bound.ids) AS bound_id
                                          ) bound
                                        WHERE
                                          CASE
                                            WHEN cardinality(first_joined.ids) < 200 THEN bound_id = ANY (first_joined.ids)
                                            ELSE (
                                              SELECT TRUE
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
                                                membership.account_id = deliveries.account_id
                                                AND membership.user_id = receipts.user_id
                                                AND membership.group_id = bound_id
                                            )
                                          END
                                      )
                                      WHEN cardinality(first_joined.ids) < 200 THEN first_joined.ids
                                      ELSE ARRAY(
                                        SELECT membership.group_id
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
                                          membership.account_id = deliveries.account_id
                                          AND membership.user_id = receipts.user_id
                                      )
                                    END
                                  FROM
                                    (
                                      SELECT
                                        ARRAY(
                                          SELECT membership.group_id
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
                                            membership.account_id = deliveries.account_id
                                            AND membership.user_id = receipts.user_id
                                          LIMIT 200
                                        ) AS ids
                                      OFFSET 0 /* computed once */
                                    ) first_joined,
                                    LATERAL (
                                      SELECT
                                        ARRAY(
                                          SELECT held.group_id
                                          FROM role_bindings held
                                          WHERE
                                            held.account_id = deliveries.account_id
                                            AND held.group_id IS NOT NULL
                                          ORDER BY held.group_id
                                          LIMIT
                                            CASE
                                              WHEN cardinality(first_joined.ids) < 200 THEN cardinality(first_joined.ids)
                                              ELSE 1000
                                            END
                                        ) AS ids
                                      OFFSET 0 /* computed once */
                                    ) first_bound
                                )
                              ) AS granting_id
                          ) granting
                      )
                    ) >= (asking.rank + 1)
                    ELSE receipts.user_id IN (
                      SELECT high.user_id
                      FROM role_bindings high
                      WHERE
                        high.account_id = deliveries.account_id
                        AND high.rank >= 3
                        AND high.rank >= (asking.rank + 1)
                        AND high.user_id IS NOT NULL
                      UNION ALL
                      SELECT reached.user_id
                      FROM
                        role_bindings high,
                        LATERAL (
                          SELECT user_id
                          FROM
                            (
                              SELECT *
                              FROM memberships
                              WHERE
                                expires_at IS NULL
                                OR is_synced
                                OR expires_at > statement_timestamp()
                            ) membership
                          WHERE (membership.account_id, membership.group_id) = (high.account_id, high.group_id)
                          OFFSET 0 /* looked up row by row */
                        ) reached
                      WHERE
                        high.account_id = deliveries.account_id
                        AND high.rank >= 3
                        AND high.rank >= (asking.rank + 1)
                    )
                  END THEN NULL
                  WHEN /* Is it muted? A critical one never is. */ CASE
                    WHEN (
                      SELECT folded_through
                      FROM read_states
                      WHERE
                        account_id = receipts.account_id
                        AND user_id = receipts.user_id
                    ) IS NOT NULL
                    AND deliveries.severity <> 5 THEN (
                      SELECT
                        sent.name = ANY (
                          (
                            SELECT muted_names
                            FROM read_states
                            WHERE
                              account_id = receipts.account_id
                              AND user_id = receipts.user_id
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
                              account_id = receipts.account_id
                              AND user_id = receipts.user_id
                          )::text[]
                        )
                      FROM events sent
                      WHERE (sent.account_id, sent.sequence) = (deliveries.account_id, deliveries.sequence)
                    )
                    ELSE FALSE
                  END THEN 'muted'
                  WHEN (
                    coalesce(
                      (
                        SELECT read + '{}'
                        FROM read_states
                        WHERE
                          account_id = receipts.account_id
                          AND user_id = receipts.user_id
                      ),
                      '{}'
                    ) @> deliveries.sequence
                  ) THEN 'read'
                  ELSE 'unread'
                END
              )::text
            ),
            ''
          ) || '}' AS item
        FROM
          (
            /* 1. Find the rows of the page, and one more to show whether another page follows. */
            SELECT DISTINCT ON (sort_key, tie_key) *
            FROM
              (
                (
                  WITH
                    receipts AS (
                      SELECT
                        account_id,
                        id AS user_id,
                        since
                      FROM users
                    )
                  SELECT
                    receipts.user_id AS sort_key,
                    receipts.user_id AS tie_key,
                    receipts.*
                  FROM
                    receipts
                    CROSS JOIN (
                      SELECT
                        $1::uuid AS account_id,
                        $2::bigint AS sequence,
                        $3::smallint AS severity
                    ) deliveries
                    CROSS JOIN (
                      SELECT $4::smallint AS rank
                    ) asking
                  WHERE
                    (
                      (receipts.account_id = $5::uuid)
                      AND (receipts.since < $6::bigint)
                    )
                  ORDER BY
                    sort_key,
                    tie_key
                  LIMIT 26
                )
              ) found
            ORDER BY
              sort_key,
              tie_key
            LIMIT 26
          ) receipts
          CROSS JOIN (
            SELECT
              $1::uuid AS account_id,
              $2::bigint AS sequence,
              $3::smallint AS severity
          ) deliveries
          CROSS JOIN (
            SELECT $4::smallint AS rank
          ) asking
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
  ) receipts
  CROSS JOIN (
    SELECT
      $1::uuid AS account_id,
      $2::bigint AS sequence,
      $3::smallint AS severity
  ) deliveries
  CROSS JOIN (
    SELECT $4::smallint AS rank
  ) asking;
