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
