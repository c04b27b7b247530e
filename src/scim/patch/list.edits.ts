/**
 * Edits one list in place. An addition finds its element by an index. Any other edit passes over the
 * elements once, or once for each comparison, and none of them folds or copies a text a second time.
 */
import type { Steps } from '../../platform/runtime/slices';
import type { ScimCondition } from '../filter/condition';
import { matches } from '../filter/condition.match';
import type { Attribute, Values } from '../schema/attribute';
import { invalidValue, ScimProblem } from '../scim.problem';
import type { Edit } from './edit.reader';
import { ListElement, Numbering } from './list.element';
import { readElements, readSimple } from './value.reader';

export const MAX_ELEMENTS = 1000;

export class ListEdits {
  /** This counts the characters of the elements' names and texts. */
  size = 0;
  private elements: ListElement[] = [];
  /** Only additions keep this up to date. After any other edit it is made anew. */
  private index?: { byIdentity: Map<string, ListElement>; primaries: Set<ListElement> };
  private readonly numbering = new Numbering();

  constructor(
    private readonly list: Attribute,
    held: Values[],
  ) {
    this.replace(held.map((values) => this.elementOf(values)));
  }

  toValues(): Values[] {
    return this.elements.map((element) => element.toValues());
  }

  /** An edit that is refused has changed nothing. */
  *apply(edit: Edit): Steps {
    const { op, where, sub, sent } = edit;
    if (where || sub)
      this.replace(yield* op === 'remove' ? this.withoutChosen(edit) : this.withChosenSet(edit));
    else if (op === 'replace') this.replace(this.read(sent));
    else if (op === 'add') this.add(this.read(sent));
    else this.replace(sent === undefined ? [] : this.withoutListed(this.read(sent)));
  }

  private elementOf(values: Values): ListElement {
    return new ListElement(this.list, this.numbering, values);
  }

  private read(sent: unknown): ListElement[] {
    return readElements(this.list, sent).map((values) => this.elementOf(values));
  }

  private replace(elements: ListElement[]): void {
    if (elements.length > MAX_ELEMENTS) throw tooLong(this.list.name);
    this.elements = elements;
    this.size = elements.reduce((sum, { size }) => sum + size, 0);
    this.index = undefined;
  }

  /** An element that is there already is updated, so a repeated `add` changes nothing. */
  private add(added: ListElement[]): void {
    const { byIdentity, primaries } = (this.index ??= {
      byIdentity: new Map(this.elements.map((element) => [element.identity, element])),
      primaries: new Set(this.elements.filter(({ isPrimary }) => isPrimary)),
    });
    const fresh = new Set(
      added.map(({ identity }) => identity).filter((id) => !byIdentity.has(id)),
    );
    if (this.elements.length + fresh.size > MAX_ELEMENTS) throw tooLong(this.list.name);

    let primary: ListElement | undefined;
    for (const given of added) {
      const element = byIdentity.get(given.identity) ?? this.elementOf({});
      if (!byIdentity.has(given.identity)) this.elements.push(element);
      byIdentity.set(given.identity, element);
      this.size -= element.size;
      element.merge(given);
      this.size += element.size;
      if (given.isPrimary) primaries.add((primary = element));
    }
    if (!primary) return;
    this.size += demoteOthers(primaries, primary);
    this.index.primaries = new Set([primary]);
  }

  /** A listed element without a `type` stands for those of any type. */
  private withoutListed(listed: ListElement[]): ListElement[] {
    if (listed.some(({ names }) => names.every((name) => name === 'type' || name === 'primary')))
      throw invalidValue(
        `To remove by type, use a path such as ${this.list.name}[type eq "work"].`,
      );
    const identities = new Set(listed.map(({ identity }) => identity));
    return this.elements.filter(
      (element) =>
        !identities.has(element.identity) && !identities.has(element.identityWithoutType),
    );
  }

  /** An element goes with its `value`, as an address with nothing but a type means nothing. */
  private *withoutChosen({ where, sub }: Edit): Steps<ListElement[]> {
    const isChosen = yield* this.choose(where);
    return this.elements.filter((element, place) => {
      if (!isChosen[place]) return true;
      if (!sub || sub.name === 'value') return false;
      element.set(sub.name);
      return element.size > 0;
    });
  }

  private *withChosenSet(edit: Edit): Steps<ListElement[]> {
    const { op, where, sub, sent } = edit;
    const [given, extra] = sub
      ? [this.elementOf({ [sub.name]: readSimple(sub, sent, `${this.list.name}.${sub.name}`) })]
      : this.read(sent);
    if (!given || extra)
      throw invalidValue(`With a filter, the value must be one element of ${this.list.name}.`);

    const isChosen = yield* this.choose(where);
    const isNew = !isChosen.includes(true);
    const all = isNew ? [...this.elements, yield* this.newElement(edit)] : this.elements;
    let primary: ListElement | undefined;
    const result = all.map((element, place) => {
      if (isChosen[place] === false) return element;
      const changed = op === 'replace' && !sub ? this.elementOf({}) : element;
      changed.merge(given);
      if (changed.isPrimary && (given.isPrimary || isNew)) primary = changed;
      return changed;
    });
    if (primary) demoteOthers(result, primary);
    return result;
  }

  private *choose(where?: ScimCondition): Steps<boolean[]> {
    return where ? yield* matches(where, this.elements) : this.elements.map(() => true);
  }

  /**
   * Entra sets `emails[type eq "work"].value` before there is such an element, so the filter says
   * what a new one is like. A `replace` that names an element by its `value` must find it.
   */
  private *newElement({ op, where, sub }: Edit): Steps<ListElement> {
    const values = where ? describedBy(where) : {};
    const element = this.elementOf(values ?? {});
    const fits = values && (!where || (yield* matches(where, [element]))[0]);
    if (!fits || !(op === 'add' || (sub && values.value === undefined)))
      throw new ScimProblem('noTarget', `No element of ${this.list.name} matches the filter.`);
    if (this.elements.length >= MAX_ELEMENTS) throw tooLong(this.list.name);
    return element;
  }
}

function describedBy(condition: ScimCondition): Values | undefined {
  if (condition.kind === 'and')
    return condition.parts
      .map(describedBy)
      .reduce((all, part) => all && part && { ...all, ...part });
  if (condition.kind !== 'compare' || condition.operator !== 'eq') return undefined;
  const { path, value } = condition;
  return Object.fromEntries(
    path.map(({ name, type }) => [name, type === 'boolean' ? value === 'true' : value]),
  );
}

/**
 * Making one element the primary one takes that from the others (RFC 7644, 3.5.2). Returns how many
 * characters they have gained.
 */
function demoteOthers(elements: Iterable<ListElement>, primary: ListElement): number {
  let gained = 0;
  for (const element of elements) {
    if (element === primary || !element.isPrimary) continue;
    gained -= element.size;
    element.set('primary', { value: false });
    gained += element.size;
  }
  return gained;
}

export function tooLong(name: string): ScimProblem {
  return invalidValue(`${name} must have at most ${MAX_ELEMENTS} elements.`);
}
