// One pass of a script's function over a list.
import { Bytes } from '../../budget/budget.js';
import type { Cursor } from '../../collections/cursor.js';
import { ArrayList } from '../../collections/list.js';
import { type Callable, Dialogue } from '../../values/callable.js';
import type { Run, Value } from '../../values/value.js';
import { failedIn } from './function.js';
import { copyOf, type Items, readItem } from './items.js';
import { addUp } from './sum.js';

/** What a walk does with each answer. They share one class, so that the VM's calls of it stay monomorphic. */
export const enum Aim {
  Filter,
  Map,
  /** Keeps the items beside the answers, for `finish`. */
  Pair,
  Count,
  Sum,
  Reduce,
  Some,
  Every,
  Find,
  FindIndex,
}

/** Makes the result of all the items and their answers. If it meets a promise it is called again, so it changes neither. */
export type Finish = (run: Run, items: Value[], answers: Value[]) => Value;

const IDLE_ANSWERS: Partial<Record<Aim, boolean>> = {
  [Aim.Filter]: false,
  [Aim.Count]: false,
  [Aim.Some]: false,
  [Aim.Every]: true,
  [Aim.Find]: false,
  [Aim.FindIndex]: false,
};

const WALK_BYTES = 4 * Bytes.Object;
const NO_VALUES: Value[] = [];

export class Walk extends Dialogue {
  private readonly source: unknown[] | ArrayList | Cursor;
  private readonly items: Value[];
  private readonly answers: Value[];

  /** `outcome` is the result for a list without items. A reduction without one starts from the first item. */
  constructor(
    run: Run,
    private readonly name: string,
    private readonly aim: Aim,
    list: Items,
    callback: Callable,
    private outcome: Value | undefined,
    private readonly finish?: Finish,
  ) {
    super(callback);
    const keeps = aim <= Aim.Pair;
    run.charge(2);
    if (keeps) run.allocate(WALK_BYTES);
    // Items that are added meanwhile are not visited. It drops to 0 once the result is known.
    this.end = Array.isArray(list) ? list.length : list.size(run);
    this.source = Array.isArray(list) || list instanceof ArrayList ? list : list.cursor(run);
    if (aim !== Aim.Reduce) this.list = list;
    this.idleAnswer = IDLE_ANSWERS[aim];
    this.items = keeps && aim !== Aim.Map ? [] : NO_VALUES;
    this.answers = keeps && aim !== Aim.Filter ? [] : NO_VALUES;
  }

  next(run: Run): boolean {
    const { index, source } = this;
    if (index >= this.end) return false;
    const item = Array.isArray(source) ? readItem(run, source, index) : this.read(run, source);
    if (item === undefined) return false;
    if (this.aim === Aim.Reduce) return this.announceReduction(run, item);
    this.first = item;
    this.second = index;
    return true;
  }

  take(run: Run, answer: Value): void {
    const index = this.index++;
    switch (this.aim) {
      case Aim.Filter:
        if (holds(run, answer)) keep(run, this.items, this.first);
        return;
      case Aim.Pair:
        keep(run, this.items, this.first);
        return keep(run, this.answers, answer);
      case Aim.Map:
        return keep(run, this.answers, answer);
      case Aim.Count:
        if (holds(run, answer)) (this.outcome as number)++;
        return;
      case Aim.Sum:
        this.outcome = addUp(run, this.outcome!, answer);
        return;
      case Aim.Reduce:
        this.outcome = answer;
        return;
      case Aim.Some:
        return this.stopIf(holds(run, answer), true);
      case Aim.Every:
        return this.stopIf(!holds(run, answer), false);
      case Aim.Find:
        return this.stopIf(holds(run, answer), this.first);
      case Aim.FindIndex:
        return this.stopIf(holds(run, answer), index);
    }
  }

  result(run: Run): Value {
    const { aim, finish, items, answers } = this;
    if (finish !== undefined) return finish(run, items, answers);
    return aim > Aim.Pair ? (this.outcome ?? null) : ArrayList.of(aim === Aim.Filter ? items : answers);
  }

  override explain(thrown: unknown): unknown {
    return failedIn(this.name, thrown);
  }

  private read(run: Run, source: ArrayList | Cursor): Value | undefined {
    if (!(source instanceof ArrayList)) return source.next(run);
    return this.index < source.size() ? source.get(run, this.index) : undefined;
  }

  private announceReduction(run: Run, item: Value): boolean {
    if (this.outcome === undefined) {
      this.take(run, item);
      return this.next(run);
    }
    this.first = this.outcome;
    this.second = item;
    this.third = this.index;
    return true;
  }

  private stopIf(isKnown: boolean, outcome: Value): void {
    if (!isKnown) return;
    this.outcome = outcome;
    this.end = 0;
  }
}

/** The code of a row that walks a list with a function. */
export function walking(name: string, aim: Aim, outcome: Value = null) {
  return (run: Run, list: Items, callback: Callable): Value => new Walk(run, name, aim, list, callback, outcome);
}

/** The same for one that needs all the answers first. Without a function, each item is its own answer. */
export function pairing(name: string, finish: Finish) {
  return (run: Run, list: Items, callback?: Callable): Value => {
    if (callback !== undefined) return new Walk(run, name, Aim.Pair, list, callback, null, finish);
    const items = copyOf(run, list);
    return finish(run, items, items);
  };
}

function holds(run: Run, answer: Value): boolean {
  return answer === true || (answer !== false && run.operators.testPredicate(run, answer));
}

function keep(run: Run, values: Value[], value: Value): void {
  run.allocate(Bytes.Item);
  values.push(value);
}
