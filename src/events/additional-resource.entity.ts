import { Entity, PrimaryColumn } from 'typeorm';
import type { Rank } from '../auth/roles';

/**
 * This table is an ordered index of events by their `additionalResourceIDs`, which PostgreSQL can't
 * build on an array. Triggers on `events` keep it, whichever release writes. It has no foreign key,
 * so `rollcall database copy` passes over it, and the triggers fill it anew.
 */
@Entity('additional_resources')
export class AdditionalResource {
  @PrimaryColumn('uuid') accountID!: string;
  @PrimaryColumn('uuid') resourceID!: string;
  @PrimaryColumn('smallint') minRank!: Rank;
  @PrimaryColumn('bigint') sequence!: string;
}
