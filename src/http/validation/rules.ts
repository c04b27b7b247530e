/** Each rule states a field's limits once, for validation and for OpenAPI. */
import type { Type } from '@nestjs/common';
import type { SchemaObject } from '@nestjs/swagger';
import { isUuid } from '../ids';
import { parseInstant } from '../instant';
import { isJsonObject } from '../json';

export interface Rule {
  schema: SchemaObject;
  /** Brings an accepted spelling into its one form. Runs first, and passes the rest through. */
  clean?: (value: unknown) => unknown;
  /** What is wrong with the cleaned value, as the end of a sentence that starts with its name. */
  fault: (value: unknown) => string | undefined;
  /** The class of the object, or of the array's objects. */
  nested?: Type<object>;
}

export function text(min: number, max: number): Rule {
  return {
    schema: { type: 'string', minLength: min, maxLength: max },
    fault(value) {
      if (typeof value !== 'string') return 'must be a string';
      if (value.includes('\0') || !value.isWellFormed())
        return 'must not contain U+0000 or a lone surrogate';
      const length = value.length > max * 2 ? Infinity : Array.from(value).length;
      if (length >= min && length <= max) return undefined;
      return `must have ${min === max ? max : `${min} to ${max}`} characters`;
    },
  };
}

/** A rule for strings, with one more demand. */
export function refined(rule: Rule, fault: (value: string) => string | undefined): Rule {
  return { ...rule, fault: (value) => rule.fault(value) ?? fault(value as string) };
}

export function matching(rule: Rule, pattern: RegExp, expected: string): Rule {
  const described = { ...rule, schema: { ...rule.schema, pattern: pattern.source } };
  return refined(described, (value) => (pattern.test(value) ? undefined : `must be ${expected}`));
}

/** Takes `""` as `null`. */
export function orBlank(rule: Rule): Rule {
  return { ...rule, clean: (value) => (value === '' ? null : (rule.clean?.(value) ?? value)) };
}

export function oneOf(choices: readonly string[]): Rule {
  const expected = choices.map((choice) => `"${choice}"`).join(', ');
  return {
    schema: { type: 'string', enum: [...choices] },
    fault: (value) =>
      choices.includes(value as string)
        ? undefined
        : `must be ${choices.length > 1 ? 'one of ' : ''}${expected}`,
  };
}

/** The protocol's boolean. In a DTO it is a real one. */
export const flag: Rule = {
  schema: { type: 'string', enum: ['true', 'false'] },
  clean: (value) => (value === 'true' ? true : value === 'false' ? false : value),
  fault: (value) => (typeof value === 'boolean' ? undefined : 'must be "true" or "false"'),
};

export function integer(minimum: number, maximum?: number): Rule {
  const range = maximum === undefined ? `, ${minimum} or more` : ` from ${minimum} to ${maximum}`;
  const fits = (value: number): boolean =>
    Number.isInteger(value) && value >= minimum && value <= (maximum ?? Infinity);
  return {
    schema: { type: 'integer', minimum, maximum },
    fault: (value) => (fits(value as number) ? undefined : `must be a whole number${range}`),
  };
}

export const uuid: Rule = {
  schema: { type: 'string', format: 'uuid' },
  clean: (value) => (isUuid(value) ? value.toLowerCase() : value),
  fault: (value) => (isUuid(value) ? undefined : 'must be a UUID'),
};

const instantOf = (value: unknown): string | undefined =>
  typeof value === 'string' ? parseInstant(value) : undefined;

export const timestamp: Rule = {
  schema: { type: 'string', format: 'date-time' },
  clean: (value) => instantOf(value) ?? value,
  fault: (value) =>
    instantOf(value) ? undefined : 'must be an RFC 3339 timestamp, such as 2026-03-01T09:30:00Z',
};

/** Line breaks are taken, since the `base64` command writes them. */
export function base64(max: number): Rule {
  const rule = refined(text(0, max), (value) =>
    /^[A-Za-z0-9+/]*={0,2}$/.test(value.replace(/\r?\n/g, '')) &&
    value.replace(/\r?\n/g, '').length % 4 === 0
      ? undefined
      : 'must be standard base64, with padding',
  );
  return { ...rule, schema: { ...rule.schema, format: 'byte' } };
}

export function object(nested: Type<object>): Rule {
  return {
    schema: { type: 'object' },
    nested,
    fault: (value) => (isJsonObject(value) ? undefined : 'must be an object'),
  };
}

export function listOf(item: Rule, minItems: number, maxItems: number): Rule {
  const uniqueItems = !item.nested;
  const { clean } = item;
  return {
    schema: { type: 'array', items: item.schema, minItems, maxItems, uniqueItems },
    nested: item.nested,
    clean: (value) =>
      clean && Array.isArray(value) && value.length <= maxItems ? value.map(clean) : value,
    fault(value) {
      if (!Array.isArray(value)) return 'must be an array';
      if (value.length < minItems || value.length > maxItems)
        return `must have ${minItems} to ${maxItems} items`;
      for (const [index, element] of value.entries()) {
        const fault = item.fault(element);
        if (fault) return `item [${index}] ${fault}`;
      }
      return uniqueItems && new Set(value).size < value.length
        ? 'must not repeat an item'
        : undefined;
    },
  };
}
