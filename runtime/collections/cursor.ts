import { failure, type Fault } from '../errors/fault.js';
import { Handle } from '../host/handle.js';
import { Builtin, type Run, type Value } from '../values/value.js';

/** A position in a collection: what a `for` loop walks, and what a script knows as an iterator. */
export abstract class Cursor extends Builtin {
  get kind(): string {
    return 'iterator';
  }

  abstract hasNext(run: Run): boolean;

  /** The next item, or undefined at the end. */
  abstract next(run: Run): Value | undefined;

  /** Removes the item that `next` gave last. */
  remove(_run: Run): void {
    throw failure('this iterator cannot remove');
  }

  /** Says that no more items are wanted. A host's iterator may answer with a promise. */
  close(): unknown {
    return undefined;
  }

  print(): string {
    return 'iterator';
  }

  toHost(): unknown {
    return new Handle(this);
  }
}

export function changedWhileWalked(): Fault {
  return failure('the collection changed while it was being walked');
}

export function nothingToRemove(): Fault {
  return failure('call next() before each remove()');
}
