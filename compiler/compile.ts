import { createException } from '../runtime/errors/exception.js';
import { isStackOverflow } from '../runtime/errors/fault.js';
import { analyze } from './analysis/analyze.js';
import { type Program, scopingOf } from './bytecode/program.js';
import type { NewBuilder } from './emit/builder.js';
import { emitProgram } from './emit/emit.js';
import { RESTRICTION_NAMES } from './features.js';
import type { Source } from './source.js';
import { literalNode } from './syntax/build.js';
import type { SyntaxOptions } from './syntax/literals.js';
import { type Form, parse, type Parsed } from './syntax/parse.js';
import type { Statement } from './syntax/tree.js';

export interface Compilation extends SyntaxOptions {
  readonly form: Form;
  readonly parameters: readonly string[];
  readonly escaping: Program['escaping'];
  /** For a tool that wants to know which code each node becomes. */
  readonly newBuilder?: NewBuilder;
}

/** `choose` sees the tree between parsing and analysis, and gives the statements to compile. */
export function compile(
  source: Source,
  options: Compilation,
  choose?: (parsed: Parsed) => readonly Statement[],
): Program {
  const { limits, form, parameters } = options;
  if (source.length > limits.sourceLength) throw source.excess('sourceLength', limits, limits.sourceLength);
  try {
    const parsed = parse(source, form, parameters, options);
    return translate(
      source,
      choose?.(parsed) ?? (form === 'template' ? withoutValue(parsed.body) : parsed.body),
      options,
    );
  } catch (thrown) {
    // Only a host that has raised `limits.nesting`, or that calls with little stack left, gets this far.
    if (!isStackOverflow(thrown)) throw thrown;
    throw createException('limit', 'the source nests too deep for the JavaScript stack', { limit: 'nesting' });
  }
}

/** `${jexl:include(template)}` must add nothing to what that template writes. */
function withoutValue(body: readonly Statement[]): readonly Statement[] {
  const last = body.at(-1);
  return last === undefined || (last.type === 'text' && last.form === 'output')
    ? body
    : [...body, literalNode(null, last.at)];
}

function translate(source: Source, body: readonly Statement[], options: Compilation): Program {
  const { form, parameters, features, escaping } = options;
  const { main, pragmas, variables, used } = analyze(source, body, parameters, options);
  const { constants, routines } = emitProgram(main, features.referenceCapture, escaping !== 'none', options.newBuilder);
  return {
    kind: form === 'expression' ? 'script' : form,
    escaping,
    scoping: scopingOf(features),
    features: RESTRICTION_NAMES.filter((feature) => used.has(feature)),
    constants,
    routines,
    pragmas,
    variables: variables.paths,
    source,
    compiledUnder: features,
  };
}
