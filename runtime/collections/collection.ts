import { Bytes } from '../budget/budget.js';
import { failure, type Fault } from '../errors/fault.js';
import { Builtin, type Run, type Value } from '../values/value.js';
import type { Cursor } from './cursor.js';

/** A list, set, range or view. Every method pays for its own work. */
export abstract class Collection extends Builtin {
  abstract size(run: Run): number;

  abstract cursor(run: Run): Cursor;

  isEmpty(run: Run): boolean {
    return this.size(run) === 0;
  }

  /** Visits the items until `test` holds for one. */
  some(run: Run, test: (item: Value) => boolean): boolean {
    const cursor = this.cursor(run);
    for (let item = cursor.next(run); item !== undefined; item = cursor.next(run)) {
      run.charge(1);
      if (test(item)) return true;
    }
    return false;
  }

  forEach(run: Run, visit: (item: Value) => void): void {
    this.some(run, (item) => (visit(item), false));
  }

  contains(run: Run, value: Value): boolean {
    return this.some(run, (item) => run.equal(value, item));
  }

  containsAll(run: Run, other: Collection): boolean {
    return !other.some(run, (item) => !this.contains(run, item));
  }

  /** A copy of the items. */
  toArray(run: Run): Value[] {
    run.allocate(Bytes.List + this.size(run) * Bytes.Item);
    const items: Value[] = [];
    this.forEach(run, (item) => items.push(item));
    return items;
  }

  /** Whether the collection changed. */
  add(_run: Run, _value: Value): boolean {
    throw failure(`nothing can be added to this ${this.kind}`);
  }

  /** Removes the first item equal to `value`, and says whether there was one. */
  remove(run: Run, value: Value): boolean {
    const cursor = this.cursor(run);
    for (let item = cursor.next(run); item !== undefined; item = cursor.next(run)) {
      run.charge(1);
      if (run.equal(value, item)) {
        cursor.remove(run);
        return true;
      }
    }
    return false;
  }

  /** Removes the items for which `test` holds, and says whether there were any. */
  removeIf(run: Run, test: (item: Value) => boolean): boolean {
    const cursor = this.cursor(run);
    let changed = false;
    for (let item = cursor.next(run); item !== undefined; item = cursor.next(run)) {
      run.charge(1);
      if (!test(item)) continue;
      cursor.remove(run);
      changed = true;
    }
    return changed;
  }

  removeAll(run: Run, other: Collection): boolean {
    // A set finds its own items quickly, which the other collection may not.
    const asksOther = this.kind !== 'set' || (other.kind !== 'list' && other.size(run) >= this.size(run));
    if (asksOther) return this.removeIf(run, (item) => other.contains(run, item));
    return other.toArray(run).filter((item) => this.remove(run, item)).length > 0;
  }

  clear(_run: Run): void {
    throw unchangeable(this);
  }

  print(run: Run): string {
    const parts: string[] = [];
    const self = this.storage ?? this;
    this.forEach(run, (item) => {
      parts.push(paidPart(run, item === this || item === self ? '(this Collection)' : run.print(item)));
    });
    return `[${parts.join(', ')}]`;
  }

  /** The container by which the host knows this collection. */
  protected get storage(): object | null {
    return null;
  }
}

/** Pays for `text` as one of many parts that will be joined. */
export function paidPart(run: Run, text: string): string {
  run.charge(2);
  run.touch(text);
  run.allocateText(text.length + 2);
  return text;
}

export function unchangeable(value: Builtin): Fault {
  return failure(`this ${value.kind} cannot be changed`);
}
