import type { Lexeme } from '../../../compiler/syntax/lexer.js';
import { printName } from '../../../compiler/syntax/print-literals.js';
import type { Completion, Completions } from '../checking/public.js';
import type { Walk } from '../checking/walk.js';
import { spell } from '../types/spell.js';
import { NEVER, type Type } from '../types/type.js';
import {
  antishOptions,
  functionOptions,
  globalOptions,
  keyOptions,
  memberOptions,
  operatorOptions,
  type Options,
  valueOptions,
} from './options.js';
import { type Completing, observeUpTo } from './sights.js';
import { type Cursor, cursorAt } from './unfinished.js';

/** Stands in for the word at the cursor. It is so short that nothing is suggested for it. */
const STAND_IN = '$';
const DECLARING: ReadonlySet<string> = new Set(['var', 'let', 'const', 'function']);

const LONG_LIST = 500;
const JOINS = new WeakMap<Options, { readonly start: number; readonly options: Options }>();

export function complete(request: Completing, text: string, offset: number): Completions {
  const cursor = offset > request.compilation.limits.sourceLength ? undefined : cursorAt(text, offset);
  if (cursor === undefined) return { from: offset, to: offset, options: [] };
  return { from: cursor.from, to: cursor.to, options: joined(listsAt(request, text, cursor)) };
}

/** V8 copies one array several times as fast as it joins two, so the last join around a long list is used again. */
function joined(lists: Options[]): Completion[] {
  const long = lists.find(({ length }) => length > LONG_LIST);
  if (long === undefined) return ([] as Completion[]).concat(...lists);
  const count = (some: Options[]): number => some.reduce((sum, { length }) => sum + length, 0);
  const [start, total] = [count(lists.slice(0, lists.indexOf(long))), count(lists)];
  const known = JOINS.get(long);
  if (known?.start !== start || known.options.length !== total)
    JOINS.set(long, { start, options: ([] as Completion[]).concat(...lists) });
  const options = JOINS.get(long)!.options.slice();
  let place = 0;
  for (const list of lists) {
    if (list === long) place += list.length;
    else for (const option of list) options[place++] = option;
  }
  return options;
}

function listsAt(request: Completing, text: string, cursor: Cursor): Options[] {
  const { library, context, features } = request;
  const { from, quote, previous, beforeThat: prefix } = cursor;
  if (previous === undefined && from === 0) return globalOptions(request, []);
  if (previous !== undefined && quote === undefined) {
    if (previous.type === 'keyword' && DECLARING.has(previous.text)) return [];
    if (endsOperand(previous) && !/[\r\n]/.test(text.slice(previous.offset, from))) return [operatorOptions(features)];
    const isPrefixed =
      previous.text === ':' && prefix !== undefined && prefix.offset + prefix.text.length === previous.offset;
    const namespace = isPrefixed ? library.environment.namespaces.get(prefix.text) : undefined;
    if (namespace !== undefined) return [functionOptions(library.functionsIn(namespace), 'function')];
  }
  const isMember = previous?.type === 'dot';
  const { owner, expected, locals } = lookAt(request, text, cursor, quote === undefined && !isMember);
  if (quote !== undefined) return owner === undefined ? valueOptions(expected, quote) : [keyOptions(owner, quote)];
  if (!isMember) return [...valueOptions(expected), ...globalOptions(request, locals)];
  return [
    antishOptions(context, text.slice(cursor.operandStart, from)),
    ...(owner ? memberOptions(library, owner) : []),
  ];
}

/** A `)` may also end the head of an `if`, and a `}` a block. */
function endsOperand({ type, text }: Lexeme): boolean {
  return type === 'symbol' ? text === ']' : type !== 'keyword' && type !== 'dot' && type !== 'annotation';
}

interface Place {
  owner: Type | undefined;
  expected: Type;
  locals: Options;
}

function lookAt(request: Completing, text: string, cursor: Cursor, wantsLocals: boolean): Place {
  const start = cursor.quote === undefined ? cursor.from : cursor.from - 1;
  const place: Place = { owner: undefined, expected: NEVER, locals: [] };
  observeUpTo(request, text, cursor, STAND_IN, (site, { owner, expected }, walk) => {
    if (!('at' in site) || site.at !== start) return;
    place.owner = owner ?? place.owner;
    if (expected !== undefined) place.expected = expected;
    else if (wantsLocals) place.locals = localOptions(walk);
  });
  return place;
}

/** Innermost first, and then what the script has added to the context. */
function localOptions({ variables, context }: Walk): Options {
  const options = new Map<string, Completion>();
  const add = (name: string, kind: Completion['kind'], type: Type): void => {
    if (!options.has(name)) options.set(name, { label: printName(name), kind, detail: spell(type), description: '' });
  };
  for (const variable of variables.visible.toReversed()) add(variable.name, 'local', variables.typeOf(variable));
  for (const [name, type] of variables.assignedGlobals)
    if (!context.some(({ fields }) => fields?.names.has(name))) add(name, 'variable', type);
  return [...options.values()];
}
