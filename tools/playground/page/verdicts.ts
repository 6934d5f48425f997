// The explanation, drawn on the source: each test is tinted, and followed by a sign and its value.
import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import type { Verdict } from '../shared/messages.js';

const SIGNS = { passed: '✓', failed: '✗', skipped: '–' };

const setVerdicts = StateEffect.define<DecorationSet>();

/** While someone types, the last verdicts move with the text, so that it does not jump. */
export const verdictsField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) =>
    effects.find((effect) => effect.is(setVerdicts))?.value ?? marks.map(changes),
  // Outside the colours of the tokens, which would cut a mark into pieces.
  provide: (field) => EditorView.outerDecorations.from(field),
});

/** The style sheet draws the badge. A browser would mix an element of its own into a source that is typed over. */
export function drawVerdicts(view: EditorView, verdicts: readonly Verdict[] = []): void {
  const marks = verdicts.flatMap(({ from, to, result, values }) => {
    const spec = { class: `test ${result}` };
    const badged = Decoration.mark({ ...spec, attributes: { 'data-badge': `${SIGNS[result]} ${values}` } });
    // A mark is repeated on each of its lines, and only the last should have the badge.
    const lastLine = view.state.doc.lineAt(to).from;
    return lastLine > from
      ? [Decoration.mark(spec).range(from, lastLine), badged.range(lastLine, to)]
      : badged.range(from, to);
  });
  view.dispatch({ effects: setVerdicts.of(Decoration.set(marks, true)) });
}
