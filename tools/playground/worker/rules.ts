import type { JexlEngine, JexlScript } from 'jexl-vm';
import type { JexlLanguage } from 'jexl-vm/language';
import { RuleSet } from 'jexl-vm/rules';
import type { Job, Rule, RuleOutcome, RulesOutcome } from '../shared/messages.js';
import { abridge, showInLine } from './show.js';
import { attempt, type Task } from './task.js';

const LONGEST_VALUE = 120;
const LONGEST_ERROR = 400;

interface CompiledRule {
  readonly id: string;
  readonly when: JexlScript;
  readonly then?: JexlScript;
}

/** A row that does not compile is left out of the set, so that the others still run. */
export function prepareRules({ rules }: Job, jexl: JexlEngine, language: JexlLanguage): Task {
  const sound = new Map<number, CompiledRule>();
  const rows = rules.map((rule, index): RuleOutcome => {
    const { id, when, then } = rule;
    const row = { id, problems: { when: language.check(when), then: language.check(then) } };
    if (when.trim() === '') return row;
    if (rules.findIndex((other) => other.id === id) < index) return { ...row, error: 'an earlier rule has this id' };
    const { value, failure } = attempt(() => compile(rule, jexl));
    if (value !== undefined) sound.set(index, value);
    return { ...row, error: failure?.detail };
  });
  const set = new RuleSet(jexl, [...sound.values()]);

  function run(context: object): Omit<RulesOutcome, 'view'> {
    const { matches, errors, ...usage } = set.run({ context });
    const results = new Map<string, Partial<RuleOutcome>>([
      ...matches.map(({ id, value }) => [id, { value: showInLine(value, LONGEST_VALUE) }] as const),
      ...errors.map(({ id, error }) => [id, { error: abridge(error.detail, LONGEST_ERROR) }] as const),
    ]);
    return { rules: rows.map((row, index) => (sound.has(index) ? { ...row, ...results.get(row.id) } : row)), usage };
  }

  return {
    compiled: { listing: [...sound.values()].map(listingOf).join('\n'), bytes: set.toBytes().slice() },
    finish: (context) => ({ view: 'rules', rules: rows, ...(context && run(context())) }),
  };
}

function compile({ id, when, then }: Rule, jexl: JexlEngine): CompiledRule {
  return { id, when: jexl.createScript(when), then: then.trim() === '' ? undefined : jexl.createScript(then) };
}

function listingOf(rule: CompiledRule): string {
  return (['when', 'then'] as const)
    .flatMap((cell) => (rule[cell] ? `${JSON.stringify(rule.id)} ${cell}: ${rule[cell].disassemble()}` : []))
    .join('\n');
}
