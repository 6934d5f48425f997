import type { EditorView } from '@codemirror/view';
import type { Problem } from 'jexl-vm/language';
import { button, element } from './dom.js';

const MOST_LISTED = 10;

/** What `check` found in the editor's present text, each with its fix as a button. */
export function listProblems(view: EditorView, problems: readonly Problem[]): HTMLElement[] {
  const { doc } = view.state;
  const items = problems.slice(0, MOST_LISTED).map(({ severity, message, from, to, fix }) => {
    const label = element('b', '', severity === 'error' ? 'Error:' : 'Warning:');
    const item = element('li', severity, element('span', '', label, ' ', message));
    if (fix === undefined) return item;
    const apply = (): void => {
      // After an edit the offsets are stale, and a new list is on its way.
      if (view.state.doc !== doc) return;
      view.dispatch({ changes: { from, to, insert: fix }, selection: { anchor: from + fix.length } });
      view.focus();
    };
    item.append(button(fix === '' ? 'Remove' : `Change to ${fix}`, apply));
    return item;
  });
  if (problems.length > MOST_LISTED) items.push(element('li', '', `… and ${problems.length - MOST_LISTED} more`));
  return items.length === 0 ? [] : [element('ul', 'problems', ...items)];
}

/** Those that say more than the failure to compile, which is shown anyway. */
export function beyondCompiling(problems: readonly Problem[]): Problem[] {
  return problems.filter(({ code, fix }) => fix !== undefined || !['syntax', 'feature'].includes(code));
}
