import { EditorView, type TooltipView } from '@codemirror/view';

type Dom = TooltipView['dom'];

export const HELP_THEME = EditorView.baseTheme({
  '.cm-jexl-help': { maxWidth: 'min(36em, 90vw)', padding: '4px 8px', overflowWrap: 'anywhere' },
  '.cm-completionInfo .cm-jexl-help': { padding: 0 },
  '.cm-jexl-type': { fontFamily: 'monospace', whiteSpace: 'pre-wrap' },
});

/** A description may come from a schema, so it is only ever text, in which back quotes mark code. */
export function drawHelp(view: EditorView, type: string, description: string): Dom {
  function element(tag: string, className: string, children: readonly (Dom | string)[]): Dom {
    const made = view.dom.ownerDocument.createElement(tag);
    made.className = className;
    for (const child of children) made.append(child);
    return made;
  }
  const pieces = description.split(/`([^`]+)`/).map((text, index) => (index % 2 ? element('code', '', [text]) : text));
  return element('div', 'cm-jexl-help', [element('div', 'cm-jexl-type', [type]), element('div', '', pieces)]);
}
