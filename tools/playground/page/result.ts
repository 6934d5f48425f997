import type { Problem, Usage } from '../messages.js';
import { byId, element } from './dom.js';
import { showUsage } from './limits.js';

export function showValue(text: string, usage: Usage): void {
  byId('result').replaceChildren(element('pre', text));
  showUsage(usage);
}

export function showProblems(problems: readonly Pick<Problem, 'title' | 'message' | 'limit'>[]): void {
  byId('result').replaceChildren(
    ...problems.flatMap(({ title, message }) => [element('h3', title), element('pre', message)]),
  );
  showUsage(undefined, problems[0].limit);
}

export function showNotice(text: string): void {
  byId('result').replaceChildren(element('p', text));
  showUsage();
}
