// What the source and the rules have in common.
import { JexlException } from 'jexl-vm';
import type { Compiled, Ended, Failure } from '../shared/messages.js';
import { abridge } from './show.js';

export interface Task {
  readonly compiled?: Compiled;
  /** Runs, if there is a context. Each run reads its own, since a script of Java's engine may change it. */
  readonly finish: (context?: () => object) => Ended['outcome'];
}

export function attempt<T>(make: () => T): { readonly value?: T; readonly failure?: Failure } {
  try {
    return { value: make() };
  } catch (thrown) {
    if (!(thrown instanceof JexlException)) throw thrown;
    const { kind, detail, message, info, limit } = thrown;
    const title = `${kind[0].toUpperCase()}${kind.slice(1)} error`;
    const { line, column } = info;
    return { failure: { title, detail: abridge(detail), message: abridge(message), line, column, limit } };
  }
}
