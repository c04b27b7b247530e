-- `npm run sql` generates this file: each statement once, as it runs, with example values.
-- DELETE /users/me/unreadNotifications/{id}

-- The next statement is the one in caller.sql.

-- $1, $6 = '<account>'
-- $2, $3 = '<hash>'
-- $4, $7 = '<reader>'
-- $5, $8 = '2'
-- $9 = '15'
WITH
  access AS MATERIALIZED (
    SELECT
      (
        EXISTS (
          SELECT
          FROM
            (
              SELECT
                id AS "userID",
                email,
                (
                  users.is_enabled
                  AND users.state = 'active'
                  AND NOT users.is_shut_out
                  AND (
                    users.auth_provider = 'local'
                    OR NOT coalesce(
                      (
                        SELECT bool_or(ldap.shuts_out_users)
                        FROM settings ldap
                        WHERE ldap.account_id = users.account_id
                      ),
                      FALSE
                    )
                  )
                ) AS "isEnabled",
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
                ) AS rank
              FROM users
              WHERE
                account_id = $1::uuid
                AND id = (
                  SELECT token.user_id
                  FROM tokens token
                  WHERE
                    token.account_id = $1::uuid
                    AND (
                      token.expires_at IS NULL
                      OR token.expires_at > statement_timestamp()
                    )
                    AND (
                      token.name IS NOT NULL
                      OR coalesce(
                        (
                          SELECT
                            is_valid
                            AND statement_timestamp() BETWEEN coalesce(valid_from, '-infinity') AND coalesce(valid_until, 'infinity')
                          FROM credentials
                          WHERE
                            account_id = token.account_id
                            AND user_id = token.user_id
                        ),
                        TRUE
                      )
                    )
                    AND /* equal, by this column's index */ token.secret_hash BETWEEN decode($2::text, 'hex') AND decode($3::text, 'hex')
                  ORDER BY token.secret_hash
                  LIMIT 1
                )
              LIMIT 1
            ) found
          WHERE
            "userID" = $4::uuid
            AND "isEnabled"
            AND rank >= $5::int
        )
      ) AS "isAllowed"
  ),
  written AS (
    INSERT INTO read_states (account_id, user_id, read)
    SELECT
      account_id,
      user_id,
      ranges
    FROM
      (
        SELECT
          $6::uuid AS account_id,
          $7::uuid AS user_id,
          ranges
        FROM
          (
            SELECT
              (
                SELECT
                  int8multirange (
                    int8range (
                      (
                        /* The range reaches back to the user's previous item, in any audience. */
                        SELECT coalesce(max(previous.sequence), 0)
                        FROM
                          (
                            /* The user's audiences are the account, the user, and each of their groups. */
                            SELECT
                              unnest(ARRAY[account_id, id]) AS id,
                              since
                            FROM users
                            WHERE
                              account_id = $6::uuid
                              AND id = $7::uuid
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
                              membership.account_id = $6::uuid
                              AND membership.user_id = $7::uuid
                          ) audience,
                          LATERAL (
                            SELECT sequence
                            FROM deliveries
                            WHERE
                              (
                                deliveries.account_id = $6::uuid
                                AND deliveries.audience_id = audience.id
                              )
                              AND (
                                (
                                  deliveries.min_rank <= $8::smallint
                                  AND (
                                    deliveries.expires_at IS NULL
                                    OR deliveries.expires_at > statement_timestamp()
                                  )
                                )
                              )
                              AND (deliveries.sequence > audience.since)
                              AND deliveries.sequence < item.sequence
                            ORDER BY sequence DESC
                            LIMIT 1
                          ) previous
                      ),
                      item.sequence,
                      '(]'
                    )
                  )
                FROM
                  (
                    /* The first audience that has the item will do. */
                    SELECT found.sequence
                    FROM
                      (
                        /* The user's audiences are the account, the user, and each of their groups. */
                        SELECT
                          unnest(ARRAY[account_id, id]) AS id,
                          since
                        FROM users
                        WHERE
                          account_id = $6::uuid
                          AND id = $7::uuid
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
                          membership.account_id = $6::uuid
                          AND membership.user_id = $7::uuid
                      ) audience,
                      LATERAL (
                        SELECT sequence
                        FROM deliveries
                        WHERE
                          (
                            deliveries.account_id = $6::uuid
                            AND deliveries.audience_id = audience.id
                          )
                          AND (
                            (
                              deliveries.min_rank <= $8::smallint
                              AND (
                                deliveries.expires_at IS NULL
                                OR deliveries.expires_at > statement_timestamp()
                              )
                            )
                          )
                          AND (deliveries.sequence > audience.since)
                          AND deliveries.sequence = $9::bigint
                          AND NOT /* Is it muted? A critical one never is. */ CASE
                            WHEN deliveries.sequence > (
                              SELECT folded_through
                              FROM read_states
                              WHERE
                                account_id = $6::uuid
                                AND user_id = $7::uuid
                            )
                            AND deliveries.severity <> 5 THEN (
                              SELECT
                                sent.name = ANY (
                                  (
                                    SELECT muted_names
                                    FROM read_states
                                    WHERE
                                      account_id = $6::uuid
                                      AND user_id = $7::uuid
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
                                      account_id = $6::uuid
                                      AND user_id = $7::uuid
                                  )::text[]
                                )
                              FROM events sent
                              WHERE (sent.account_id, sent.sequence) = (deliveries.account_id, deliveries.sequence)
                            )
                            ELSE FALSE
                          END
                        LIMIT 1
                      ) found
                    LIMIT 1
                  ) item
              ) AS ranges
            OFFSET 0 /* computed once */
          ) found
        WHERE
          ranges IS NOT NULL
          AND (
            SELECT "isAllowed"
            FROM access
          )
      ) sent
    ON CONFLICT (account_id, user_id) DO UPDATE
    SET
      read = read_states.read + excluded.read,
      revision = read_states.revision + 1
    WHERE NOT read_states.read @> $9::bigint
    RETURNING 1
  )
SELECT
  "isAllowed",
  EXISTS (
    SELECT
    FROM written
  ) AS "isWritten"
FROM access;
