import { type Context, JexlEngine, JexlException, type JexlScript, UnifiedJEXL } from '../../../vm/index.js';
import { javaLibrary } from '../../../vm/java.js';
import { readContext } from '../../cli/json/read.js';
import { runToJson } from '../../cli/json/run.js';
import type { Ended, Job, Problem, Reply } from '../messages.js';

/** Laying out more text than this would hold up the page. */
const LONGEST_TEXT = 20_000;
const INDENT = 2;

/** Compiles the source and reads the context; and if both are sound, runs the one in the other. */
export function* answer(job: Job): Generator<Reply> {
  const problems: Problem[] = [];
  function attempt<T>(editor: Problem['editor'], make: () => T): T | null {
    try {
      return make();
    } catch (thrown) {
      problems.push(problemOf(editor, thrown));
      return null;
    }
  }
  const script = attempt('source', () => compile(job));
  const context = attempt('context', () => (job.context.trim() === '' ? {} : readContext(job.context)));
  const compiled = script && { listing: script.disassemble(), bytes: script.toBytes().slice() };
  yield { type: 'checked', compiled, problems };
  if (script === null || context === null) return;
  yield { type: 'ended', outcome: attempt('source', () => run(script, context, job)) ?? problems[0] };
}

function compile({ form, source }: Job): JexlScript {
  // The policy forbids generated code, and even trying would log a violation.
  const jexl = new JexlEngine({ jit: false, libraries: [javaLibrary], namespaces: { math: 'java.lang.Math' } });
  if (form === 'template') return new UnifiedJEXL(jexl).createTemplate(source);
  return form === 'script' ? jexl.createScript(source) : jexl.createExpression(source);
}

function run(script: JexlScript, context: Context, { form, limits }: Job): Ended['outcome'] {
  const { json, ...usage } = runToJson(script, { context, limits, indent: INDENT });
  return { text: abridge(form === 'template' ? (JSON.parse(json) as string) : json), usage };
}

function problemOf(editor: Problem['editor'], thrown: unknown): Problem {
  if (!(thrown instanceof JexlException)) throw thrown;
  const { kind, detail, message, info, limit } = thrown;
  const title = editor === 'context' ? 'Error in the context' : `${kind[0].toUpperCase()}${kind.slice(1)} error`;
  return {
    editor,
    title,
    detail: abridge(detail),
    message: abridge(message),
    line: info.line,
    column: info.column,
    limit,
  };
}

function abridge(text: string): string {
  if (text.length <= LONGEST_TEXT) return text;
  return `${text.slice(0, LONGEST_TEXT)}\n… and ${(text.length - LONGEST_TEXT).toLocaleString('en')} more characters`;
}
