/**
 * Reduces every form of a write to edits, each of which is about one simple attribute or one list.
 * An object without a path, or for a complex attribute, becomes an edit for each of its members. So
 * the body of a POST or a PUT is read by the same code, as a `replace` without a path.
 *
 * An unknown member of such an object is passed over, as is an unknown path that a schema
 * qualifies. Any other path that is unknown is an error, since the client meant to change something.
 */
import { isJsonObject, type JsonObject } from '../../platform/http/json';
import { truncate } from '../../platform/http/text';
import type { Steps } from '../../platform/runtime/slices';
import { conditionOnElement, type ScimCondition } from '../filter/condition';
import { parsePatchPath, type PathSyntax } from '../filter/scim-filter.parser';
import {
  type Attribute,
  type AttributePath,
  isSameName,
  nameOfPath,
  subAttributeOf,
} from '../schema/attribute';
import { findWithin, type ResourceType } from '../schema/resource-type';
import { invalidValue, ScimProblem } from '../scim.problem';
import { leniently, keyNamed, memberNamed } from './value.reader';

export const PATCH_OPS = ['add', 'replace', 'remove'] as const;
type Op = (typeof PATCH_OPS)[number];

interface Target {
  /** It ends at a list, if it passes one. */
  path: AttributePath;
  /** Only the list's elements that meet this are meant. */
  where?: ScimCondition;
  /** Only this part of each element is meant. */
  sub?: Attribute;
  /** The client's path had this many comparisons. */
  comparisons?: number;
}

export interface Edit extends Target {
  op: Op;
  /** This is still as the client sent it. It is undefined only in a `remove`. */
  sent: unknown;
}

export class EditReader {
  constructor(
    private readonly type: ResourceType,
    private readonly take: (edit: Edit) => Steps,
  ) {}

  *readResource(json: JsonObject): Steps {
    for (const key of Object.keys(json)) yield* this.member('replace', [], key, json[key]);
  }

  *readPatch(json: JsonObject): Steps {
    const operations = memberNamed(json, 'Operations');
    if (!Array.isArray(operations)) throw invalidSyntax('Operations must be an array.');
    for (const [index, operation] of (operations as unknown[]).entries()) {
      yield;
      try {
        yield* this.operation(operation);
      } catch (error) {
        if (!(error instanceof ScimProblem && 'reason' in error.why)) throw error;
        throw new ScimProblem(error.scimType, `Operations[${index}]: ${error.why.reason}`);
      }
    }
  }

  private *operation(json: unknown): Steps {
    if (!isJsonObject(json)) throw invalidSyntax('It must be an object.');
    const [word, text = ''] = [memberNamed(json, 'op'), memberNamed(json, 'path')];
    const op = PATCH_OPS.find((known) => typeof word === 'string' && isSameName(word, known));
    if (!op) throw invalidSyntax('op must be "add", "replace" or "remove".');
    if (typeof text !== 'string') throw new ScimProblem('invalidPath', 'path must be a string.');
    if (op !== 'remove' && !keyNamed(json, 'value')) throw invalidValue(`"${op}" needs a value.`);

    const sent = memberNamed(json, 'value');
    if (!text) {
      yield* this.expand(op, { path: [] }, sent);
      return;
    }
    if (op === 'remove' && sent === undefined) assertHasNoStrayValue(json);
    // An attribute of the client's own may have a name that the grammar lacks, such as one with a space.
    const [name = ''] = text.trim().split('[', 1);
    if (this.type.ignores(name) && !this.type.find(name)) return;
    const syntax = parsePatchPath(text);
    const [attribute] = this.type.find(syntax.name.replace(/\.\w+$/, '')) ?? [];
    yield* leniently(attribute, this.atPath(op, text, syntax, sent));
  }

  private *atPath(op: Op, text: string, syntax: PathSyntax, sent: unknown): Steps {
    const target = this.targetOf(syntax, []);
    if (target?.path[0]?.name === 'id') yield* this.take({ ...target, op, sent });
    else if (target) yield* this.expand(op, target, sent);
    else if (!this.type.ignores(syntax.name))
      throw new ScimProblem(
        'invalidPath',
        `"${truncate(text)}" is no attribute of a ${this.type.name}.`,
      );
  }

