import type { Type } from '@nestjs/common';
import { validateSync, type ValidationError } from 'class-validator';
import { isJsonObject, type JsonObject } from '../json';
import { type Fault, Problem, truncate } from '../problem';
import { fieldsOf } from './field.decorators';
import type { Rule } from './rules';

const MAX_FAULTS = 1000;

/** A DTO with demands that span its fields. They are checked once each field is valid alone. */
export interface CrossChecked {
  crossCheck(): Fault | undefined;
}

/** The body as an instance of `dto`; else problem 7, with every field at fault. */
export function validate<T extends object>(dto: Type<T>, json: JsonObject): T {
  const builder = new DtoBuilder();
  const instance = builder.build(dto, json, '');
  const errors = validateSync(instance, {
    stopAtFirstError: true,
    validationError: { target: false },
  });
  let faults = [
    ...errors.flatMap((error) => flatten(error, error.property)),
    ...builder.unknownFields,
  ];
  if (faults.length === 0) faults = builder.crossCheck();
  if (faults.length > 0) throw Problem.fields('invalidBody', ...faults.slice(0, MAX_FAULTS));
  return instance;
}

/**
 * Copies declared fields alone. class-validator's own whitelist, and class-transformer, are misled
 * by keys such as `constructor` and `__proto__`.
 */
class DtoBuilder {
  readonly unknownFields: Fault[] = [];
  private readonly built: [path: string, instance: Partial<CrossChecked>][] = [];

  build<T extends object>(dto: Type<T>, json: JsonObject, path: string): T {
    const instance = new dto();
    const fields = fieldsOf(dto);
    for (const name of Object.keys(json)) {
      const spec = fields.get(name);
      if (spec) {
        (instance as JsonObject)[name] = this.valueOf(spec.rule, json[name], path + name);
      } else if (!fields.has(name) && this.unknownFields.length < MAX_FAULTS) {
        const known = [...fields.keys()].filter((field) => fields.get(field));
        this.unknownFields.push({
          name: path + truncate(name),
          reason: `is unknown; the fields are ${known.join(', ')}`,
        });
      }
    }
    this.built.push([path, instance]);
    return instance;
  }

  crossCheck(): Fault[] {
    return this.built.flatMap(([path, instance]) => {
      const fault = instance.crossCheck?.();
      return fault ? [{ ...fault, name: path + fault.name }] : [];
    });
  }

  private valueOf({ clean, fault, nested }: Rule, sent: unknown, path: string): unknown {
    const value = clean ? clean(sent) : sent;
    if (!nested || fault(value)) return value;
    if (isJsonObject(value)) return this.build(nested, value, `${path}.`);
    return (value as JsonObject[]).map((item, index) =>
      this.build(nested, item, `${path}[${index}].`),
    );
  }
}

function flatten(
  { constraints = {}, children = [], value }: ValidationError,
  name: string,
): Fault[] {
  const [reason] = Object.values(constraints);
  if (reason) return [{ name, reason }];
  return children.flatMap((child) =>
    flatten(
      child,
      Array.isArray(value) ? `${name}[${child.property}]` : `${name}.${child.property}`,
    ),
  );
}
