-- `npm run sql` generates this file: each statement once, as it runs, with example values.
-- POST /notifications

-- The next statement is the one in caller.sql.

-- $1 = '<account>'
SELECT sequence
FROM event_counters
WHERE account_id = $1::uuid
FOR NO KEY UPDATE;

-- $1 = '<account>'
-- $2 = '{<group>}'
SELECT id
FROM groups
WHERE
  account_id = $1::uuid
  AND id = ANY ($2::uuid[]);

-- $1 = '<account>'
-- $2 = '[{"sequence":17,"min_rank":0,"id":"<id>","name":"rollcall.message","summary":"Something happened","description":"Something happened","severity":4,"class":"user","source":"api","correlation_id":"<id>","resource_id":"<account>","resource_type":"application/astra-account","additional_resource_ids":[],"destinations":["notification"],"recipient_group_ids":["<group>"],"labels":[],"created_by":"<owner>"}]'
WITH
  stored AS (
    INSERT INTO
      events (
        account_id,
        created_at,
        event_time,
        expires_at,
        sequence,
        id,
        name,
        summary,
        description,
        severity,
        class,
        source,
        correlation_id,
        resource_id,
        resource_type,
        additional_resource_ids,
        resource_uri,
        resource_collection_url,
        resource_method,
        resource_method_result,
        description_url,
        corrective_action,
        corrective_action_url,
        payload,
        collapse_key,
        details,
        destinations,
        visibility,
        min_rank,
        recipient_user_ids,
        recipient_group_ids,
        ttl,
        is_acknowledgeable,
        labels,
        created_by
      )
    SELECT
      $1::uuid,
      statement_timestamp(),
      happened,
      happened + make_interval(secs => nullif(ttl, 0)),
      sequence,
      id,
      name,
      summary,
      description,
      severity,
      class,
      source,
      correlation_id,
      resource_id,
      resource_type,
      additional_resource_ids,
      resource_uri,
      resource_collection_url,
      resource_method,
      resource_method_result,
      description_url,
      corrective_action,
      corrective_action_url,
      payload,
      collapse_key,
      details,
      destinations,
      visibility,
      min_rank,
      recipient_user_ids,
      recipient_group_ids,
      ttl,
      is_acknowledgeable,
      labels,
      created_by
    FROM
      json_populate_recordset(NULL::events, $2::json) draft,
      date_trunc('second', coalesce(draft.event_time, statement_timestamp())) happened
    RETURNING *
  ),
  delivered AS (
    INSERT INTO deliveries (account_id, audience_id, sequence, event_id, event_time, expires_at, severity, min_rank)
    SELECT
      account_id,
      audience_id,
      sequence,
      id,
      event_time,
      expires_at,
      severity,
      min_rank
    FROM
      stored,
      unnest(coalesce(recipient_user_ids || recipient_group_ids, ARRAY[account_id])) audience_id
  )
SELECT
  events.id,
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
  ) || '}' AS json,
  concat_ws(
    ',',
    '"recipients":'
    || (
      CASE
        WHEN num_nonnulls (events.recipient_user_ids, events.recipient_group_ids) > 0 THEN '{' || concat_ws(
          ',',
          '"userIDs":' || (to_json(events.recipient_user_ids)::text),
          '"groupIDs":' || (to_json(events.recipient_group_ids)::text)
        ) || '}'
      END
    ),
    '"payload":' || (events.payload),
    '"collapseKey":' || (to_json(events.collapse_key)::text)
  ) AS added
FROM stored events;

-- $1 = '17'
-- $2 = '<account>'
UPDATE event_counters
SET sequence = $1::bigint
WHERE account_id = $2::uuid;
