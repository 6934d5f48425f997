// The rule set: a row of editors for each rule, which lights up when the rule matches.
import { type Extension, Transaction } from '@codemirror/state';
import { type EditorView, placeholder } from '@codemirror/view';
import type { Rule, RuleOutcome, RulesOutcome } from '../shared/messages.js';
import { button, byId, element, LONGEST_INPUT } from './dom.js';
import { createEditor, setLanguage, textOf } from './editors.js';
import { beyondCompiling, listProblems } from './problems.js';

/** Each has two editors, which a page can afford only so many of. */
export const MOST_RULES = 50;

const CELLS = ['when', 'then'] as const;
const HINTS = { when: 'a condition', then: 'a value' };

class Row {
  readonly dom: HTMLElement;
  readonly cells: Record<'when' | 'then', EditorView>;
  private readonly id = Object.assign(element('input', 'id'), {
    ariaLabel: 'Id',
    spellcheck: false,
    maxLength: LONGEST_INPUT,
  });
  private readonly status = element('p', 'status');
  private readonly notes = element('div', 'notes');

  constructor(rule: Rule, onEdit: () => void, onRemove: () => void) {
    const [when, then] = CELLS.map((cell) => element('div', `editor cell ${cell}`));
    this.cells = {
      when: createEditor(when, 'When', onEdit, placeholder(HINTS.when)),
      then: createEditor(then, 'Then', onEdit, placeholder(HINTS.then)),
    };
    for (const cell of CELLS)
      this.cells[cell].dispatch({
        changes: { from: 0, insert: rule[cell] },
        annotations: Transaction.addToHistory.of(false),
      });
    this.id.value = rule.id;
    this.id.addEventListener('input', onEdit);
    const remove = Object.assign(button('×', onRemove), { className: 'remove', ariaLabel: 'Remove the rule' });
    this.dom = element('li', 'rule', this.id, when, then, this.status, remove, this.notes);
  }

  get rule(): Rule {
    return { id: this.id.value, when: textOf(this.cells.when), then: textOf(this.cells.then) };
  }

  show({ id, problems, error, value }: RuleOutcome, hasRun: boolean): void {
    const [result, status] =
      error !== undefined
        ? ['broken', '! error']
        : value !== undefined
          ? ['passed', `✓ ${value}`]
          : ['skipped', hasRun ? '– no match' : '– not run'];
    this.dom.dataset.result = result;
    this.dom.ariaLabel = `Rule ${id}`;
    this.status.replaceChildren(element('span', `badge ${result}`, status));
    this.notes.replaceChildren(
      ...(error === undefined ? [] : [element('p', 'failure', error)]),
      ...CELLS.flatMap((cell) => listProblems(this.cells[cell], beyondCompiling(problems[cell]))),
    );
  }

  remove(): void {
    for (const cell of CELLS) this.cells[cell].destroy();
    this.dom.remove();
  }
}

export class RuleTable {
  private rows: Row[] = [];
  private language: Extension = [];

  constructor(private readonly onEdit: () => void) {
    byId('add').addEventListener('click', () => this.addNew());
  }

  get rules(): Rule[] {
    return this.rows.map(({ rule }) => rule);
  }

  set rules(rules: readonly Rule[]) {
    for (const row of this.rows) this.remove(row);
    for (const rule of rules) this.add(rule);
  }

  setLanguage(language: Extension): void {
    this.language = language;
    for (const { cells } of this.rows) for (const cell of CELLS) setLanguage(cells[cell], language);
  }

  show({ rules, usage }: RulesOutcome): void {
    this.rows.forEach((row, index) => row.show(rules[index], usage !== undefined));
  }

  clear(): void {
    for (const row of this.rows) row.show({ id: row.rule.id, problems: { when: [], then: [] } }, false);
  }

  private addNew(): void {
    if (this.rows.length >= MOST_RULES) return;
    const taken = new Set(this.rules.map(({ id }) => id));
    let number = this.rows.length + 1;
    while (taken.has(`rule-${number}`)) number++;
    this.add({ id: `rule-${number}`, when: '', then: '' }).cells.when.focus();
    this.onEdit();
  }

  private add(rule: Rule): Row {
    const row: Row = new Row(rule, this.onEdit, () => {
      this.remove(row);
      // Else the focus would be lost with the row.
      byId('add').focus();
      this.onEdit();
    });
    for (const cell of CELLS) setLanguage(row.cells[cell], this.language);
    byId('rules').append(row.dom);
    this.setRows([...this.rows, row]);
    return row;
  }

  private remove(row: Row): void {
    row.remove();
    this.setRows(this.rows.filter((other) => other !== row));
  }

  private setRows(rows: Row[]): void {
    this.rows = rows;
    byId('add').ariaDisabled = String(rows.length >= MOST_RULES);
  }
}
