import type { Completion, Completions } from '../checking/public.js';
import type { Sight } from '../checking/walk.js';
import { spell } from '../types/spell.js';
import {
  antishOptions,
  functionOptions,
  globalOptions,
  keyOptions,
  memberOptions,
  operatorOptions,
  valueOptions,
} from './options.js';
import { type Completing, observeUpTo, startOf } from './sights.js';
import { type Cursor, cursorAt } from './unfinished.js';
import type { Lexeme } from '../../../compiler/syntax/lexer.js';
import { printName } from '../../../compiler/syntax/print-literals.js';

/** Stands in for the word at the cursor. It is so short that nothing is suggested for it. */
const STAND_IN = '$';
const DECLARING: ReadonlySet<string> = new Set(['var', 'let', 'const', 'function']);

export function complete(request: Completing, text: string, offset: number): Completions {
  const cursor = offset > request.compilation.limits.sourceLength ? undefined : cursorAt(text, offset);
  if (cursor === undefined) return { from: offset, to: offset, options: [] };
  return { from: cursor.from, to: cursor.to, options: optionsAt(request, text, cursor) };
}

function optionsAt(request: Completing, text: string, cursor: Cursor): Completion[] {
  const { library, context } = request;
  const { from, quote, before } = cursor;
  const [previous, prefix] = before;
  const isAfterDot = previous?.type === 'dot';
  if (quote === undefined && previous?.type === 'keyword' && DECLARING.has(previous.text)) return [];
  const namespace =
    previous?.text === ':' &&
    prefix?.offset + prefix?.text.length === previous.offset &&
    library.environment.namespaces.get(prefix.text);
  if (namespace && quote === undefined) return functionOptions(library.functionsIn(namespace), 'function');
  if (
    quote === undefined &&
    previous !== undefined &&
    endsOperand(previous) &&
    !/[\r\n]/.test(text.slice(previous.offset, from))
  )
    return operatorOptions(request.features);
  let sight: Sight = {};
  let locals: Completion[] = [];
  const start = quote === undefined ? from : from - 1;
  if (previous !== undefined) {
    observeUpTo(request, text, cursor, STAND_IN, (site, seen, { variables }) => {
      if (startOf(site) !== start || !('type' in site)) return;
      sight = { ...sight, ...seen };
      const visible = new Map(variables.visible.map(({ name, type }) => [name, spell(type)]));
      for (const name of variables.assignedGlobals)
        if (!visible.has(name) && !context.some(({ fields }) => fields?.get(name))) visible.set(name, 'any');
      locals = [...visible]
        .reverse()
        .map(([name, detail]) => ({ label: printName(name), kind: 'local', detail, description: '' }));
    });
  }
  const { owner, expected } = sight;
  if (quote !== undefined) return owner ? keyOptions(owner, quote) : valueOptions(expected ?? [], quote);
  if (isAfterDot)
    return antishOptions(context, text.slice(cursor.operandStart, from)).concat(
      owner ? memberOptions(library, owner) : [],
    );
  const shadowed = new Set(locals.map(({ label }) => label));
  const globals = globalOptions(request);
  const isShadowing = [...shadowed].some((name) => context.some(({ fields }) => fields?.get(name) && !fields.isOpen));
  const others = isShadowing
    ? globals.filter(({ label, kind }) => kind !== 'variable' || !shadowed.has(label))
    : globals;
  return valueOptions(expected ?? []).concat(locals, others);
}

/** A `)` may also end the head of an `if`, and a `}` a block. */
function endsOperand({ type, text }: Lexeme): boolean {
  return type === 'symbol' ? text === ']' : type !== 'keyword' && type !== 'dot' && type !== 'annotation';
}
