// The source is compiled with marks between its instructions, linked with probes at those marks, and run once as any script is.
import type { Program } from '../../../compiler/bytecode/program.js';
import { compile } from '../../../compiler/compile.js';
import { Spans } from '../../../compiler/syntax/spans.js';
import type { Context } from '../../../runtime/context/context.js';
import { checkArgument, OBJECT, STRING } from '../../../runtime/errors/check-options.js';
import { JexlException } from '../../../runtime/errors/exception.js';
import type { JexlEngine } from '../../../vm/engine/engine.js';
import { Executable } from '../../../vm/engine/executable.js';
import type { ScriptRun } from '../../../vm/run/script-run.js';
import { inEitherForm } from '../tree/read.js';
import { Examiner } from './findings.js';
import { Survey } from './marking.js';
import { insertProbes } from './probes.js';
import type { Explanation, Part } from './public.js';
import { reasonsFor } from './reasons.js';
import { Recorder } from './recorder.js';
import { summarize, summarizeFailure } from './summary.js';
import { Keeper } from './values.js';

type Outcome = Pick<Explanation, 'value' | 'error' | 'steps'>;

export function explain(engine: JexlEngine, text: string, context?: Context | null): Explanation {
  checkArgument('the source', text, STRING);
  checkArgument('the context', context ?? {}, OBJECT);
  const source = engine.sourceOf(text, {});
  let survey!: Survey;
  let program: Program;
  let executable: Executable;
  let run: ScriptRun;
  try {
    program = inEitherForm((form) => {
      survey = new Survey();
      return compile(source, { ...engine.compilation(form, {}), newBuilder: survey.newBuilder });
    });
    executable = new Executable(program, engine.environment, { isFleeting: true }).for(context);
    run = executable.begin(context, {});
  } catch (thrown) {
    return unstarted(text, failure(thrown));
  }
  const keeper = new Keeper(run);
  const { listen } = new Recorder(run, program.constants, keeper);
  run.program.routines.forEach((routine, index) => insertProbes(routine, survey.routines[index], listen));
  const outcome = finish(executable, run);

  const [shift, spans] = [text.length - source.length, new Spans(source.text!)];
  const examiner = new Examiner({ text, shift, spans, keeper, booleanLogical: run.settings.booleanLogical });
  const whole = examiner.examine(survey.root, survey.root.enteredAt === 0);
  const { value, error } = outcome;
  const root = whole.part.parts.length === 1 ? whole.part.parts[0] : whole.part;
  Object.defineProperty(root, 'value', { value, writable: true });
  if (error !== undefined) return explanation(outcome, root, [], () => summarizeFailure(error, whole));
  const reasons = reasonsFor(whole);
  const parts = reasons.map(({ part }) => part);
  return explanation(outcome, root, parts, () => summarize(value, whole, reasons));
}

function finish(executable: Executable, run: ScriptRun): Outcome {
  try {
    return { value: executable.complete(run, []), error: undefined, steps: run.steps };
  } catch (thrown) {
    return failure(thrown);
  }
}

function failure(thrown: unknown): Outcome {
  if (!(thrown instanceof JexlException)) throw thrown;
  return { value: undefined, error: thrown, steps: thrown.steps };
}

function unstarted(text: string, outcome: Outcome): Explanation {
  const root = { text, from: 0, to: text.length, value: undefined, skipped: true, parts: [] };
  return explanation(outcome, root, [], () => summarizeFailure(outcome.error!, null));
}

/** `toString` is not enumerable, so that a copy of the rest is plain data. */
function explanation(outcome: Outcome, root: Part, reasons: Part[], toString: () => string): Explanation {
  return Object.defineProperty({ ...outcome, root, reasons }, 'toString', { value: toString });
}
