-- `npm run sql` generates this file: each statement once, as it runs, with example values.
-- DELETE /users/me/unreadNotifications/{id}

-- The next statement is the one in caller.sql.

-- $1, $2, $7, $9, $11, $13, $15, $17, $19, $22, $24, $26 = '<account>'
-- $3, $4 = '<hash>'
-- $5, $8, $10, $12, $16, $18, $23, $25, $27 = '<reader>'
-- $6, $14, $20 = '2'
-- $21, $28 = '10'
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
                                              SELECT
                                                account_id,
                                                user_id,
                                                group_id,
                                                since
                                              FROM memberships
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
                                        SELECT
                                          account_id,
                                          user_id,
                                          group_id,
                                          since
                                        FROM memberships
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
                                          SELECT
                                            account_id,
                                            user_id,
                                            group_id,
                                            since
                                          FROM memberships
                                        ) membership
                                      WHERE
                                        membership.account_id = users.account_id
                                        AND membership.user_id = users.id
                                      LIMIT 200
                                    ) AS ids
                                  OFFSET 0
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
                                  OFFSET 0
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
                    token.account_id = $2::uuid
                    AND token.secret_hash BETWEEN decode($3::text, 'hex') AND decode($4::text, 'hex')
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
                  ORDER BY token.secret_hash
                  LIMIT 1
                )
              LIMIT 1
            ) found
          WHERE
            "userID" = $5::uuid
            AND "isEnabled"
            AND rank >= $6::int
        )
      ) AS "isAllowed"
  ),
  written AS (
    INSERT INTO read_states (account_id, user_id, read, archived)
    SELECT
      $7::uuid,
      $8::uuid,
      marks,
      '{}'
    FROM
      (
        SELECT
          (
            SELECT
              int8multirange (
                int8range (
                  (
                    SELECT coalesce(max(previous.sequence), 0)
                    FROM
                      (
                        SELECT
                          unnest(ARRAY[account_id, id]) AS id,
                          since
                        FROM users
                        WHERE
                          account_id = $9::uuid
                          AND id = $10::uuid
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
                          membership.account_id = $11::uuid
                          AND membership.user_id = $12::uuid
                      ) audience,
                      LATERAL (
                        SELECT sequence
                        FROM deliveries
                        WHERE
                          (
                            (
                              deliveries.account_id = $13::uuid
                              AND deliveries.audience_id = audience.id
                              AND (
                                deliveries.min_rank <= $14::smallint
                                AND (
                                  deliveries.expires_at IS NULL
                                  OR deliveries.expires_at > statement_timestamp()
                                )
                              )
                            )
                            AND deliveries.sequence > audience.since
                          )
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
                SELECT found.sequence
                FROM
                  (
                    SELECT
                      unnest(ARRAY[account_id, id]) AS id,
                      since
                    FROM users
                    WHERE
                      account_id = $15::uuid
                      AND id = $16::uuid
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
                      membership.account_id = $17::uuid
                      AND membership.user_id = $18::uuid
                  ) audience,
                  LATERAL (
                    SELECT sequence
                    FROM deliveries
                    WHERE
                      (
                        (
                          (
                            deliveries.account_id = $19::uuid
                            AND deliveries.audience_id = audience.id
                            AND (
                              deliveries.min_rank <= $20::smallint
                              AND (
                                deliveries.expires_at IS NULL
                                OR deliveries.expires_at > statement_timestamp()
                              )
                            )
                          )
                          AND deliveries.sequence > audience.since
                        )
                      )
                      AND (
                        deliveries.sequence = $21::bigint
                        AND NOT CASE
                          WHEN deliveries.sequence > (
                            SELECT folded_through
                            FROM read_states
                            WHERE
                              account_id = $22::uuid
                              AND user_id = $23::uuid
                          )
                          AND deliveries.severity <> 5 THEN (
                            SELECT
                              sent.name = ANY (
                                (
                                  SELECT muted_names
                                  FROM read_states
                                  WHERE
                                    account_id = $24::uuid
                                    AND user_id = $25::uuid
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
                                    account_id = $26::uuid
                                    AND user_id = $27::uuid
                                )::text[]
                              )
                            FROM events sent
                            WHERE (sent.account_id, sent.sequence) = (deliveries.account_id, deliveries.sequence)
                          )
                          ELSE FALSE
                        END
                      )
                    LIMIT 1
                  ) found
                LIMIT 1
              ) item
          ) AS marks
        OFFSET 0
      ) sent
    WHERE
      marks IS NOT NULL
      AND (
        SELECT "isAllowed"
        FROM access
      )
    ON CONFLICT (account_id, user_id) DO UPDATE
    SET
      read = read_states.read + excluded.read,
      revision = read_states.revision + 1
    WHERE NOT read_states.read @> $28::bigint
    RETURNING 1
  )
SELECT
  "isAllowed",
  EXISTS (
    SELECT
    FROM written
  ) AS "isWritten"
FROM access;
