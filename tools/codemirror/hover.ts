import type { Extension } from '@codemirror/state';
import { activateHover, EditorView, hoverTooltip, keymap } from '@codemirror/view';
import type { Description, JexlLanguage } from '../language/index.js';
import { drawHelp } from './help.js';

export function hover(language: JexlLanguage): Extension {
  const describe = ({ state }: EditorView, offset: number, side: number): Description | null =>
    language.describe(state.doc.toString(), side < 0 ? Math.max(0, offset - 1) : offset);

  const tooltip = hoverTooltip(
    (view, offset, side) => {
      const found = describe(view, offset, side);
      if (found === null) return null;
      const { from, to, type, description } = found;
      return { pos: from, end: to, above: true, create: () => ({ dom: drawHelp(view, type, description) }) };
    },
    { hideOnChange: true },
  );

  function describeAtCursor(view: EditorView): boolean {
    const { head } = view.state.selection.main;
    const side = view.state.wordAt(head)?.to === head ? -1 : 1;
    const found = describe(view, head, side);
    if (found === null) return false;
    activateHover(view, head, side, { tooltip, until: ({ docChanged, selection }) => docChanged || !!selection });
    view.dispatch({ effects: EditorView.announce.of(`${found.type} ${found.description}`) });
    return true;
  }

  return [tooltip, keymap.of([{ key: 'F1', run: describeAtCursor }])];
}