  private *member(op: Op, parent: AttributePath, key: string, sent: unknown): Steps {
    yield;
    const [name = ''] = key.split('[', 1);
    const found = name ? this.find(parent, name) : undefined;
    // Clients write null for members that they didn't load, and don't mean to empty the group.
    if (!found || (found[0] === this.type.links && sent === null)) return;
    yield* leniently(found[0], this.atKey(op, parent, key, sent));
  }

  private *atKey(op: Op, parent: AttributePath, key: string, sent: unknown): Steps {
    const syntax = key.includes('[') ? parsePatchPath(key) : { name: key, comparisons: 0 };
    const target = this.targetOf(syntax, parent);
    if (target) yield* this.expand(op, target, sent ?? undefined);
  }

  private find(parent: AttributePath, name: string): AttributePath | undefined {
    const complex = parent.at(-1);
    return complex ? findWithin(complex, name) : this.type.find(name);
  }

  private targetOf(
    { name, filter, subName, comparisons }: PathSyntax,
    parent: AttributePath,
  ): Target | undefined {
    const found = this.find(parent, name);
    if (!found) return undefined;
    const path = [...parent, ...found];
    const [list, named] = path;
    if (filter && (!list?.multiValued || named))
      throw new ScimProblem(
        'invalidPath',
        `"${truncate(name)}" is no list, so it takes no filter.`,
      );
    if (!list?.multiValued) return { path };
    const sub = subName === undefined ? named : subAttributeOf(list, subName);
    if (subName !== undefined && !sub) return undefined;
    return { path: [list], where: filter && conditionOnElement(list, filter), sub, comparisons };
  }

  private *expand(op: Op, target: Target, sent: unknown): Steps {
    const { path } = target;
    const [first, last = this.type.root] = [path[0], path.at(-1)];
    if (first?.isDiscarded || first?.mutability === 'readOnly') return;
    if (op === 'remove' || sent === undefined) {
      if (!first && op === 'remove') throw new ScimProblem('noTarget', '"remove" needs a path.');
      if (!first) throw invalidValue('Without a path, the value must be an object.');
      // Null is no value: adding it does nothing, and putting it in another's place removes that.
      if (op !== 'add') yield* this.take({ ...target, op: 'remove', sent });
    } else if (last.type !== 'complex' || last.multiValued) {
      yield* this.take({ ...target, op, sent });
    } else if (isJsonObject(sent)) {
      for (const key of Object.keys(sent)) yield* this.member(op, path, key, sent[key]);
    } else {
      yield* this.expandBare(op, path, last, sent);
    }
  }

  /** Entra sends `manager` as a bare id, as `""` for none, or as a list of one. */
  private *expandBare(op: Op, path: AttributePath, complex: Attribute, sent: unknown): Steps {
    const [only] = Array.isArray(sent) && sent.length === 1 ? (sent as unknown[]) : [sent];
    if (!subAttributeOf(complex, 'value') || (typeof only !== 'string' && !isJsonObject(only)))
      throw invalidValue(`${nameOfPath(path) || 'Without a path, the value'} must be an object.`);
    yield* this.expand('remove', { path }, undefined);
    if (only) yield* this.expand(op, { path }, typeof only === 'string' ? { value: only } : only);
  }
}

/** A `remove` without a value removes everything, which a misspelt value must not lead to. */
function assertHasNoStrayValue(operation: JsonObject): void {
  const stray = Object.keys(operation).find(
    (key) =>
      !['schemas', 'meta'].includes(key) &&
      operation[key] !== null &&
      typeof operation[key] === 'object',
  );
  if (stray !== undefined)
    throw invalidSyntax(`"${truncate(stray)}" is no part of an operation. Use "value".`);
}

function invalidSyntax(reason: string): ScimProblem {
  return new ScimProblem('invalidSyntax', reason);
}
