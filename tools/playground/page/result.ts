import type { Failure, RuleOutcome, SourceOutcome } from '../shared/messages.js';
import { element } from './dom.js';

export function describeFailure(failure?: Pick<Failure, 'title' | 'message'>): HTMLElement[] {
  return failure ? [element('h3', 'failure', failure.title), element('pre', '', failure.message)] : [];
}

export function describeValue({ value }: SourceOutcome): HTMLElement[] {
  if (value === undefined) return [];
  const isShort = value.length < 60 && !value.includes('\n');
  // In green, a null or a 0 would look like a rule that holds.
  const verdict = value === 'true' ? 'passed' : value === 'false' ? 'failed' : '';
  return [element('pre', `value ${isShort ? 'short' : ''} ${verdict}`, value)];
}

export function describeReasons({ reasons }: SourceOutcome): HTMLElement[] {
  if (reasons === undefined) return [];
  const items = reasons.map((line) => {
    const [claim, ...grounds] = line.split(/(?=, because )/);
    return element('li', '', claim, element('span', '', ...grounds));
  });
  return [element('div', 'reasons', element('h3', '', 'Why'), element('ul', '', ...items))];
}

export function describeMatches(rules: readonly RuleOutcome[]): HTMLElement[] {
  const matches = rules.filter(({ value }) => value !== undefined);
  const failed = rules.filter(({ error }) => error !== undefined).length;
  const count = `${matches.length} of ${rules.length} ${matches.length === 1 ? 'matches' : 'match'}`;
  const summary = element('pre', 'value short', failed === 0 ? count : `${count}, ${failed} in error`);
  if (matches.length === 0) return [summary];
  const [{ id, value }] = matches;
  return [summary, element('p', '', 'As a decision table, the first wins: ', element('code', '', `${id} → ${value}`))];
}
