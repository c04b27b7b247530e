/** Says what a write of memberships returns for their audit events. */
import type { Thing } from '../changes/event-type';
import { relatedGroup, relatedUser } from '../changes/things.sql';
import { field } from '../platform/collections/field.builders';
import { raw } from '../platform/database/sql';

export const SOURCES = ['api', 'directory'] as const;

/** An event has these as its `before` or `after`. */
export type MembershipValues = {
  sources: (typeof SOURCES)[number][];
  expiryTimestamp: string | null;
};

export interface WrittenMember {
  group: Thing<'group'>;
  user: Thing<'user'>;
  values: MembershipValues;
}

export function sourcesOf(isManual: string, isSynced: string): string {
  return `array_remove(
    ARRAY[CASE WHEN ${isManual} THEN 'api' END, CASE WHEN ${isSynced} THEN 'directory' END], NULL)`;
}

/** Gives the `MembershipValues` of the row with this alias. */
export function membershipValues(row: string): string {
  return `json_build_object('sources', ${sourcesOf(`${row}.is_manual`, `${row}.is_synced`)},
    'expiryTimestamp', ${field.timestamp(`${row}.expires_at`).text})`;
}

/** This select list gives the `WrittenMember` of a row of `memberships`. */
export const WRITTEN_MEMBER = raw(`${relatedGroup('memberships')} AS "group",
  ${relatedUser('memberships')} AS "user", ${membershipValues('memberships')} AS "values"`);
