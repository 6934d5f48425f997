import { RE2JS } from 're2js';
import { failure } from '../errors/fault.js';
import { Handle } from '../host/handle.js';
import { Builtin, type Run, type Value } from '../values/value.js';

/** A regular expression in Java's syntax. It holds only its source, so that runs and engines can share it. */
export class Pattern extends Builtin {
  constructor(readonly source: string) {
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

/** Whether all of `text` matches; undefined unless `pattern` is a string, a Pattern or a host's RegExp. */
export function matchesWhole(run: Run, pattern: Value, text: string): boolean | undefined {
  if (pattern instanceof RegExp) return new RegExp(`^(?:${pattern.source})$`, pattern.flags).test(text);
  const source = pattern instanceof Pattern ? pattern.source : pattern;
  if (typeof source !== 'string') return undefined;
  const reason = checkPattern(source, run.settings.regex);
  if (reason !== undefined) throw failure(reason);
  run.scan(text);
  return RE2JS.matches(source, text);
}

/** Why a pattern is refused, if it is. */
export function checkPattern(source: string, _mode: 'linear' | 'native'): string | undefined {
  try {
    RE2JS.compile(source);
    return undefined;
  } catch (thrown) {
    return (thrown as Error).message;
  }
}
