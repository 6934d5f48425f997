import type { Run, Value } from '../values/value.js';
import { changedWhileWalked } from './cursor.js';
import { ArrayList, List } from './list.js';

/** A live stretch of another list. It fails once that list has changed its size in any other way than through it. */
export class SubList extends List {
  private readonly root: List;
  private readonly offset: number;
  private readonly parent: SubList | null;
  private rootSize: number;

  constructor(
    run: Run,
    list: List,
    start: number,
    private length: number,
  ) {
    super();
    // Reads go straight to the root, however many views lie between.
    this.parent = list instanceof SubList ? list : null;
    this.root = this.parent?.root ?? list;
    this.offset = (this.parent?.offset ?? 0) + start;
    this.rootSize = this.root.size(run);
  }

  size(run: Run): number {
    if (this.root.size(run) !== this.rootSize) throw changedWhileWalked();
    return this.length;
  }

  get(run: Run, index: number): Value {
    return this.root.get(run, this.offset + index);
  }

  set(run: Run, index: number, value: Value): void {
    this.root.set(run, this.offset + index, value);
  }

  splice(run: Run, start: number, count: number, values: readonly Value[]): void {
    this.root.splice(run, this.offset + start, count, values);
    const growth = values.length - count;
    this.grow(growth);
    for (let view = this.parent; view !== null; view = view.parent) {
      run.charge(1);
      view.grow(growth);
    }
  }

  toHost(run: Run): unknown {
    return ArrayList.of(this.toArray(run)).toHost(run);
  }

  private grow(growth: number): void {
    this.length += growth;
    this.rootSize += growth;
  }
}
