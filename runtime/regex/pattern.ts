import { Handle } from '../host/handle.js';
import { isRegExp } from '../platform/realms.js';
import { Builtin, type Run, type Value } from '../values/value.js';
import { compile, compileHost } from './compile.js';
import type { Program } from './program.js';

/** A regular expression in Java's syntax. It holds only text, so that runs and engines can share it. */
export class Pattern extends Builtin {
  constructor(
    readonly source: string,
    /** The source with the flags of `Pattern.compile` written into it. */
    readonly flagged = source,
  ) {
    super();
  }

  get kind(): string {
    return 'pattern';
  }

  print(): string {
    return this.source;
  }

  override get survivesHost(): boolean {
    return true;
  }

  toHost(): unknown {
    return new PatternHandle(this);
  }
}

class PatternHandle extends Handle {
  override toString(): string {
    return (Handle.open(this) as Pattern).source;
  }
}

export function isPattern(value: Value): value is Pattern | RegExp {
  return value instanceof Pattern || isRegExp(value);
}

export function programOf(run: Run, pattern: string | Pattern | RegExp): Program {
  if (typeof pattern === 'string') return compile(run, pattern);
  return pattern instanceof Pattern ? compile(run, pattern.flagged) : compileHost(run, pattern);
}

/** Whether all of `text` matches; undefined unless `pattern` is a string, a Pattern or a host's RegExp. */
export function matchesWhole(run: Run, pattern: Value, text: string): boolean | undefined {
  if (typeof pattern !== 'string' && !isPattern(pattern)) return undefined;
  run.touch(text);
  return programOf(run, pattern).test(run, text);
}
