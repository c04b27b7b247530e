-- `npm run sql` generates this file: each statement once, as it runs, with example values.
-- GET /groups?limit=25

-- The next statement is the one in caller.sql.

-- $1 = '<account>'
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
  max(left(to_char((groups.created_at) AT TIME ZONE INTERVAL '0', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"'), 256)) FILTER (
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
          groups.*,
          '{' || '"type":' || ('"application/astra-group"'::text)
          || ',"version":' || ('"1.1"'::text)
          || ',"id":' || ('"' || (groups.id)::text || '"')
          || ',"name":' || (to_json(groups.name)::text)
          || ',"authProvider":' || ('"ldap"'::text)
          || ',"authID":' || (to_json(groups.auth_id)::text)
          || ',"metadata":'
          || (
            '{' || '"labels":' || ((groups.labels)::text)
            || ',"creationTimestamp":'
            || (
              '"' || to_char((groups.created_at) AT TIME ZONE INTERVAL '0', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"') || '"'
            )
            || ',"modificationTimestamp":'
            || (
              '"' || to_char(
                (coalesce(groups.modified_at, groups.created_at)) AT TIME ZONE INTERVAL '0',
                'YYYY-MM-DD"T"HH24:MI:SS.US"Z"'
              ) || '"'
            )
            || ',"createdBy":' || ('"' || (groups.created_by)::text || '"')
            || coalesce(',"modifiedBy":' || ('"' || (groups.modified_by)::text || '"'), '') || '}'
          ) || '}' AS item
        FROM
          (
            /* 1. Find the rows of the page, and one more to show whether another page follows. */
            SELECT
              groups.created_at AS sort_key,
              groups.id AS tie_key,
              groups.*
            FROM groups
            WHERE ((groups.account_id = $1::uuid))
            ORDER BY
              sort_key,
              tie_key
            LIMIT 26
          ) groups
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
  ) groups;
