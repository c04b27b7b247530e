/**
 * A rule states a field's limits once, for class-validator and for OpenAPI. It uses the library's
 * own validators wherever they accept exactly what the protocol does, and `check` for the rest.
 * Every message ends a sentence that starts with the field's name.
 */
import type { Type } from '@nestjs/common';
import type { SchemaObject } from '@nestjs/swagger';
import {
  ArrayMaxSize,
  ArrayMinSize,
  IsArray,
  isBase64,
  IsBoolean,
  IsIn,
  IsInt,
  IsObject,
  IsString,
  IsUUID,
  Matches,
  Max,
  Min,
  ValidateBy,
  validateSync,
  type ValidationArguments,
  type ValidationOptions,
} from 'class-validator';
import { isUuid } from '../ids';
import { parseInstant } from '../instant';
import { JsonSource } from '../json-source';
import { NOT_JSON } from '../problem';

/** A list passes `options` to the validators of its items, to apply them to each. */
type Validator = (options?: ValidationOptions) => PropertyDecorator;

export interface Rule {
  schema: SchemaObject;
  /** Brings an accepted spelling into its one form before validation, and leaves the rest alone. */
  clean?: (value: unknown) => unknown;
  /** They run in this order, and stop at the first that fails. */
  validators: Validator[];
  /** This class validates the object, or each object of the array. */
  nested?: Type<object>;
}

/** These build the rule of a DTO's field, as in `@RequiredField(rule.text(1, 63))`. */
export const rule = {
  text,
  base64,
  oneOf,
  flag,
  integer,
  uuid,
  timestamp,
  object,
  anyObject,
  listOf,
  matching,
  refined,
  orBlank,
};

const oneFieldDtos = new WeakMap<Rule, Type<{ value?: unknown }>>();

/** Says what is wrong with a value that is no field of a DTO, or returns undefined. */
export function faultOf(demanded: Rule, value: unknown): string | undefined {
  let Dto = oneFieldDtos.get(demanded);
  if (!Dto) {
    Dto = class {
      value?: unknown;
    };
    for (const validator of demanded.validators) validator()(Dto.prototype as object, 'value');
    oneFieldDtos.set(demanded, Dto);
  }
  const [error] = validateSync(Object.assign(new Dto(), { value }), { stopAtFirstError: true });
  return Object.values(error?.constraints ?? {})[0];
}

/**
 * Wraps a function that returns a message. Earlier validators must ensure that the value is a `T`.
 */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- types `fault`
function check<T>(fault: (value: T) => string | undefined): Validator {
  const validator = {
    validate: (value: T) => fault(value) === undefined,
    defaultMessage: (field?: ValidationArguments) => fault(field?.value as T) ?? '',
  };
  return (options) => ValidateBy({ name: 'check', validator }, options);
}

/** Replaces the message of the library's validators with ours. */
function withMessage(message: string, ...validators: Validator[]): Validator[] {
  return validators.map((validator) => (options) => validator({ message, ...options }));
}

/** `@Length` won't do: it doesn't count variation selectors, which are characters too. */
function text(min: number, max: number): Rule {
  const fault = (value: string): string | undefined => {
    if (value.includes('\0') || !value.isWellFormed())
      return 'must not contain U+0000 or a lone surrogate';
    const length = value.length > max * 2 ? Infinity : Array.from(value).length;
    if (length >= min && length <= max) return undefined;
    return `must have ${min === max ? max : `${min} to ${max}`} characters`;
  };
  return {
    schema: { type: 'string', minLength: min, maxLength: max },
    validators: [...withMessage('must be a string', IsString), check(fault)],
  };
}

/** Line breaks are accepted, since the `base64` command writes them. */
function base64(max: number): Rule {
  const { schema, validators } = refined(text(0, max), (value: string) =>
    isBase64(value.replace(/\r?\n/g, '')) ? undefined : 'must be standard base64, with padding',
  );
  return { schema: { ...schema, format: 'byte' }, validators };
}

function oneOf(choices: readonly string[]): Rule {
  const expected = choices.map((choice) => `"${choice}"`).join(', ');
  const message = `must be ${choices.length > 1 ? 'one of ' : ''}${expected}`;
  return {
    schema: { type: 'string', enum: [...choices] },
    validators: withMessage(message, (options) => IsIn(choices, options)),
  };
}

