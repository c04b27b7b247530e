-- `npm run sql` generates this file: each statement once, as it runs, with example values.
-- GET /whoami

-- $1 = '{<account>}'
-- $2 = '{stored}'
-- $3 = '{<hash>}'
-- $4 = '{NULL}'
SELECT
  found_key.ordinals,
  found.*
FROM
  (
    SELECT
      coalesce(
        CASE
          WHEN presented.kind = 'stored' THEN (
            SELECT token.user_id
            FROM tokens token
            WHERE
              token.account_id = presented.account_id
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
              AND /* equal, by this column's index */ token.secret_hash BETWEEN decode(presented.text, 'hex') AND decode(presented.text, 'hex')
            ORDER BY token.secret_hash
            LIMIT 1
          )
        END
      ) AS key_user_id,
      account_id,
      argument,
      json_agg(ordinal) AS ordinals
    FROM
      unnest(
        (
          SELECT $1::uuid[]
        ),
        (
          SELECT $2::text[]
        ),
        (
          SELECT $3::text[]
        ),
        (
          SELECT $4::text[]
        )
      ) WITH ORDINALITY AS presented (account_id, kind, text, argument, ordinal)
    GROUP BY
      key_user_id,
      account_id,
      argument
  ) found_key,
  LATERAL (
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
      ) AS rank,
      json_build_object(
        'email',
        users.email,
        'grants',
        (
          SELECT
            json_build_object(
              'items',
              coalesce(
                string_agg(
                  json,
                  ','
                  ORDER BY key
                ) FILTER (
                  WHERE fits
                ),
                ''
              ),
              'length',
              count(*) FILTER (
                WHERE fits
              ),
              'next',
              (
                array_agg(
                  key
                  ORDER BY key
                ) FILTER (
                  WHERE NOT fits
                )
              ) [1]
            )
          FROM
            (
              SELECT
                key,
                json,
                row_number() OVER so_far <= 250
                AND (
                  sum(octet_length(json)) OVER so_far <= 65536
                  OR row_number() OVER so_far = 0
                ) AS fits
              FROM
                (
                  SELECT *
                  FROM
                    (
                      SELECT
                        key,
                        (
                          SELECT '{"role":"' || ('{viewer,member,admin,owner}'::text[]) [binding.rank] || '","roleConstraints":' || to_json(binding.role_constraints)
                          || coalesce(',"groupID":"' || binding.group_id || '"', '') || '}'
                          FROM role_bindings binding
                          WHERE
                            binding.account_id = users.account_id
                            AND binding.id = reaching.id
                        ) AS json
                      FROM
                        (
                          SELECT
                            '00000000-0000-0000-0000-000000000000'::uuid AS key,
                            id
                          FROM role_bindings
                          WHERE
                            account_id = users.account_id
                            AND user_id = users.id
                          UNION ALL
                          SELECT
                            granting.id,
                            shared.id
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
                                ) AS id
                              ORDER BY 1
                            ) granting,
                            LATERAL (
                              SELECT id
                              FROM role_bindings
                              WHERE
                                account_id = users.account_id
                                AND group_id = granting.id
                              OFFSET 0 /* looked up row by row */
                            ) shared
                        ) reaching
                    ) item
                  WHERE TRUE
                  ORDER BY key
                  LIMIT 250 + 1
                ) built
              WINDOW
                so_far AS (
                  ORDER BY key ROWS UNBOUNDED PRECEDING
                )
            ) measured
        ),
        'groups',
        (
          SELECT
            json_build_object(
              'items',
              coalesce(
                string_agg(
                  json,
                  ','
                  ORDER BY key
                ) FILTER (
                  WHERE fits
                ),
                ''
              ),
              'length',
              count(*) FILTER (
                WHERE fits
              ),
              'next',
              (
                array_agg(
                  key
                  ORDER BY key
                ) FILTER (
                  WHERE NOT fits
                )
              ) [1]
            )
          FROM
            (
              SELECT
                key,
                json,
                row_number() OVER so_far <= 250
                AND (
                  sum(octet_length(json)) OVER so_far <= 65536
                  OR row_number() OVER so_far = 0
                ) AS fits
              FROM
                (
                  SELECT *
                  FROM
                    (
                      SELECT
                        joined.group_id AS key,
                        (
                          SELECT '{"id":"' || id || '","name":' || to_json(name)
                          || ',"authID":' || to_json(auth_id) || '}'
                          FROM groups
                          WHERE
                            groups.account_id = users.account_id
                            AND /* equal, by this column's index */ groups.id BETWEEN joined.group_id AND joined.group_id
                          ORDER BY groups.id
                          LIMIT 1
                        ) AS json
                      FROM
                        (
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
                            membership.account_id = users.account_id
                            AND membership.user_id = users.id
                        ) joined
                    ) item
                  WHERE TRUE
                  ORDER BY key
                  LIMIT 250 + 1
                ) built
              WINDOW
                so_far AS (
                  ORDER BY key ROWS UNBOUNDED PRECEDING
                )
            ) measured
        )
      ) AS extra
    FROM users
    WHERE
      account_id = found_key.account_id
      AND id = found_key.key_user_id
    LIMIT 1
  ) found;
