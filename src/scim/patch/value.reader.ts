/** These turn what a client sent into stored values: known attributes only, and nothing empty. */
import { isJsonObject, type JsonObject } from '../../platform/http/json';
import type { Steps } from '../../platform/runtime/slices';
import { type Attribute, isSameName, subAttributeOf, type Values } from '../schema/attribute';
import { invalidValue, ScimProblem } from '../scim.problem';

/** Returns the member of this name, in any letter case. Null counts as absent. */
export function memberNamed(json: JsonObject, name: string): unknown {
  return json[keyNamed(json, name) ?? name] ?? undefined;
}

export function keyNamed(json: JsonObject, name: string): string | undefined {
  return Object.hasOwn(json, name) ? name : Object.keys(json).find((key) => isSameName(key, name));
}

/** @param name An error calls the attribute this. It never quotes the value. */
export function readSimple(
  { type, required, maxLength }: Attribute,
  sent: unknown,
  name: string,
): string | boolean {
  if (type === 'boolean') {
    if (typeof sent === 'boolean') return sent;
    if (typeof sent === 'string' && /^(true|false)$/i.test(sent)) return isSameName(sent, 'true');
    throw invalidValue(`${name} must be true or false.`);
  }
  if (typeof sent !== 'string') throw invalidValue(`${name} must be a string.`);
  if (sent.includes('\0') || !sent.isWellFormed())
    throw invalidValue(`${name} must not contain U+0000 or a lone surrogate.`);
  if (required && !sent.trim()) throw invalidValue(`${name} must not be blank.`);
  if (maxLength && (sent.length > maxLength * 2 || Array.from(sent).length > maxLength))
    throw invalidValue(`${name} must have at most ${maxLength} characters.`);
  return sent;
}

/** A single element stands for a list of one, and a string for an element with that `value`. */
export function readElements(list: Attribute, sent: unknown): Values[] {
  const elements: Values[] = [];
  for (const each of elementsIn(sent)) {
    try {
      const element = readElement(list, each);
      if (Object.keys(element).length > 0) elements.push(element);
    } catch (error) {
      if (!isPassedOver(list, error)) throw error;
    }
  }
  return elements;
}

export function elementsIn(sent: unknown): unknown[] {
  return (Array.isArray(sent) ? (sent as unknown[]) : [sent]).filter(
    (each) => (each ?? null) !== null,
  );
}

/** Runs the steps, whose refusal is passed over if the attribute is lenient. */
export function* leniently(attribute: Attribute | undefined, steps: Steps): Steps {
  try {
    yield* steps;
  } catch (error) {
    if (!isPassedOver(attribute, error)) throw error;
  }
}

function isPassedOver(attribute: Attribute | undefined, error: unknown): boolean {
  return attribute?.isLenient === true && error instanceof ScimProblem;
}

function readElement(list: Attribute, sent: unknown): Values {
  const json = typeof sent === 'string' && subAttributeOf(list, 'value') ? { value: sent } : sent;
  if (!isJsonObject(json)) throw invalidValue(`Each element of ${list.name} must be an object.`);
  const element: Values = {};
  for (const [key, value] of Object.entries(json)) {
    const sub = subAttributeOf(list, key);
    if (sub && value !== null)
      element[sub.name] = readSimple(sub, value, `${list.name}.${sub.name}`);
  }
  return element;
}
