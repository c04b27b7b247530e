import type { Rank } from '../auth/roles';
import type { Selection } from '../platform/collections/collection';
import { lookedUp } from '../platform/database/planner.sql';
import { param, raw, type Sql, sql } from '../platform/database/sql';

/**
 * Narrows a selection of events to those about one id. Each rank that the reader may see has a scan
 * of its own, so that a viewer's page never passes over the audit trail.
 */
export function onlyAbout(selection: Selection, id: string, rank: Rank): Selection {
  const forEachRank = (scan: Sql): Sql => sql`
    SELECT found.* FROM generate_series(0, ${raw(rank)}) visible_rank,
      ${lookedUp(sql`WITH events AS (${eventsAbout(param.uuid(id), raw('visible_rank'))}) ${scan}`)} found`;
  return {
    ...selection,
    source: {
      all: forEachRank,
      first: (scan, { clause }, count) =>
        sql`${forEachRank(sql`${scan} ${clause} LIMIT ${raw(count)}`)} ${clause}`,
    },
  };
}

/**
 * Selects the events of one `min_rank` that are about an id, by merging two indexes. That of
 * `events` is on `sequence + 0`, an order that the primary key can't give. Where most events are
 * about one id, the planner would otherwise walk the whole log to find a rare one. Every entry has
 * its event, but with an inner join the planner expects few, and then plans each request anew.
 */
function eventsAbout(id: Sql, minRank: Sql): Sql {
  const event = sql`SELECT * FROM events
    WHERE account_id = about.account_id AND sequence = about.sequence`;
  return sql`
    SELECT * FROM (
      SELECT account_id, resource_id AS about_id, min_rank, sequence + 0 AS sequence FROM events
      UNION ALL
      SELECT account_id, resource_id, min_rank, sequence FROM additional_resources
    ) about LEFT JOIN ${lookedUp(event)} event USING (account_id, min_rank, sequence)
    WHERE about_id = ${id} AND min_rank = ${minRank}`;
}
