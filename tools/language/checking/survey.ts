// From a source to its types and problems.
import { analyze } from '../../../compiler/analysis/analyze.js';
import type { Program } from '../../../compiler/bytecode/program.js';
import type { Compilation } from '../../../compiler/compile.js';
import type { Source } from '../../../compiler/source.js';
import { parse } from '../../../compiler/syntax/parse.js';
import type { Expression, Lambda, Statement } from '../../../compiler/syntax/tree.js';
import { createException } from '../../../runtime/errors/exception.js';
import { isStackOverflow } from '../../../runtime/errors/fault.js';
import type { Value } from '../../../runtime/values/value.js';
import { changeSettings } from '../../../vm/engine/options.js';
import { optionsOf } from '../../../vm/run/pragmas.js';
import { type Library, remember } from '../engine/library.js';
import { orAny, type Type } from '../types/type.js';
import { union } from '../types/union.js';
import { Changes } from './changes.js';
import { typeOfExpression } from './expressions.js';
import { Findings } from './findings.js';
import { resultsOf, typeOfStatement } from './statements.js';
import { Variables } from './variables.js';
import { type Observer, type Result, Walk } from './walk.js';

/** After so many walks, types that still grow are given up. */
const MOST_WALKS = 3;

class TreeWalk extends Walk {
  expression(node: Expression): Type {
    return orAny(typeOfExpression(this, node));
  }

  statement(node: Statement): Type {
    return typeOfStatement(this, node);
  }

  lambda(node: Lambda, given: readonly Type[], isCalled: boolean): Type {
    const { results, doubts, isCertain } = this;
    if (!isCalled || !isCertain) this.doubts++;
    const type = union(resultsOf(this, node, given).map((result) => result.type));
    this.doubts = doubts;
    this.results = results;
    return orAny(type);
  }
}

export interface Request {
  readonly library: Library;
  readonly context: Type;
  readonly compilation: Compilation;
}

/** Throws what compiling would. Gives the last walk, and the script's results. `observe` hears of each walk in turn. */
export function survey(source: Source, request: Request, observe?: Observer): [Walk, Result[]] {
  const { limits } = request.compilation;
  if (source.length > limits.sourceLength) throw source.excess('sourceLength', limits, limits.sourceLength);
  try {
    return walkUntilSettled(source, request, observe);
  } catch (thrown) {
    if (!isStackOverflow(thrown)) throw thrown;
    throw createException('limit', 'the source nests too deep for the JavaScript stack', { limit: 'nesting' });
  }
}

function walkUntilSettled(
  source: Source,
  { library, context, compilation }: Request,
  observe?: Observer,
): [Walk, Result[]] {
  const { form, parameters } = compilation;
  const { main, pragmas } = analyze(source, parse(source, form, parameters, compilation).body, parameters, compilation);
  const own = pragmas.length === 0 ? null : optionsOf({ pragmas } as Partial<Program> as Program, 'default');
  const settings = changeSettings(library.environment.settings, own);
  const [findings, variables, changes] = [new Findings(source), new Variables(), new Changes(settings.readOnly)];
  const byKey = new Map<string, Value[]>();
  for (const { key, value } of pragmas) remember(byKey, key, () => []).push(value);
  for (let count = 1; ; count++) {
    const walk = new TreeWalk({ library, settings, pragmas: byKey, context, findings, variables, changes, observe });
    const results = resultsOf(walk, main, []);
    if (!variables.isStale && !changes.isStale) return [walk, results];
    findings.problems = [];
    variables.hasGivenUp = count >= MOST_WALKS;
    variables.restart();
    changes.restart();
  }
}
