import { type Action, type Diagnostic, forEachDiagnostic, linter, lintKeymap } from '@codemirror/lint';
import type { Extension } from '@codemirror/state';
import { type EditorView, keymap } from '@codemirror/view';
import type { CheckOptions, JexlLanguage, Problem } from '../language/index.js';

/** Milliseconds without typing before a check. */
const PAUSE = 300;

export function diagnostics(language: JexlLanguage, options: CheckOptions): Extension {
  return [
    linter(({ state }) => language.check(state.doc.toString(), options).map(diagnosticOf), { delay: PAUSE }),
    keymap.of([...lintKeymap, { key: 'Mod-.', run: fixAtCursor }]),
  ];
}

function diagnosticOf({ severity, message, from, to, fix }: Problem): Diagnostic {
  return { severity, message, from, to, actions: fix === undefined ? [] : [actionOf(fix)] };
}

function actionOf(insert: string): Action {
  return {
    name: insert === '' ? 'Remove' : `Change to ${insert}`,
    apply(view, from, to) {
      if (view.state.readOnly) return;
      view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length }, userEvent: 'input' });
      view.focus();
    },
  };
}

function fixAtCursor(view: EditorView): boolean {
  const { head } = view.state.selection.main;
  let fix: (() => void) | undefined;
  forEachDiagnostic(view.state, ({ actions: [action] = [] }, from, to) => {
    if (action !== undefined && from <= head && head <= to) fix ??= () => action.apply(view, from, to);
  });
  fix?.();
  return fix !== undefined;
}
