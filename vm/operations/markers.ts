// Values that only instructions handle. Crafted bytecode can hand them to anything, so each is harmless as a value.
import { Builtin, type Value } from '../../runtime/values/value.js';

class Marker extends Builtin {
  get kind(): string {
    return 'object';
  }

  print(): string {
    return 'null';
  }

  toHost(): unknown {
    return null;
  }
}

/** What a local holds until it is set. */
export const UNSET = new Marker();

/** A local that functions share, under the feature `referenceCapture`. */
export class Cell extends Marker {
  constructor(public value: Value) {
    super();
  }
}

/** `a.b` in `a.b.c = 1` or `a.b.c()`, when it names nothing: its member is the antish variable `a.b.c`. */
export class NamePrefix extends Marker {
  constructor(
    readonly prefix: string,
    /** Only a path that says it assigns may do so, since the loader checks that against the features. */
    readonly isAssignable: boolean,
  ) {
    super();
  }
}
