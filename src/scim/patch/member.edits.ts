import { isUuid } from '../../platform/http/ids';
import { isJsonObject } from '../../platform/http/json';
import { truncate } from '../../platform/http/text';
import type { Steps } from '../../platform/runtime/slices';
import { type ScimCondition, unsupportedFilter } from '../filter/condition';
import { invalidValue, ScimProblem } from '../scim.problem';
import type { Edit } from './edit.reader';
import { elementsIn, memberNamed } from './value.reader';

/** Reduces any sequence of edits of a group's members to their net effect. */
export class MemberEdits {
  /** Whoever is not among the `added` leaves the group. */
  removesOthers = false;
  /** Some of these may name no user. */
  readonly added = new Set<string>();
  readonly removed = new Set<string>();

  get isEmpty(): boolean {
    return !this.removesOthers && this.added.size + this.removed.size === 0;
  }

  *take({ op, where, sub, sent }: Edit): Steps {
    if (op !== 'remove' && (where || sub))
      throw new ScimProblem(
        'mutability',
        'A member is added or removed whole. Use the path "members".',
      );
    if (sub && (sub.name !== 'value' || !where))
      throw new ScimProblem(
        'mutability',
        'A member is removed whole. Use the path members[value eq "…"].',
      );

    if (op === 'replace' || (op === 'remove' && !where && sent === undefined)) {
      this.removesOthers = true;
      this.added.clear();
      this.removed.clear();
    }
    // What is no id is passed over, since a refusal would leave the removals beside it undone.
    const members = where ? membersIn(where) : elementsIn(sent);
    let hasID = false;
    for (const member of members) {
      yield;
      const value = valueOf(member);
      if (!isUuid(value)) continue;
      hasID = true;
      const [from, to] = op === 'remove' ? [this.added, this.removed] : [this.removed, this.added];
      from.delete(value.toLowerCase());
      to.add(value.toLowerCase());
    }
    if (!hasID) yield* assertMayLackIDs(op, members);
  }
}

/**
 * A list without any id shows a wrong mapping, and replacing by it would empty the group. But a
 * `value` that is no id names no member, so one that is to be removed is gone already.
 */
function* assertMayLackIDs(op: Edit['op'], members: unknown[]): Steps {
  for (const member of members) {
    yield;
    const value = valueOf(member);
    if (typeof value !== 'string')
      throw invalidValue("Each of the members needs a user's id as its value.");
    if (op !== 'remove')
      throw invalidValue(
        `The member "${truncate(value).toWellFormed()}" is no user's id, and neither is any other in its list.`,
      );
  }
}

/** Bare text that is no id may be a whole list in a string, whose removal would remove nobody. */
function valueOf(member: unknown): unknown {
  if (!isJsonObject(member)) return isUuid(member) ? member : undefined;
  if (memberNamed(member, 'operation') !== undefined)
    throw invalidValue('A member\'s "operation" is SCIM 1.1. Use the op "remove".');
  return memberNamed(member, 'value');
}

function membersIn(condition: ScimCondition): { value: string }[] {
  if (condition.kind === 'or') return condition.parts.flatMap(membersIn);
  if (
    condition.kind === 'compare' &&
    condition.operator === 'eq' &&
    condition.path[0]?.name === 'value'
  )
    return [{ value: condition.value }];
  throw unsupportedFilter(
    'Members are chosen only by value eq "…", or by several of those joined with or.',
  );
}
