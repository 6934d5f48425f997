// What the functions that walk a list do with each answer.
import { Bytes } from '../../budget/budget.js';
import { ArrayList } from '../../collections/list.js';
import type { Run, Value } from '../../values/value.js';
import type { Fold } from '../method.js';
import { addUp } from './sum.js';

export type Steps<State> = Omit<Fold<State>, 'explain'>;

/** Makes the result of all the items and their answers, and changes neither. */
export type Finish = (run: Run, items: Value[], answers: Value[]) => Value;

const KEEPING_BYTES = 4 * Bytes.Object;

function holds(run: Run, answer: Value): boolean {
  return answer === true || (answer !== false && run.operators.testPredicate(run, answer));
}

function startKeeping(run: Run): Value[] {
  run.allocate(KEEPING_BYTES);
  return [];
}

function keep(run: Run, values: Value[], value: Value): Value[] {
  run.allocate(Bytes.Item);
  values.push(value);
  return values;
}

function listing(step: Fold<Value[]>['step']): Steps<Value[]> {
  return { kind: 'gathering', start: startKeeping, step, finish: (_run, values) => ArrayList.of(values) };
}

export const FILTER = listing((run, kept, answer, item) => (holds(run, answer) ? keep(run, kept, item) : kept));
export const MAP = listing(keep);

export function pairs(finish: Finish): Steps<{ items: Value[]; answers: Value[] }> {
  return {
    kind: 'gathering',
    start: (run) => ({ items: startKeeping(run), answers: [] }),
    step(run, state, answer, item) {
      keep(run, state.items, item);
      keep(run, state.answers, answer);
      return state;
    },
    finish: (run, { items, answers }) => finish(run, items, answers),
  };
}

function totalling(step: Fold<Value>['step']): Steps<Value> {
  return { kind: 'gathering', start: () => 0, step, finish: (_run, total) => total };
}

export const COUNT = totalling((run, count, answer) => (holds(run, answer) ? (count as number) + 1 : count));
export const SUM = totalling(addUp);

function searching(otherwise: Value, step: Fold<Value | undefined>['step']): Steps<Value | undefined> {
  return { kind: 'search', start: () => undefined, step, finish: (_run, found) => found ?? otherwise };
}

export const SOME = searching(false, (run, _, answer) => (holds(run, answer) ? true : undefined));
export const EVERY = searching(true, (run, _, answer) => (holds(run, answer) ? undefined : false));
export const FIND = searching(null, (run, _, answer, item) => (holds(run, answer) ? item : undefined));
export const FIND_INDEX = searching(-1, (run, _, answer, _item, index) => (holds(run, answer) ? index : undefined));

export const REDUCE: Steps<Value | undefined> = {
  kind: 'reduction',
  start: (_run, seed) => seed,
  step: (_run, _state, answer) => answer,
  finish: (_run, result) => result ?? null,
};
