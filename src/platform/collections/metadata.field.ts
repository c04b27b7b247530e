import type { ObjectField } from './field';
import { field } from './field.builders';

/**
 * Describes the `metadata` of the row with this alias. The table of an immutable resource has no
 * columns for modifications.
 */
export function metadataOf(row: string, { isImmutable = false } = {}): ObjectField {
  const labels = field.jsonArray(`${row}.labels`, (label) =>
    field.object({
      name: field.text(`${label}->>'name'`),
      value: field.text(`${label}->>'value'`),
    }),
  );
  const modifiedAt = isImmutable
    ? `${row}.created_at`
    : `coalesce(${row}.modified_at, ${row}.created_at)`;
  return field.object({
    labels,
    creationTimestamp: field.timestamp(`${row}.created_at`),
    modificationTimestamp: field.timestamp(modifiedAt),
    createdBy: field.uuid(`${row}.created_by`),
    modifiedBy: field.optional(field.uuid(isImmutable ? 'NULL::uuid' : `${row}.modified_by`)),
  });
}
