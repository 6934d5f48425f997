// Colours a template, by giving its code lines and its placeholders to the parser of the language.
import type { Language } from '@codemirror/language';
import { type Extension, RangeSetBuilder } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';
import { highlightTree } from '@lezer/highlight';
import { COLOURS } from './editors.js';

const CODE = /^ *\$\$(.*\n?)|\\[^]|[$#]\{([^{}]*)\}/dgm;

export function colourTemplate({ parser }: Language): Extension {
  return EditorView.decorations.compute(['doc'], ({ doc }) => {
    const text = doc.toString();
    const ranges = [...text.matchAll(CODE)].flatMap(({ indices }) => {
      const [from, to] = indices![1] ?? indices![2] ?? [0, 0];
      return from < to ? { from, to } : [];
    });
    if (ranges.length === 0) return Decoration.none;
    const [{ from: start }] = ranges;
    const marks = new RangeSetBuilder<Decoration>();
    highlightTree(parser.parse(text, [], ranges), COLOURS, (from, to, name) =>
      marks.add(start + from, start + to, Decoration.mark({ class: name })),
    );
    return marks.finish();
  });
}
