import type { Type } from '@nestjs/common';
import { validateSync } from 'class-validator';
import { forEachInSlices, type OnBehalfOf } from '../../runtime/slices';
import { isJsonObject, type JsonObject } from '../json';
import { type Fault, MAX_FAULTS, Problem } from '../problem';
import { truncate } from '../text';
import { fieldsOf } from './field.decorators';
import type { Rule } from './rules';

/** A DTO implements this for demands that span fields. It runs once each field is valid alone. */
export interface CrossChecked {
  crossCheck(): Fault | undefined;
}

/** Returns the body as an instance of `dto`, or throws 400 (problem 7) with the faulty fields. */
export async function validateBody<T extends object>(
  dto: Type<T>,
  json: JsonObject,
  behalf?: OnBehalfOf,
): Promise<T> {
  const builder = new DtoBuilder();
  const body = builder.build(dto, json, '');
  const faults: Fault[] = [];
  const check = ([path, instance]: DtoBuilder['built'][number]): void => {
    if (faults.length >= MAX_FAULTS) return;
    for (const { name, reason } of faultsOf(instance)) faults.push({ name: path + name, reason });
  };
  // A batch may hold tens of thousands of objects, so other requests get a turn in between.
  if (builder.built.length > 1) await forEachInSlices(builder.built, check, behalf);
  else builder.built.forEach(check);
  faults.push(...builder.unknownFields);
  if (faults.length > 0) throw Problem.fields('invalidBody', ...faults.slice(0, MAX_FAULTS));
  return body;
}

function faultsOf(instance: Partial<CrossChecked>): Fault[] {
  const errors = validateSync(instance, { stopAtFirstError: true });
  if (errors.length === 0) return [instance.crossCheck?.() ?? []].flat();
  return errors.map(({ property, constraints = {} }) => ({
    name: property,
    reason: Object.values(constraints).join(),
  }));
}

/**
 * Copies declared fields alone. class-validator's own whitelist, and class-transformer, are misled
 * by keys such as `constructor` and `__proto__`.
 */
class DtoBuilder {
  readonly unknownFields: Fault[] = [];
  readonly built: [path: string, instance: Partial<CrossChecked>][] = [];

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

  private valueOf({ clean, nested, schema }: Rule, sent: unknown, path: string): unknown {
    const value = clean ? clean(sent) : sent;
    // A value of the wrong shape stays as it is, for its validators to refuse.
    if (!nested) return value;
    if (schema.maxItems === undefined)
      return isJsonObject(value) ? this.build(nested, value, `${path}.`) : value;
    return Array.isArray(value) && value.length <= schema.maxItems && value.every(isJsonObject)
      ? value.map((item, index) => this.build(nested, item, `${path}[${index}].`))
      : value;
  }
}