/** The protocol's booleans are strings. The DTO gets a real one. */
function flag(): Rule {
  return {
    schema: { type: 'string', enum: ['true', 'false'] },
    clean: (value) => (value === 'true' ? true : value === 'false' ? false : value),
    validators: withMessage('must be "true" or "false"', IsBoolean),
  };
}

function integer(minimum: number, maximum?: number): Rule {
  const range = maximum === undefined ? `, ${minimum} or more` : ` from ${minimum} to ${maximum}`;
  return {
    schema: { type: 'integer', minimum, maximum },
    validators: withMessage(
      `must be a whole number${range}`,
      IsInt,
      (options) => Min(minimum, options),
      (options) => Max(maximum ?? Infinity, options),
    ),
  };
}

/** Any version is accepted, in either case. The DTO gets it in lower case. */
function uuid(): Rule {
  return {
    schema: { type: 'string', format: 'uuid' },
    clean: (value) => (isUuid(value) ? value.toLowerCase() : value),
    validators: withMessage('must be a UUID', (options) => IsUUID('loose', options)),
  };
}

/** `@IsRFC3339` won't do: it refuses a plain date, and accepts the 30th of February. */
function timestamp(): Rule {
  const instantOf = (value: unknown): string | undefined =>
    typeof value === 'string' ? parseInstant(value) : undefined;
  const message = 'must be an RFC 3339 timestamp, such as 2026-03-01T09:30:00Z';
  return {
    schema: { type: 'string', format: 'date-time' },
    clean: (value) => instantOf(value) ?? value,
    validators: [check((value) => (instantOf(value) ? undefined : message))],
  };
}

function object(nested: Type<object>): Rule {
  return {
    schema: { type: 'object' },
    nested,
    validators: withMessage('must be an object', IsObject),
  };
}

/** Takes any object that the route has kept `verbatim`. Its size is that of its compact form. */
function anyObject(maxKiB: number, maxDepth: number): Rule {
  const tooLarge = `must be at most ${maxKiB} KiB (${maxKiB * 1024} bytes) of JSON`;
  const fault = (value: unknown): string | undefined => {
    if (!(value instanceof JsonSource)) return 'must be an object';
    if (value.depth > maxDepth) return `must be nested at most ${maxDepth} levels deep`;
    // Indentation and escapes can't account for more than this, so it need not be parsed.
    if (value.text.length > maxKiB * 1024 * 32) return tooLarge;
    const compact = value.compact();
    if (!compact) return NOT_JSON;
    return Buffer.byteLength(compact) > maxKiB * 1024 ? tooLarge : undefined;
  };
  return { schema: { type: 'object', additionalProperties: true }, validators: [check(fault)] };
}

/** Items that are not objects must be distinct. `@ArrayUnique` would take quadratic time. */
function listOf(item: Rule, minItems: number, maxItems: number): Rule {
  const { clean, nested } = item;
  const message = ({ value }: ValidationArguments): string => {
    const items = value as unknown[];
    const index = items.findIndex((candidate) => faultOf(item, candidate));
    return `item [${index}] ${faultOf(item, items[index])}`;
  };
  const repetition = (items: unknown[]): string | undefined =>
    !nested && new Set(items).size < items.length ? 'must not repeat an item' : undefined;
  return {
    schema: { type: 'array', items: item.schema, minItems, maxItems, uniqueItems: !nested },
    nested,
    clean: (value) =>
      clean && Array.isArray(value) && value.length <= maxItems ? value.map(clean) : value,
    validators: [
      ...withMessage('must be an array', IsArray),
      ...withMessage(
        `must have ${minItems} to ${maxItems} items`,
        (options) => ArrayMinSize(minItems, options),
        (options) => ArrayMaxSize(maxItems, options),
      ),
      ...item.validators.map((validator) => () => validator({ each: true, message })),
      check(repetition),
    ],
  };
}

function matching(base: Rule, pattern: RegExp, expected: string): Rule {
  return {
    ...base,
    schema: { ...base.schema, pattern: pattern.source },
    validators: [
      ...base.validators,
      ...withMessage(`must be ${expected}`, (options) => Matches(pattern, options)),
    ],
  };
}

/** Adds a demand of our own, which sees only values that `base` has accepted. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- types `fault`
function refined<T = string>(base: Rule, fault: (value: T) => string | undefined): Rule {
  return { ...base, validators: [...base.validators, check(fault)] };
}

/** Reads `""` as `null`. */
function orBlank(base: Rule): Rule {
  return { ...base, clean: (value) => (value === '' ? null : (base.clean?.(value) ?? value)) };
}
