import {
  autocompletion,
  type Completion as Option,
  type CompletionContext,
  type CompletionResult,
  insertCompletionText,
  pickedCompletion,
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import type { Completion, JexlLanguage } from '../language/index.js';
import { drawHelp } from './help.js';
import { SYNTAX } from './syntax.js';

/** CodeMirror's icon for each kind; and its place among equal matches, where the data comes before the library. */
const KINDS: Record<Completion['kind'], { readonly type: string; readonly boost: number }> = {
  value: { type: 'enum', boost: 3 },
  local: { type: 'variable', boost: 2 },
  variable: { type: 'variable', boost: 1 },
  property: { type: 'property', boost: 1 },
  function: { type: 'function', boost: 0 },
  method: { type: 'method', boost: 0 },
  namespace: { type: 'namespace', boost: 0 },
  keyword: { type: 'keyword', boost: -1 },
};

/** A quote; or a dot that is not part of a number or a range. */
const OPENER = /(?:['"]|(?:[^\d.]|[a-z_$]\d+)\.)$/i;

export function completion(language: JexlLanguage): Extension {
  const autocomplete = (context: CompletionContext): CompletionResult | null => complete(language, context);
  return [autocompletion(), SYNTAX.data.of({ autocomplete })];
}

function complete(language: JexlLanguage, context: CompletionContext): CompletionResult | null {
  const { state, pos, explicit, view } = context;
  const { from, to, options } = language.complete(state.doc.toString(), pos);
  // Unasked, a list after each space or bracket would be in the way.
  const isBegun = from < pos || context.matchBefore(OPENER) !== null;
  if (options.length === 0 || !(explicit || isBegun)) return null;
  // What stands before the cursor filters the options. The rest of the name is only replaced.
  const apply = to > pos ? replacing(to - pos) : undefined;
  return {
    from,
    options: options.map(({ label, kind, detail, description }) => ({
      ...KINDS[kind],
      label,
      apply,
      detail: briefly(label, detail),
      info: view && description !== '' ? () => drawHelp(view, detail, description) : description,
    })),
  };
}

function replacing(rest: number): Option['apply'] {
  return (view, option, from, to) =>
    view.dispatch({
      ...insertCompletionText(view.state, option.label, from, Math.min(to + rest, view.state.doc.length)),
      annotations: pickedCompletion.of(option),
    });
}

/** The type; or the first signature, without the name that stands beside it. */
function briefly(label: string, detail: string): string {
  const [first] = detail.split('\n');
  return first.startsWith(`${label}(`) ? first.slice(label.length) : first;
}
