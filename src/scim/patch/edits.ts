import { isJsonObject, type JsonObject } from '../../platform/http/json';
import { type OnBehalfOf, runInSlices, type Steps } from '../../platform/runtime/slices';
import {
  type Attribute,
  type AttributePath,
  nameOfPath,
  type Value,
  type Values,
} from '../schema/attribute';
import type { ResourceType } from '../schema/resource-type';
import { invalidValue, ScimProblem } from '../scim.problem';
import { type Edit, EditReader } from './edit.reader';
import { ListEdits, MAX_ELEMENTS, tooLong } from './list.edits';
import { MemberEdits } from './member.edits';
import { elementsIn, leniently, readSimple } from './value.reader';

/** Together with the length of a list, these bound the time that a write takes. */
const EDIT_LIMITS = { edits: 1000, characters: 256 * 1024 };

/** Holds what one POST, PUT or PATCH asks for. */
export class Edits {
  /** A group's members are never loaded, so these edits are kept apart. */
  readonly members = new MemberEdits();
  private readonly edits: Edit[] = [];
  private cost = 0;

  private constructor(
    private readonly type: ResourceType,
    /** The edits describe the whole resource, and not how it changes. */
    readonly isWhole: boolean,
  ) {}

  static async ofResource(
    type: ResourceType,
    json: JsonObject,
    behalf?: OnBehalfOf,
  ): Promise<Edits> {
    const edits = new Edits(type, true);
    await runInSlices(new EditReader(type, (edit) => edits.take(edit)).readResource(json), behalf);
    return edits;
  }

  static async ofPatch(type: ResourceType, json: JsonObject, behalf?: OnBehalfOf): Promise<Edits> {
    const edits = new Edits(type, false);
    await runInSlices(new EditReader(type, (edit) => edits.take(edit)).readPatch(json), behalf);
    return edits;
  }

  get isEmpty(): boolean {
    return !this.isWhole && this.edits.length === 0 && this.members.isEmpty;
  }

  touches(name: string): boolean {
    return this.edits.some(({ path }) => path[0]?.name === name);
  }

  /**
   * Returns the attributes that the resource has afterwards, without its id. It pauses for other
   * requests, so never call it within a change.
   */
  applyTo(current: Values, behalf?: OnBehalfOf): Promise<Values> {
    return runInSlices(this.apply(current), behalf);
  }

  private *apply({ id, ...current }: Values): Steps<Values> {
    const draft = new Draft(this.isWhole ? {} : current);
    for (const edit of this.edits) {
      yield;
      const [first] = edit.path;
      if (first?.name !== 'id') yield* leniently(first, draft.apply(edit));
      else if (edit.op === 'remove' || edit.sent !== id)
        throw new ScimProblem('mutability', 'id is fixed.');
      if (draft.size > EDIT_LIMITS.characters)
        throw invalidValue(
          `The attributes must have at most ${EDIT_LIMITS.characters} characters in all.`,
        );
    }
    const values = draft.toValues();
    const missing = this.type.schema.attributes.find(
      ({ name, required }) => required && !values[name],
    );
    if (missing) throw invalidValue(`${missing.name} is required.`);
    return values;
  }

  private *take(edit: Edit): Steps {
    if (edit.path[0] === this.type.links) {
      yield* this.members.take(edit);
      return;
    }
    this.cost += Math.max(1, edit.comparisons ?? 0);
    if (this.cost > EDIT_LIMITS.edits)
      throw invalidValue(
        `Send at most ${EDIT_LIMITS.edits} changes of attributes, counting each comparison in a path.`,
      );
    if (elementsIn(edit.sent).length > MAX_ELEMENTS) throw tooLong(nameOfPath(edit.path));
    this.edits.push(edit);
  }
}

/** Holds a resource while it is edited, and knows its size without counting all of it again. */
class Draft {
  private readonly attributes = new Map<
    string,
    { value?: Value; list?: ListEdits; size: number }
  >();

  constructor(values: Values) {
    for (const [name, value] of Object.entries(values))
      this.attributes.set(name, { value, size: sizeOfValue(value) });
  }

  get size(): number {
    let sum = 0;
    for (const [name, { value, size }] of this.attributes)
      if (value !== undefined || size > 0) sum += name.length + size;
    return sum;
  }

  *apply(edit: Edit): Steps {
    const [attribute, ...rest] = edit.path as [Attribute, ...AttributePath];
    const held = this.attributes.get(attribute.name);
    if (attribute.multiValued) {
      const list = held?.list ?? new ListEdits(attribute, (held?.value ?? []) as Values[]);
      // The list is kept even if this edit is passed over, since making it takes time.
      this.attributes.set(attribute.name, { list, size: list.size });
      yield* list.apply(edit);
      this.attributes.set(attribute.name, { list, size: list.size });
    } else {
      const value = edited(attribute, rest, held?.value, edit);
      if (value === undefined) this.attributes.delete(attribute.name);
      else this.attributes.set(attribute.name, { value, size: sizeOfValue(value) });
    }
  }

  toValues(): Values {
    const values: Values = {};
    for (const [name, { value, list }] of this.attributes)
      if (list?.size !== 0) values[name] = list?.toValues() ?? value;
    return values;
  }
}

/** Returns the new value of an attribute that is no list, or undefined if nothing is left of it. */
function edited(
  attribute: Attribute,
  [inner, ...rest]: AttributePath,
  held: Value | undefined,
  edit: Edit,
): Value | undefined {
  if (!inner)
    return edit.op === 'remove'
      ? undefined
      : readSimple(attribute, edit.sent, nameOfPath(edit.path));
  const { [inner.name]: innerHeld, ...values } = (held ?? {}) as Values;
  const value = edited(inner, rest, innerHeld, edit);
  if (value !== undefined) values[inner.name] = value;
  return Object.keys(values).length > 0 ? values : undefined;
}

/** Counts the characters of names and texts. */
export function sizeOfValue(value: Value | undefined): number {
  if (Array.isArray(value)) return value.reduce((sum, element) => sum + sizeOfValue(element), 0);
  if (!isJsonObject(value)) return String(value).length;
  return Object.entries(value).reduce(
    (sum, [name, inner]) => sum + name.length + sizeOfValue(inner),
    0,
  );
}
