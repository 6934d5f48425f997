import { type JexlEngine, type JexlScript, UnifiedJEXL } from 'jexl-vm';
import type { JexlLanguage } from 'jexl-vm/language';
import type { Job, SourceOutcome } from '../shared/messages.js';
import { abridge, showInFull } from './show.js';
import { attempt, type Task } from './task.js';
import { verdictsOf } from './verdicts.js';

export function prepareSource(job: Job, jexl: JexlEngine, language: JexlLanguage): Task {
  const { form, source } = job;
  const { value: script, failure } = attempt(() => compile(job, jexl));
  const problems = form === 'template' ? [] : language.check(source, { expression: form === 'expression' });

  function run(script: JexlScript, context: () => object): Partial<SourceOutcome> {
    const { value: result, failure } = attempt(() => script.run({ context: context() }));
    if (result === undefined) return { failure, ...(failure?.limit === undefined && explain(context())) };
    const { value, ...usage } = result;
    return { value: form === 'template' ? abridge(value as string) : showInFull(value), usage, ...explain(context()) };
  }

  function explain(context: object): Partial<SourceOutcome> {
    if (form === 'template') return {};
    const tree = attempt(() => language.parse(source)).value;
    // `switch (a) {…} + 1` would be explained as two statements.
    if (form === 'expression' && tree?.type === 'script') return {};
    const explanation = language.explain(source, context);
    if (explanation.error?.kind === 'limit') return {};
    // The first line only gives the result, or the error.
    const lines = String(explanation).split('\n').slice(1);
    const hasReasons = explanation.error === undefined ? explanation.reasons.length > 0 : lines.length > 0;
    return {
      verdicts: tree && verdictsOf(tree, explanation.root, jexl.getArithmetic()),
      reasons: hasReasons ? lines : undefined,
    };
  }

  return {
    compiled: script && { listing: script.disassemble(), bytes: script.toBytes().slice() },
    finish: (context) => ({ view: 'source', problems, failure, ...(script && context && run(script, context)) }),
  };
}

function compile({ form, source }: Job, jexl: JexlEngine): JexlScript {
  if (form === 'template') return new UnifiedJEXL(jexl).createTemplate(source);
  return form === 'script' ? jexl.createScript(source) : jexl.createExpression(source);
}
