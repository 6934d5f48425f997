// What all the editors of the page have in common.
import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, forceLinting, linter, nextDiagnostic } from '@codemirror/lint';
import { Compartment, type EditorState, type Extension, StateEffect, StateField } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { Failure } from '../shared/messages.js';

export const COLOURS = HighlightStyle.define([
  { tag: [tags.keyword, tags.annotation, tags.bool, tags.null], class: 'token-keyword' },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], class: 'token-function' },
  { tag: tags.propertyName, class: 'token-key' },
  { tag: [tags.string, tags.regexp], class: 'token-string' },
  { tag: tags.number, class: 'token-number' },
  { tag: tags.comment, class: 'token-comment' },
]);

// Tab is left unbound, so that it always moves on. Mod-Enter belongs to the page.
const KEYS = [
  ...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'),
  ...historyKeymap,
  { key: 'F8', run: nextDiagnostic },
];

const LANGUAGE = new Compartment();

const setFailure = StateEffect.define<readonly Diagnostic[]>();

const failureField = StateField.define<readonly Diagnostic[]>({
  create: () => [],
  update: (old, { effects, docChanged }) =>
    effects.find((effect) => effect.is(setFailure))?.value ?? (docChanged ? [] : old),
});

export function createView(parent: Element, label: string, extensions: Extension): EditorView {
  return new EditorView({
    parent,
    extensions: [extensions, keymap.of(KEYS), EditorView.contentAttributes.of({ 'aria-label': label })],
  });
}

export function createEditor(parent: Element, label: string, onEdit: () => void, extensions: Extension): EditorView {
  return createView(parent, label, [
    extensions,
    LANGUAGE.of([]),
    history(),
    bracketMatching(),
    closeBrackets(),
    keymap.of(closeBracketsKeymap),
    syntaxHighlighting(COLOURS),
    failureField,
    linter(({ state }) => state.field(failureField), {
      needsRefresh: ({ state, startState }) => state.field(failureField) !== startState.field(failureField),
    }),
    EditorView.lineWrapping,
    EditorView.updateListener.of(({ docChanged }) => {
      if (docChanged) onEdit();
    }),
  ]);
}

export function setLanguage(view: EditorView, language: Extension): void {
  view.dispatch({ effects: LANGUAGE.reconfigure(language) });
}

export function textOf(view: EditorView): string {
  return view.state.doc.toString();
}

/** One step of the editor's history, so that undoing brings back what was there. */
export function replaceText(view: EditorView, text: string): void {
  view.dispatch({
    changes: { from: 0, to: view.state.doc.length, insert: text },
    selection: { anchor: 0 },
    annotations: isolateHistory.of('full'),
  });
  view.scrollDOM.scrollTo(0, 0);
}

/** Underlines where a run failed, beside what the editor's language finds. */
export function underline(view: EditorView, failure?: Failure): void {
  view.dispatch({ effects: setFailure.of(failure?.line ? [diagnosticOf(view.state, failure)] : []) });
  forceLinting(view);
}

/** Covers the word or the character at the place; past the end of the text, the last one. */
function diagnosticOf(state: EditorState, { line, column, detail }: Failure): Diagnostic {
  const last = Math.max(0, state.doc.toString().trimEnd().length - 1);
  const at = Math.min(state.doc.line(Math.min(line, state.doc.lines)).from + column - 1, last);
  const word = state.wordAt(at);
  const { from, to } = word !== null && word.to > at ? word : { from: at, to: Math.min(at + 1, state.doc.length) };
  return { from, to, severity: 'error', message: detail };
}
