-- `npm run sql` generates this file: each statement once, as it runs, with example values.
-- GET /gate/wiki/check, with the site's cookie

-- $1 = '{<account>}'
-- $2 = '{session}'
-- $3 = '{<hash>}'
-- $4 = '{wiki}'
SELECT
  found_key.ordinals,
  found.*
FROM
  (
    SELECT
      coalesce(
        CASE
          WHEN presented.kind = 'session' THEN (
            SELECT session.user_id
            FROM sessions session
            WHERE
              session.account_id = presented.account_id
              AND session.expires_at > statement_timestamp()
              AND (
                session.method = 'provider'
                OR coalesce(
                  (
                    SELECT
                      is_valid
                      AND statement_timestamp() BETWEEN coalesce(valid_from, '-infinity') AND coalesce(valid_until, 'infinity')
                    FROM credentials
                    WHERE
                      account_id = session.account_id
                      AND user_id = session.user_id
                  ),
                  TRUE
                )
              )
              AND /* equal, by this column's index */ session.secret_hash BETWEEN decode(presented.text, 'hex') AND decode(presented.text, 'hex')
            ORDER BY session.secret_hash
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
            AND (
              '*' = ANY (held.role_constraints)
              OR NULL = ANY (held.role_constraints)
            )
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
                  AND (
                    '*' = ANY (held.role_constraints)
                    OR NULL = ANY (held.role_constraints)
                  )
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
        'site',
        (
          SELECT
            json_build_object(
              'cookieKey',
              sites.cookie_key,
              'rank',
              sites.rank,
              'hasMember',
              EXISTS (
                SELECT
                FROM
                  (
                    SELECT unnest(sites.group_ids) AS listed_id
                  ) listed
                WHERE
                  (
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
                      membership.account_id = sites.account_id
                      AND membership.group_id = listed_id
                      AND membership.user_id = users.id
                  )
              )
            )
          FROM sites
          WHERE
            sites.account_id = users.account_id
            AND /* equal, by this column's index */ sites.name BETWEEN found_key.argument AND found_key.argument
          ORDER BY sites.name
          LIMIT 1
        ),
        'groupIDs',
        ARRAY(
          SELECT group_id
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
          ORDER BY group_id
          LIMIT 51
        )
      ) AS extra
    FROM users
    WHERE
      account_id = found_key.account_id
      AND id = found_key.key_user_id
    LIMIT 1
  ) found;
