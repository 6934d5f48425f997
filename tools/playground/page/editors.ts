import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { json } from '@codemirror/lang-json';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, nextDiagnostic, setDiagnostics } from '@codemirror/lint';
import { type EditorState, type Extension, StateEffect, StateField } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { Form, Problem } from '../messages.js';
import { byId } from './dom.js';
import { highlight } from './highlight.js';

export const setForm = StateEffect.define<Form>();

const formField = StateField.define<Form>({
  create: () => 'script',
  update: (form, { effects }) => effects.find((effect) => effect.is(setForm))?.value ?? form,
});

const JSON_COLOURS = HighlightStyle.define([
  { tag: tags.propertyName, class: 'token-key' },
  { tag: tags.string, class: 'token-string' },
  { tag: tags.number, class: 'token-number' },
  { tag: [tags.bool, tags.null], class: 'token-keyword' },
]);

// Tab is left unbound, so that it always moves on. Mod-Enter belongs to the page.
const KEYS = [
  ...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'),
  ...historyKeymap,
  { key: 'F8', run: nextDiagnostic },
];

/** An editor in the element `id`, named by the heading `id-title`. */
export function createView(id: string, extensions: Extension): EditorView {
  return new EditorView({
    parent: byId(id),
    extensions: [extensions, keymap.of(KEYS), EditorView.contentAttributes.of({ 'aria-labelledby': `${id}-title` })],
  });
}

export function createSourceEditor(onEdit: () => void, linking: Extension): EditorView {
  return createView('source', [
    editing(onEdit),
    linking,
    placeholder('Try 6 * 7'),
    formField,
    EditorView.decorations.compute(['doc', formField], (state) =>
      highlight(state.doc.toString(), state.field(formField)),
    ),
  ]);
}

export function createContextEditor(onEdit: () => void): EditorView {
  return createView('context', [
    editing(onEdit),
    placeholder('{ "name": "value" }'),
    json(),
    syntaxHighlighting(JSON_COLOURS),
  ]);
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

export function underline(view: EditorView, problem: Problem | undefined): void {
  const diagnostics = problem === undefined || problem.line === 0 ? [] : [diagnosticOf(view.state, problem)];
  view.dispatch(setDiagnostics(view.state, diagnostics));
}

function editing(onEdit: () => void): Extension {
  return [
    lineNumbers(),
    history(),
    bracketMatching(),
    EditorView.lineWrapping,
    EditorView.updateListener.of(({ docChanged }) => {
      if (docChanged) onEdit();
    }),
  ];
}

/** Covers the word or the character at the place; past the end of the text, the last one. */
function diagnosticOf(state: EditorState, { line, column, detail }: Problem): Diagnostic {
  const last = Math.max(0, state.doc.toString().trimEnd().length - 1);
  const at = Math.min(state.doc.line(Math.min(line, state.doc.lines)).from + column - 1, last);
  const word = state.wordAt(at);
  const { from, to } = word !== null && word.to > at ? word : { from: at, to: Math.min(at + 1, state.doc.length) };
  return { from, to, severity: 'error', message: detail };
}
