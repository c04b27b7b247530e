import type { Steps } from '../../platform/runtime/slices';
import type { ListElement } from '../patch/list.element';
import { type Attribute, comparable } from '../schema/attribute';
import type { ScimComparison, ScimCondition } from './condition';
import { includes } from './includes';

type Test = (stored: string) => boolean;

const TESTS: Record<ScimComparison['operator'], (wanted: string) => Test> = {
  pr: () => (stored) => stored !== '',
  eq: (wanted) => (stored) => stored === wanted,
  co: includes,
  sw: (wanted) => (stored) => stored.startsWith(wanted),
  ew: (wanted) => (stored) => stored.endsWith(wanted),
  gt: (wanted) => (stored) => stored > wanted,
  ge: (wanted) => (stored) => stored >= wanted,
  lt: (wanted) => (stored) => stored < wanted,
  le: (wanted) => (stored) => stored <= wanted,
};

/** Says for each element whether it meets the condition of a PATCH path. Each comparison is a step. */
export function* matches(condition: ScimCondition, elements: ListElement[]): Steps<boolean[]> {
  if ('parts' in condition) {
    const isAnd = condition.kind === 'and';
    let all = elements.map(() => isAnd);
    for (const part of condition.parts) {
      const met = yield* matches(part, elements);
      all = met.map((isMet, place) => (all[place] === isAnd ? isMet : !isAnd));
    }
    return all;
  }
  // An element holds no list, so this is never `any`.
  if (condition.kind !== 'compare')
    return (yield* matches(condition.part, elements)).map((isMet) => !isMet);

  yield;
  const { path, operator, value } = condition;
  const [sub] = path as [Attribute];
  const test = TESTS[operator](
    comparable({ ...sub, isTrimmed: sub.isTrimmed && operator === 'eq' }, value),
  );
  return elements.map((element) => {
    const stored = element.comparable(sub);
    return stored !== undefined && test(stored);
  });
}
