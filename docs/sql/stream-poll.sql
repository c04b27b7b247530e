-- `npm run sql` generates this file: each statement once, as it runs, with example values.
-- GET /users/me/unreadNotifications/stream, while a notification arrives

-- $1 = '{<account>}'
-- $2 = '{<reader>}'
SELECT
  concat(
    (
      SELECT sequence
      FROM event_counters
      WHERE account_id = followed.account_id
    ),
    ':',
    (
      SELECT created_at
      FROM events
      WHERE account_id = followed.account_id
      ORDER BY sequence DESC
      LIMIT 1
    ),
    ':',
    (
      SELECT min(sequence)
      FROM events
      WHERE account_id = followed.account_id
    ),
    ':',
    (
      SELECT min(expires_at)
      FROM memberships
      WHERE
        account_id = followed.account_id
        AND expires_at > statement_timestamp()
    )
  ) AS log,
  to_json(
    ARRAY(
      SELECT
        (
          SELECT revision
          FROM read_states
          WHERE
            account_id = followed.account_id
            AND user_id = reader::uuid
        )
      FROM string_to_table(followed.user_ids, ',') reader
    )
  ) AS revisions
FROM
  unnest(
    (
      SELECT $1::uuid[]
    ),
    (
      SELECT $2::text[]
    )
  ) WITH ORDINALITY AS followed (account_id, user_ids, ordinal)
ORDER BY followed.ordinal;

-- $1 = '{<account>}'
-- $2 = '{<reader>}'
-- $3 = '{NULL}'
-- $4 = '{17}'
-- $5 = '{"<time>"}'
SELECT
  owner.rank AS "readerRank",
  (
    SELECT sequence
    FROM event_counters
    WHERE account_id = stream.account_id
  )::float8 AS head,
  (
    SELECT created_at
    FROM events
    WHERE account_id = stream.account_id
    ORDER BY sequence DESC
    LIMIT 1
  )::text AS "logTime",
  log.start::float8,
  audiences.digest IS NOT NULL
  AND (
    stream.group_id IS NULL
    OR EXISTS (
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
        membership.account_id = stream.account_id
        AND membership.group_id = stream.group_id
        AND membership.user_id = stream.user_id
    )
  ) AS exists,
  concat(
    owner.rank,
    ':',
    (
      SELECT revision
      FROM read_states
      WHERE
        account_id = stream.account_id
        AND user_id = stream.user_id
    ),
    ':',
    audiences.digest
  ) AS fingerprint,
  (
    SELECT min(sequence)
    FROM events
    WHERE account_id = stream.account_id
  ) AS oldest,
  EXISTS (
    SELECT
    FROM
      LATERAL (
        SELECT *
        FROM last_retractions
        WHERE
          account_id = stream.account_id
          AND sequence > log.start
        OFFSET 0 /* looked up row by row */
      ) retraction
    WHERE
      retraction.min_rank <= owner.rank
      AND retraction.audience_id = ANY (
        ARRAY(
          SELECT id
          FROM
            (
              /* The user's audiences are the account, the user, and each of their groups. */
              SELECT
                unnest(ARRAY[account_id, id]) AS id,
                since
              FROM users
              WHERE
                account_id = stream.account_id
                AND id = stream.user_id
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
                membership.account_id = stream.account_id
                AND membership.user_id = stream.user_id
            ) audience
        )
      )
  ) AS "hasRetraction",
  (
    SELECT
      json_agg(
        arrival
        ORDER BY sequence
      )
    FROM
      (
        SELECT DISTINCT found.*
        FROM
          (
            /* The user's audiences are the account, the user, and each of their groups. */
            SELECT
              unnest(ARRAY[account_id, id]) AS id,
              since
            FROM users
            WHERE
              account_id = stream.account_id
              AND id = stream.user_id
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
              membership.account_id = stream.account_id
              AND membership.user_id = stream.user_id
          ) audience,
          LATERAL (
            SELECT
              deliveries.sequence,
              severity,
              ceil(
                extract(
                  epoch
                  FROM expires_at
                ) * 1000
              )::float8 AS expiry
            FROM deliveries
            WHERE
              (
                (
                  deliveries.account_id = stream.account_id
                  AND deliveries.audience_id = audience.id
                )
                AND (
                  (
                    deliveries.min_rank <= owner.rank
                    AND (
                      deliveries.expires_at IS NULL
                      OR deliveries.expires_at > statement_timestamp()
                    )
                  )
                )
                AND (deliveries.sequence > audience.since)
              )
              AND (
                deliveries.sequence > log.start
                AND (
                  NOT (
                    coalesce(
                      (
                        SELECT read + '{}'
                        FROM read_states
                        WHERE
                          account_id = stream.account_id
                          AND user_id = stream.user_id
                      ),
                      '{}'
                    ) @> deliveries.sequence
                  )
                  AND NOT /* Is it muted? A critical one never is. */ CASE
                    WHEN deliveries.sequence > (
                      SELECT folded_through
                      FROM read_states
                      WHERE
                        account_id = stream.account_id
                        AND user_id = stream.user_id
                    )
                    AND deliveries.severity <> 5 THEN (
                      SELECT
                        sent.name = ANY (
                          (
                            SELECT muted_names
                            FROM read_states
                            WHERE
                              account_id = stream.account_id
                              AND user_id = stream.user_id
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
                              account_id = stream.account_id
                              AND user_id = stream.user_id
                          )::text[]
                        )
                      FROM events sent
                      WHERE (sent.account_id, sent.sequence) = (deliveries.account_id, deliveries.sequence)
                    )
                    ELSE FALSE
                  END
                )
              )
            ORDER BY sequence
            LIMIT 100
          ) found
        ORDER BY sequence
        LIMIT 100
      ) arrival
  ) AS arrivals
