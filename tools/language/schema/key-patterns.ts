// `patternProperties` run on the engine's own metered patterns, since RegExp could backtrack for ever.
import { STANDARD_OPERATORS } from '../../../runtime/arithmetic/standard.js';
import { DEFAULT_LIMITS } from '../../../runtime/errors/limits.js';
import { programOf } from '../../../runtime/regex/pattern.js';
import type { Program } from '../../../runtime/regex/program.js';
import { BasicRun } from '../../../runtime/run/basic-run.js';
import { DEFAULT_SETTINGS } from '../../../runtime/values/settings.js';

const COMPILING = { ...DEFAULT_LIMITS, steps: 200_000 };
const MATCHING = { ...DEFAULT_LIMITS, steps: 20_000 };

export class KeyPatterns {
  /** Null for one that has failed, and is not tried again. */
  private readonly programs = new Map<string, Program | null>();

  /** Whether the pattern is found in the key; undefined if there is no telling. */
  test(pattern: string, key: string): boolean | undefined {
    const { programs } = this;
    const runWithin = (limits: typeof MATCHING): BasicRun => new BasicRun(limits, DEFAULT_SETTINGS, STANDARD_OPERATORS);
    try {
      if (!programs.has(pattern))
        programs.set(pattern, programOf(runWithin(COMPILING), `(?s:.*)(?:${pattern})(?s:.*)`));
      return programs.get(pattern)?.test(runWithin(MATCHING), key);
    } catch {
      programs.set(pattern, null);
      return undefined;
    }
  }
}
