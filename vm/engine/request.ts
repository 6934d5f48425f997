import type { Context } from '../../runtime/context/context.js';
import { OBJECT, type OptionRule, SIGNAL } from '../../runtime/errors/check-options.js';
import type { JexlLimits, LimitName } from '../../runtime/errors/limits.js';
import type { JexlOptions } from '../../runtime/values/settings.js';

/** Everything that one run can be given. */
export interface RunRequest {
  /** The variables. Without one, the run has an empty context of its own. */
  readonly context?: Context | null;
  /** The values of the script's parameters. */
  readonly args?: readonly unknown[];
  /** What differs from the engine's limits. */
  readonly limits?: Partial<JexlLimits>;
  /** Cancels the run. */
  readonly signal?: AbortSignal;
  /** What differs from the engine's options. */
  readonly options?: Partial<JexlOptions>;
}

/** The outcome of a run, and what it used. */
export interface RunResult<T = unknown> {
  /** The script's result. */
  readonly value: T;
  /** What counts against `limits.steps`. */
  readonly steps: number;
  /** Estimated bytes allocated. */
  readonly memory: number;
}

/** @internal The entries of `limits` and `options` are checked where the run begins. */
export const REQUEST: Readonly<Record<keyof RunRequest, OptionRule>> = {
  context: { expected: 'an object', accepts: (value) => value === null || OBJECT.accepts(value) },
  args: { expected: 'an array', accepts: Array.isArray },
  limits: OBJECT,
  signal: SIGNAL,
  options: OBJECT,
};

/** @internal Whether it is the usual one: a context, and sound limits of which the first `steps` reach none. */
export function isSimpleRequest(request: RunRequest, steps: number): boolean {
  if (typeof request !== 'object' || request === null) return false;
  for (const name in request) if (name !== 'context' && name !== 'limits') return false;
  const { limits } = request;
  if (limits === undefined) return true;
  if (typeof limits !== 'object' || limits?.constructor !== Object) return false;
  for (const name in limits) {
    const limit = limits[name as LimitName]!;
    if ((name !== 'steps' && name !== 'memory' && name !== 'depth') || !Number.isSafeInteger(limit)) return false;
    if (limit < (name === 'steps' ? steps : 0)) return false;
  }
  return true;
}
