import type { SchemaObject } from '@nestjs/swagger';
import { SEVERITIES, type Severity } from '../../events/event.entity';

/** Counts the unread items of one severity, and says when the first of them expires. */
export interface SeverityCount {
  severity: number;
  count: number;
  expiry: number | null;
}

export interface Summary {
  count: number;
  bySeverity: Record<Severity, number>;
  sequenceCount: number;
}

export function summarise(counts: SeverityCount[], sequenceCount: number): Summary {
  const total = (of: SeverityCount[]): number => of.reduce((sum, { count }) => sum + count, 0);
  const bySeverity = SEVERITIES.map((name, index) => [
    name,
    total(counts.filter(({ severity }) => severity === index + 1)),
  ]);
  return {
    count: total(counts),
    bySeverity: Object.fromEntries(bySeverity) as Summary['bySeverity'],
    sequenceCount,
  };
}

const INTEGER: SchemaObject = { type: 'integer' };

export const SUMMARY_SCHEMA: SchemaObject = {
  type: 'object',
  required: ['count', 'bySeverity', 'sequenceCount'],
  properties: {
    count: INTEGER,
    bySeverity: {
      type: 'object',
      required: [...SEVERITIES],
      properties: Object.fromEntries(SEVERITIES.map((name) => [name, INTEGER])),
      additionalProperties: false,
    },
    sequenceCount: { ...INTEGER, description: 'The point up to which this speaks.' },
  },
  additionalProperties: false,
};
