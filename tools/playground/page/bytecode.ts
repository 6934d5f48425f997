// The disassembly, in a read-only editor whose lines are linked with those of the source.
import { EditorState, type Extension, StateEffect, StateField } from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  EditorView,
  keymap,
  MatchDecorator,
  placeholder,
  ViewPlugin,
} from '@codemirror/view';
import type { Compiled, Form } from '../shared/messages.js';
import { byId, element } from './dom.js';
import { createView } from './editors.js';
import { showSize } from './limits.js';

/** Marks these lines of an editor, and no others. */
const setLinked = StateEffect.define<readonly number[]>();

const LINKED = Decoration.line({ class: 'linked' });

const linkedField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, changes, newDoc }) {
    const lines = effects.find((effect) => effect.is(setLinked))?.value;
    return lines ? Decoration.set(lines.map((line) => LINKED.range(newDoc.line(line).from))) : marks.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Calls `onMove` with the line of the cursor, when someone moves it or comes back to it. */
export function followCursor(onMove: (line: number) => void): Extension {
  return [
    linkedField,
    EditorView.updateListener.of(({ view, selectionSet, focusChanged }) => {
      if (view.hasFocus && (selectionSet || focusChanged)) onMove(cursorLine(view));
    }),
  ];
}

export class BytecodeView {
  private readonly view: EditorView;
  /** For each row of the listing, from 0, the source line that gave it; 0 for none. */
  private origins: readonly number[] = [];
  private file: File | undefined;

  constructor(private readonly source: EditorView) {
    this.view = createView(byId('bytecode'), 'Bytecode', [
      EditorState.readOnly.of(true),
      // Without this a phone would open its keyboard.
      EditorView.contentAttributes.of({ inputmode: 'none' }),
      placeholder('Appears when the source compiles'),
      colourListing(),
      followCursor((row) => this.selectRow(row)),
      keymap.of([{ key: 'Enter', run: () => this.goToSource() }]),
    ]);
    byId('download').addEventListener('click', () => this.download());
  }

  /** `name` says what was compiled. The lines of a rule set are not the source's. */
  show(compiled: Compiled | undefined, name: Form | 'rules'): void {
    this.file = compiled && new File([compiled.bytes], `${name}.jxb`, { type: 'application/octet-stream' });
    byId('size').textContent = compiled ? showSize(compiled.bytes.length) : '';
    byId('download').ariaDisabled = String(compiled === undefined);
    const { view } = this;
    const text = compiled?.listing.trimEnd() ?? '';
    if (text === view.state.doc.toString()) return;
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text }, selection: { anchor: 0 } });
    view.scrollDOM.scrollTo(0, 0);
    this.origins = name === 'rules' ? [] : originsOf(text);
    this.selectLine(this.source.hasFocus ? cursorLine(this.source) : 0);
  }

  /** Marks a line of the source, and brings its instructions into view. */
  selectLine(line: number): void {
    const [first] = this.link(line);
    if (first !== undefined) reveal(this.view, first);
  }

  private download(): void {
    if (this.file === undefined) return;
    const href = URL.createObjectURL(this.file);
    Object.assign(element('a', ''), { href, download: this.file.name }).click();
    URL.revokeObjectURL(href);
  }

  private selectRow(row: number): void {
    const line = this.origins[row - 1] ?? 0;
    if (this.link(line).length > 0) reveal(this.source, line);
  }

  private goToSource(): boolean {
    const { source } = this;
    const line = this.origins[cursorLine(this.view) - 1];
    if (!this.exists(line)) return false;
    source.dispatch({ selection: { anchor: source.state.doc.line(line).from }, scrollIntoView: true });
    source.focus();
    return true;
  }

  /** Returns the rows of the line, counted from 1. */
  private link(line: number): number[] {
    const rows =
      this.exists(line) && !byId('bytecode').hidden
        ? this.origins.flatMap((origin, row) => (origin === line ? row + 1 : []))
        : [];
    this.view.dispatch({ effects: setLinked.of(rows) });
    this.source.dispatch({ effects: setLinked.of(rows.length > 0 ? [line] : []) });
    return rows;
  }

  /** The source may have been edited since it was compiled. */
  private exists(line: number): boolean {
    return line > 0 && line <= this.source.state.doc.lines;
  }
}

/** A row `; 3| …` and the numbered rows under it come from line 3. */
function originsOf(listing: string): number[] {
  let line = 0;
  return listing.split('\n').map((row) => {
    if (!/^ *\d/.test(row)) line = Number(/^ *; (\d+)\|/.exec(row)?.[1] ?? 0);
    return line;
  });
}

function cursorLine({ state }: EditorView): number {
  return state.doc.lineAt(state.selection.main.head).number;
}

/** Scrolls the editor alone: CodeMirror's own way would also move the page, away from where someone is typing. */
function reveal(view: EditorView, line: number): void {
  const { scrollDOM } = view;
  const { top, height } = view.lineBlockAt(view.state.doc.line(line).from);
  const isInView = top >= scrollDOM.scrollTop && top + 3 * height <= scrollDOM.scrollTop + scrollDOM.clientHeight;
  if (!isInView) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 4;
}

function colourListing(): Extension {
  const decorator = new MatchDecorator({
    regexp: /(?<heading>^\S.*)|(?<comment>^ *;.*|^ *\d+|\[[\w ]+\]$)|(?<keyword>(?<=^ *\d+ {2})\S+)|'(?:[^'\\]|\\.)*'/g,
    decoration: ({ groups }) =>
      Decoration.mark({
        class: `token-${['heading', 'comment', 'keyword'].find((name) => groups![name]) ?? 'string'}`,
      }),
  });
  return ViewPlugin.define(
    (view) => ({
      marks: decorator.createDeco(view),
      update(update) {
        this.marks = decorator.updateDeco(update, this.marks);
      },
    }),
    { decorations: ({ marks }) => marks },
  );
}
