import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { BigintColumn, References } from '../../platform/database/columns';

/** Holds what one user has read, archived and muted. ranges.sql.ts and folding.sql.ts explain how. */
@Entity('read_states')
@References('users', 'userID', 'read_states_user_fkey')
@Index('read_states_by_folding', ['accountID', 'foldedThrough'], {
  where: 'folded_through IS NOT NULL',
})
export class ReadState {
  @PrimaryColumn('uuid') accountID!: string;
  @PrimaryColumn('uuid') userID!: string;

  /** The user has read every `sequenceCount` in these ranges. */
  @Column('int8multirange') read!: string;
  /** What is both here and in `read` is archived. */
  @Column('int8multirange', { default: '{}' }) archived!: string;

  @Column('text', { array: true, default: '{}' }) mutedNames!: string[];
  /** Up to this number, all that is muted is in `read`. It is null while nothing is muted. */
  @BigintColumn({ nullable: true }) foldedThrough!: number | null;

  /** In these ranges, `stretchesNames` mute all of the user's items. See stretches.sql.ts. */
  @Column('int8multirange', { default: '{}' }) mutedStretches!: string;
  @Column('text', { array: true, default: '{}' }) stretchesNames!: string[];
  /** The search for stretches has come this far. */
  @BigintColumn({ default: 0 }) stretchesThrough!: number;

  /** The revision rises whenever the user changes their marks or names, so that streams notice. */
  @BigintColumn({ default: 1 }) revision!: number;
}
