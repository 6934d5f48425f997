import type { Builtin } from '../values/value.js';

/** The host form of a value that JavaScript has no match for. All the host can do with it is hand it back. */
export class Handle {
  readonly #value: Builtin;

  constructor(value: Builtin) {
    this.#value = value;
  }

  static open(handle: Handle): Builtin {
    return handle.#value;
  }

  get [Symbol.toStringTag](): string {
    return this.#value.kind;
  }
}
