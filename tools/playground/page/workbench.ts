// The editors of the source, the rules and the context, and what a run draws on them.
import { json } from '@codemirror/lang-json';
import { lineNumbers, placeholder } from '@codemirror/view';
import { jexl } from 'jexl-vm/codemirror';
import { JexlLanguage } from 'jexl-vm/language';
import type { JsonSchema } from 'jexl-vm/rules';
import { createEngine } from '../shared/engines.js';
import type { Ended, Job, RulesOutcome, SourceOutcome } from '../shared/messages.js';
import { BytecodeView, followCursor } from './bytecode.js';
import { byId } from './dom.js';
import { createEditor, replaceText, setLanguage, textOf, underline } from './editors.js';
import { beyondCompiling, listProblems } from './problems.js';
import { describeFailure, describeMatches, describeReasons, describeValue } from './result.js';
import { RuleTable } from './table.js';
import { colourTemplate } from './template.js';
import { drawVerdicts, verdictsField } from './verdicts.js';

type Texts = Pick<Job, 'source' | 'rules' | 'context'>;

export class Workbench {
  readonly bytecode: BytecodeView;
  private readonly source;
  private readonly context;
  private readonly table;
  private language!: JexlLanguage;
  /** What `language` was made from. A new one closes the list of completions, so it is made only when this changes. */
  private setup = '';

  constructor(onEdit: () => void) {
    this.source = createEditor(byId('source'), 'Source', onEdit, [
      lineNumbers(),
      placeholder('Try 6 * 7'),
      verdictsField,
      followCursor((line) => this.bytecode.selectLine(line)),
    ]);
    this.context = createEditor(byId('context'), 'Context', onEdit, [
      lineNumbers(),
      placeholder('{ "name": "value" }'),
      json(),
    ]);
    this.table = new RuleTable(onEdit);
    this.bytecode = new BytecodeView(this.source);
  }

  get texts(): Texts {
    return { source: textOf(this.source), rules: this.table.rules, context: textOf(this.context) };
  }

  /** What is left out stays as it is. */
  write({ source, rules, context }: Partial<Texts>): void {
    this.clear();
    if (source !== undefined) replaceText(this.source, source);
    if (context !== undefined) replaceText(this.context, context);
    if (rules !== undefined) this.table.rules = rules;
  }

  configure({ engine, form }: Job, schema?: JsonSchema): void {
    const setup = JSON.stringify([engine, form, schema]);
    if (setup === this.setup) return;
    this.setup = setup;
    this.language = new JexlLanguage(createEngine(engine), { schema });
    const support = jexl(this.language, { expression: form === 'expression' });
    setLanguage(this.source, form === 'template' ? colourTemplate(support.language) : support);
    this.table.setLanguage(jexl(this.language));
  }

  format(): void {
    replaceText(this.source, this.language.format(textOf(this.source)));
  }

  /** Draws the end of a run on the editors, and gives what the result's panel should say. */
  show({ outcome, contextFailure }: Ended): HTMLElement[] {
    underline(this.context, contextFailure);
    const parts = outcome.view === 'source' ? this.showSource(outcome) : this.showRules(outcome);
    return [...parts, ...describeFailure(contextFailure)];
  }

  /** Takes away what an earlier run drew. */
  clear(): void {
    drawVerdicts(this.source);
    this.table.clear();
  }

  private showSource(outcome: SourceOutcome): HTMLElement[] {
    const { problems, failure, verdicts } = outcome;
    // The editor has underlined what could be foreseen.
    underline(this.source, problems.some(({ severity }) => severity === 'error') ? undefined : failure);
    drawVerdicts(this.source, verdicts);
    return [
      ...describeValue(outcome),
      ...describeFailure(failure),
      ...listProblems(this.source, beyondCompiling(problems)),
      ...describeReasons(outcome),
    ];
  }

  private showRules(outcome: RulesOutcome): HTMLElement[] {
    this.table.show(outcome);
    return outcome.usage === undefined ? [] : describeMatches(outcome.rules);
  }
}
