import type { PlainObject } from './kinds.js';
import { Builtin, type Run, type Value } from './value.js';

/** A function written in a script. */
export abstract class Callable extends Builtin {
  get kind(): string {
    return 'function';
  }

  abstract call(run: Run, args: readonly Value[]): Value;

  print(): string {
    return 'function';
  }
}

/**
 * What a library method gives in place of its result if it calls a script's function. The VM makes the calls, so that
 * they need no JavaScript stack and can wait: `next`, the call, `take`, and so on until `next` says no; then `result`.
 */
export abstract class Dialogue extends Builtin {
  /** The arguments of the call that `next` has announced. */
  first: Value = null;
  second: Value = null;
  third: Value = null;
  /** One of them that was just found to be plain data, which the callee then need not find out again. */
  plainArgument: PlainObject | null = null;

  constructor(readonly callback: Callable) {
    super();
  }

  /** Sets the arguments, or says that no more calls are needed. If it meets a promise, it is asked again later. */
  abstract next(run: Run): boolean;

  abstract take(run: Run, answer: Value): void;

  abstract result(run: Run): Value;

  /** Names the method in a failure of the three above. */
  explain(thrown: unknown): unknown {
    return thrown;
  }

  /** Holds it to its end, on the JavaScript stack. */
  hold(run: Run): Value {
    try {
      while (this.next(run)) this.take(run, this.callback.call(run, [this.first, this.second, this.third]));
      return this.result(run);
    } catch (thrown) {
      throw this.explain(thrown);
    }
  }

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
