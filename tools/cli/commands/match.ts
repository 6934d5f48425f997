import type { PlainObject } from '../../../runtime/values/kinds.js';
import type { RuleMatch } from '../../../vm/rules/index.js';
import { createEngine } from '../engine.js';
import type { Status } from '../failure.js';
import type { Flags } from '../flags.js';
import { checkOneStandardInput } from '../input.js';
import { toJson } from '../json/write.js';
import { warn } from '../output.js';
import { readRules } from '../rules/read.js';
import { Stats } from '../stats.js';
import { runOnData } from './execute.js';

/** A rule that fails is a warning, since the other rules' matches still stand. */
export async function match(path: string, flags: Flags & { readonly first?: boolean }): Promise<Status> {
  checkOneStandardInput([path, flags.context, flags.each]);
  let place: string | undefined;
  const logger = { warn: (message: string) => warn(place === undefined ? message : `${place}: ${message}`) };
  const engine = createEngine(flags, { logger });
  const set = await readRules(engine, path, flags);
  const stats = new Stats();

  function matchesOf(context: PlainObject): RuleMatch[] {
    const { matches, errors } = stats.measure(() => set.run({ context }));
    for (const { error } of errors) logger.warn(error.message);
    return matches;
  }

  function answer(context: PlainObject, record?: string): string {
    place = record;
    return `${toJson(engine, flags.first ? set.first(context) : matchesOf(context), flags.pretty ? 2 : 0)}\n`;
  }

  return runOnData(answer, flags, stats);
}
