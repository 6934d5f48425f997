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
  const engine = createEngine(flags);
  const set = await readRules(engine, path, flags);
  const stats = new Stats();

  function matchesOf(context: PlainObject, place: string | undefined): RuleMatch[] {
    const { matches, errors } = stats.measure(() => set.run({ context }));
    for (const { error } of errors) warn(place === undefined ? error.message : `${place}: ${error.message}`);
    return matches;
  }

  const indent = flags.pretty ? 2 : 0;
  const answer = flags.first ? (context: PlainObject) => set.first(context) : matchesOf;
  return runOnData((context, place) => `${toJson(engine, answer(context, place), indent)}\n`, flags, stats);
}
