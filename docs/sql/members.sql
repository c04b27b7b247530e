-- `npm run sql` generates this file: each statement once, as it runs, with example values.
-- GET /groups/{group}/members?limit=25

-- The next statement is the one in caller.sql.

-- $1 = '<account>'
-- $2 = NULL
-- $3 = '<group>'
SELECT
  (
    SELECT
      greatest(
        0,
        (
          SELECT held.rank
          FROM role_bindings held
          WHERE
            held.account_id = users.account_id
            AND (held.user_id = users.id)
        ),
        (
          SELECT
            max(
              (
                SELECT held.rank
                FROM role_bindings held
                WHERE
                  held.account_id = users.account_id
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
                                  membership.account_id = users.account_id
                                  AND membership.user_id = users.id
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
                            membership.account_id = users.account_id
                            AND membership.user_id = users.id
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
                              membership.account_id = users.account_id
                              AND membership.user_id = users.id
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
                              held.account_id = users.account_id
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
      )
    FROM users
    WHERE
      account_id = $1::uuid
      AND id = $2::uuid
  ) AS rank,
  EXISTS (
    SELECT
    FROM groups
    WHERE
      account_id = $1::uuid
      AND id = $3::uuid
  ) AS "hasGroup",
  EXISTS (
    SELECT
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
      AND membership.group_id = $3::uuid
      AND membership.user_id = $2::uuid
  ) AS "isMember";

-- $1 = '<account>'
-- $2 = '<group>'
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
  max(left((members.user_id)::text, 256)) FILTER (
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
          members.*,
          '{' || '"userID":' || ('"' || (members.user_id)::text || '"')
          || ',"email":'
          || (
            to_json(
              (
                SELECT users.email
                FROM users
                WHERE
                  users.account_id = members.account_id
                  AND users.id = members.user_id
              )
            )::text
          )
          || ',"firstName":'
          || (
            to_json(
              (
                SELECT users.first_name
                FROM users
                WHERE
                  users.account_id = members.account_id
                  AND users.id = members.user_id
              )
            )::text
          )
          || ',"lastName":'
          || (
            to_json(
              (
                SELECT users.last_name
                FROM users
                WHERE
                  users.account_id = members.account_id
                  AND users.id = members.user_id
              )
            )::text
          )
          || ',"sources":'
          || (
            to_json(
              array_remove(
                ARRAY[
                  CASE
                    WHEN members.is_manual
                    AND NOT coalesce(members.expires_at <= statement_timestamp(), FALSE) THEN 'api'
                  END,
                  CASE WHEN members.is_synced THEN 'directory'
                  END
                ],
                NULL
              )
            )::text
          )
          || coalesce(
            ',"expiryTimestamp":'
            || (
              '"' || to_char(
                (
                  CASE WHEN NOT coalesce(members.expires_at <= statement_timestamp(), FALSE) THEN members.expires_at
                  END
                ) AT TIME ZONE INTERVAL '0',
                'YYYY-MM-DD"T"HH24:MI:SS.US"Z"'
              ) || '"'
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
                    members AS (
                      SELECT *
                      FROM
                        (
                          SELECT *
                          FROM memberships
                          WHERE
                            expires_at IS NULL
                            OR is_synced
                            OR expires_at > statement_timestamp()
                        ) membership
                    )
                  SELECT
                    members.user_id AS sort_key,
                    members.user_id AS tie_key,
                    members.*
                  FROM members
                  WHERE
                    (
                      (members.account_id = $1::uuid)
                      AND (
                        members.group_id = (
                          SELECT $2::uuid /* hidden from the planner */
                        )
                      )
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
          ) members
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
  ) members;
