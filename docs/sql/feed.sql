-- `npm run sql` generates this file: each statement once, as it runs, with example values.
-- GET /users/me/inbox?limit=25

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
          '{' || '"type":' || ('"application/astra-notification"'::text)
          || ',"version":' || ('"1.3"'::text)
          || ',"id":' || ('"' || (events.id)::text || '"')
          || ',"name":' || (to_json(events.name)::text)
          || ',"sequenceCount":' || ((deliveries.sequence)::text)
          || ',"summary":' || (to_json(events.summary)::text)
          || ',"description":' || (to_json(events.description)::text)
          || ',"severity":'
          || (
            '"' || ('{cleared,indeterminate,informational,warning,critical}'::text[]) [deliveries.severity] || '"'
          )
          || ',"eventTime":'
          || (
            '"' || to_char((deliveries.event_time) AT TIME ZONE INTERVAL '0', 'YYYY-MM-DD"T"HH24:MI:SS"Z"') || '"'
          )
          || ',"source":' || (to_json(events.source)::text)
          || ',"class":' || (to_json(events.class)::text)
          || ',"resourceID":' || ('"' || (events.resource_id)::text || '"')
          || ',"resourceType":' || (to_json(events.resource_type)::text)
          || ',"additionalResourceIDs":' || (to_json(events.additional_resource_ids)::text)
          || ',"correlationID":' || ('"' || (events.correlation_id)::text || '"')
          || ',"accountID":' || ('"' || (deliveries.account_id)::text || '"')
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
          || ',"unreadNotificationID":'
          || (
            '"' || ((left(reader.id::text, 24) || lpad(to_hex(deliveries.sequence), 12, '0'))::uuid)::text || '"'
          )
          || ',"state":'
          || (
            to_json(
              CASE
                WHEN (
                  NOT (
                    coalesce(
                      (
                        SELECT read + '{}'
                        FROM read_states
                        WHERE
                          account_id = reader.account_id
                          AND user_id = reader.id
                      ),
                      '{}'
                    ) @> deliveries.sequence
                  )
                  AND NOT /* Is it muted? A critical one never is. */ CASE
                    WHEN deliveries.sequence > (
                      SELECT folded_through
                      FROM read_states
                      WHERE
                        account_id = reader.account_id
                        AND user_id = reader.id
                    )
                    AND deliveries.severity <> 5 THEN (
                      SELECT
                        sent.name = ANY (
                          (
                            SELECT muted_names
                            FROM read_states
                            WHERE
                              account_id = reader.account_id
                              AND user_id = reader.id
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
                              account_id = reader.account_id
                              AND user_id = reader.id
                          )::text[]
                        )
                      FROM events sent
                      WHERE (sent.account_id, sent.sequence) = (deliveries.account_id, deliveries.sequence)
                    )
                    ELSE FALSE
                  END
                ) THEN 'unread'
                WHEN coalesce(
                  (
                    SELECT archived * read
                    FROM read_states
                    WHERE
                      account_id = reader.account_id
                      AND user_id = reader.id
                  ),
                  '{}'
                ) @> deliveries.sequence THEN 'archived'
                ELSE 'read'
              END
            )::text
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
            SELECT DISTINCT ON (sort_key, tie_key) found.*
            FROM
              (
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
              ) audience,
              LATERAL (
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
                ORDER BY
                  sort_key DESC,
                  tie_key DESC
                LIMIT 26
              ) found
            ORDER BY
              sort_key DESC,
              tie_key DESC
            LIMIT 26
          ) deliveries
          LEFT JOIN events ON (events.account_id, events.sequence) = (deliveries.account_id, deliveries.sequence)
          CROSS JOIN (
            SELECT
              $1::uuid AS account_id,
              $2::uuid AS id
          ) reader
        ORDER BY
          sort_key DESC,
          tie_key DESC
      ) built
    WINDOW
      so_far AS (
        ORDER BY
          sort_key DESC,
          tie_key DESC ROWS UNBOUNDED PRECEDING
      )
  ) deliveries
  LEFT JOIN events ON (events.account_id, events.sequence) = (deliveries.account_id, deliveries.sequence)
  CROSS JOIN (
    SELECT
      $1::uuid AS account_id,
      $2::uuid AS id
  ) reader;
