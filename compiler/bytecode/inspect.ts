// What a host may ask about a program without running it.
import { STANDARD_OPERATORS } from '../../runtime/arithmetic/standard.js';
import { DEFAULT_LIMITS } from '../../runtime/errors/limits.js';
import { BasicRun } from '../../runtime/run/basic-run.js';
import { DEFAULT_SETTINGS } from '../../runtime/values/settings.js';
import { Op } from './opcodes.js';
import type { Program } from './program.js';

export function variablesOf({ variables }: Program, collectMode: number): string[][] {
  const paths = variables.map((path) => {
    const end = path.findIndex(({ mode }, index) => index > 0 && mode > collectMode);
    return path.slice(0, end < 0 ? undefined : end).map(({ name }) => name);
  });
  return [...new Map(paths.map((path) => [JSON.stringify(path), path])).values()];
}

export function functionsOf({ routines, constants }: Program): string[] {
  // Told apart by their constants first: a name may be long, and called often.
  const names = new Map<string, string>();
  for (const { code } of routines) {
    for (const { op, b, c } of code) {
      if (op === Op.CallName) names.set(`${c}`, constants[~c] as string);
      if (op === Op.CallNamespace) names.set(`${b}${c}`, `${constants[~b] as string}:${constants[~c] as string}`);
    }
  }
  return [...names.values()];
}

export function pragmasOf({ pragmas }: Program): Record<string, unknown> {
  const run = new BasicRun(
    { ...DEFAULT_LIMITS, steps: Infinity, memory: Infinity },
    DEFAULT_SETTINGS,
    STANDARD_OPERATORS,
  );
  const byKey = new Map<string, Set<unknown>>();
  for (const { key, value } of pragmas) byKey.set(key, (byKey.get(key) ?? new Set()).add(run.toHost(value)));
  return Object.fromEntries([...byKey].map(([key, values]) => [key, values.size === 1 ? [...values][0] : values]));
}
