import type { Settings } from '../values/settings.js';
import type { Operators } from '../values/value.js';
import type { Gaps } from './absent.js';
import type { JavaClass, LibraryFunction } from './method.js';

/** @internal What a library makes of the language itself, in place of Java's answers. */
export interface Semantics {
  readonly operators: Operators;
  readonly settings: Partial<Settings>;
}

/** Classes and functions for scripts, which an entry of this package offers for the option `libraries`. It is opaque. */
export class JexlLibrary {
  /** Keeps other objects from passing for one. */
  declare private readonly isLibrary: true;

  /** @internal A class with the name of one that is there already adds its rows to that, and they are tried first. */
  constructor(
    /** @internal */
    readonly classes: readonly JavaClass[],
    /** @internal They win over the methods of classes, and over the functions of earlier libraries. */
    readonly functions: readonly LibraryFunction[] = [],
    /** @internal */
    readonly semantics?: Semantics,
    /** @internal In place of the core's. */
    readonly gaps?: Gaps,
  ) {}
}
