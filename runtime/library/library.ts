import type { JavaClass } from './method.js';

/** Classes and functions for scripts, which an entry of this package offers for the option `libraries`. It is opaque. */
export class JexlLibrary {
  /** Keeps other objects from passing for one. */
  declare private readonly isLibrary: true;

  /** @internal A class with the name of one that is there already adds its rows to that, and they are tried first. */
  constructor(
    /** @internal */
    readonly classes: readonly JavaClass[],
  ) {}
}