FROM
  unnest(
    (
      SELECT $1::uuid[]
    ),
    (
      SELECT $2::uuid[]
    ),
    (
      SELECT $3::uuid[]
    ),
    (
      SELECT $4::bigint[]
    ),
    (
      SELECT $5::timestamptz[]
    )
  ) WITH ORDINALITY AS stream (account_id, user_id, group_id, position, log_time, ordinal),
  LATERAL (
    SELECT
      CASE
        WHEN (
          SELECT created_at
          FROM events
          WHERE
            account_id = stream.account_id
            AND sequence <= stream.position
          ORDER BY sequence DESC
          LIMIT 1
        ) > stream.log_time THEN coalesce(
          (
            SELECT sequence
            FROM events
            WHERE
              account_id = stream.account_id
              AND sequence <= stream.position
              AND created_at <= stream.log_time
            ORDER BY sequence DESC
            LIMIT 1
          ),
          0
        )
        ELSE least(
          stream.position,
          (
            SELECT sequence
            FROM event_counters
            WHERE account_id = stream.account_id
          )
        )
      END AS start
    OFFSET 0 /* computed once */
  ) log,
  LATERAL (
    SELECT
      greatest(
        0,
        (
          SELECT held.rank
          FROM role_bindings held
          WHERE
            held.account_id = stream.account_id
            AND (held.user_id = stream.user_id)
        ),
        (
          SELECT
            max(
              (
                SELECT held.rank
                FROM role_bindings held
                WHERE
                  held.account_id = stream.account_id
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
                                  membership.account_id = stream.account_id
                                  AND membership.user_id = stream.user_id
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
                            membership.account_id = stream.account_id
                            AND membership.user_id = stream.user_id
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
                              membership.account_id = stream.account_id
                              AND membership.user_id = stream.user_id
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
                              held.account_id = stream.account_id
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
    OFFSET 0 /* computed once */
  ) owner,
  LATERAL (
    SELECT
      md5(
        string_agg(
          concat(id, since),
          ''
          ORDER BY id
        )
      ) AS digest
    FROM
      (
        /* The user's audiences are the account, the user, and each of their groups. */
        SELECT
          unnest(ARRAY[account_id, id]) AS id,
          since
        FROM users
        WHERE
          account_id = stream.account_id
          AND id = stream.user_id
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
          membership.account_id = stream.account_id
          AND membership.user_id = stream.user_id
      ) audience
  ) audiences
ORDER BY stream.ordinal;

-- $1 = '1048576'
-- $2 = '{<account>}'
-- $3 = '{18}'
SELECT
  CASE WHEN fits THEN json
  END AS json,
  fits
FROM
  (
    SELECT
      json,
      coalesce(sum(octet_length(json)) OVER earlier, 0) < $1::int AS fits
    FROM
      (
        SELECT
          wanted.ordinal,
          (
            SELECT
              '{' || '"type":' || ('"application/astra-notification"'::text)
              || ',"version":' || ('"1.3"'::text)
              || ',"id":' || ('"' || (events.id)::text || '"')
              || ',"name":' || (to_json(events.name)::text)
              || ',"sequenceCount":' || ((events.sequence)::text)
              || ',"summary":' || (to_json(events.summary)::text)
              || ',"description":' || (to_json(events.description)::text)
              || ',"severity":' || ('"' || ('{cleared,indeterminate,informational,warning,critical}'::text[]) [events.severity] || '"')
              || ',"eventTime":' || ('"' || to_char((events.event_time) AT TIME ZONE INTERVAL '0', 'YYYY-MM-DD"T"HH24:MI:SS"Z"') || '"')
              || ',"source":' || (to_json(events.source)::text)
              || ',"class":' || (to_json(events.class)::text)
              || ',"resourceID":' || ('"' || (events.resource_id)::text || '"')
              || ',"resourceType":' || (to_json(events.resource_type)::text)
              || ',"additionalResourceIDs":' || (to_json(events.additional_resource_ids)::text)
              || ',"correlationID":' || ('"' || (events.correlation_id)::text || '"')
              || ',"accountID":' || ('"' || (events.account_id)::text || '"')
              || coalesce(
                ',"userID":' || ('"' || (nullif(events.created_by, '00000000-0000-0000-0000-000000000000'))::text || '"'),
                ''
              )
              || coalesce(',"destinations":' || (to_json(events.destinations)::text), '')
              || coalesce(',"visibility":' || (to_json(events.visibility)::text), '')
              || coalesce(',"correctiveAction":' || (to_json(events.corrective_action)::text), '')
              || coalesce(',"descriptionURL":' || (to_json(events.description_url)::text), '')
              || coalesce(',"correctiveActionURL":' || (to_json(events.corrective_action_url)::text), '')
              || coalesce(',"resourceURI":' || (to_json(events.resource_uri)::text), '')
              || coalesce(',"resourceCollectionURL":' || (to_json(events.resource_collection_url)::text), '')
              || coalesce(',"resourceMethod":' || (to_json(events.resource_method)::text), '')
              || coalesce(',"resourceMethodResult":' || (to_json(events.resource_method_result)::text), '')
              || coalesce(
                ',"data":'
                || (
                  CASE
                    WHEN num_nonnulls (events.ttl, events.is_acknowledgeable) > 0 THEN '{' || concat_ws(
                      ',',
                      '"ttl":' || ((events.ttl)::text),
                      '"isAcknowledgeable":' || (to_json((events.is_acknowledgeable)::text)::text)
                    ) || '}'
                  END
                ),
                ''
              )
              || coalesce(',"payload":' || (events.payload), '')
              || coalesce(',"collapseKey":' || (to_json(events.collapse_key)::text), '')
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
              ) || '}'
            FROM events
            WHERE
              events.account_id = wanted.account_id
              AND events.sequence = wanted.sequence
              AND NOT (events.min_rank = 5)
          ) AS json
        FROM
          unnest(
            (
              SELECT $2::uuid[]
            ),
            (
              SELECT $3::bigint[]
            )
          ) WITH ORDINALITY AS wanted (account_id, sequence, ordinal)
        ORDER BY wanted.ordinal
      ) built
    WINDOW
      earlier AS (
        ORDER BY
          ordinal ROWS BETWEEN UNBOUNDED PRECEDING
          AND 1 PRECEDING
      )
    ORDER BY ordinal
  ) measured;
