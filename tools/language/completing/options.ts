// The lists of completions. Those that can be long are made once, and their options are frozen, since they are shared.
import type { Features } from '../../../compiler/features.js';
import { literalNode } from '../../../compiler/syntax/build.js';
import { KEYWORDS } from '../../../compiler/syntax/lexer.js';
import { COMPARATOR_WORDS, OPERATOR_WORDS } from '../../../compiler/syntax/operators.js';
import { printKey, printName, printValue } from '../../../compiler/syntax/print-literals.js';
import { isChanging } from '../checking/changes.js';
import { fieldOf } from '../checking/members.js';
import { isSpellable } from '../checking/names.js';
import type { Completion } from '../checking/public.js';
import type { Callee } from '../engine/callee.js';
import { type Callees, type Library, remember } from '../engine/library.js';
import { propertiesOfClass } from '../engine/properties.js';
import { spell } from '../types/spell.js';
import { type Field, isAny, isNumber, type Shape, type Type } from '../types/type.js';
import type { Completing } from './sights.js';

export type Options = readonly Completion[];

/** With the feature that each needs. */
const STARTING_WORDS: Readonly<Record<string, keyof Features | null>> = {
  ...{
    true: null,
    false: null,
    null: null,
    not: null,
    empty: null,
    size: null,
    new: 'newInstance',
    function: 'lambda',
  },
  ...{ var: 'localVar', let: 'localVar', const: 'localVar', for: 'loops', while: 'loops', do: 'loops' },
  ...{ if: null, else: null, return: null, switch: null, try: null, throw: null },
};

function option(label: string, kind: Completion['kind'], detail = '', description = ''): Completion {
  return Object.freeze({ label, kind, detail, description });
}

/** By what they list, and then by what they are for. */
const LISTS = new WeakMap<object, Map<unknown, Options>>();

function cached(subject: object, purpose: unknown, make: () => Options): Options {
  return remember(
    remember(LISTS, subject, () => new Map<unknown, Options>()),
    purpose,
    make,
  );
}

function fieldOptions(
  type: Type,
  purpose: string,
  optionFor: (name: string, field: Field) => Completion | [],
): Options {
  const make = (): Options =>
    [...new Set(type.flatMap(({ fields }) => fields?.names.all ?? []))].flatMap((name) =>
      optionFor(name, fieldOf(type, name)!),
    );
  return cached(type.length === 1 ? type[0] : type, purpose, make);
}

export function functionOptions(callees: Callees, kind: 'function' | 'method', prefix = ''): Options {
  const make = (): Options =>
    [...callees.values()].map(({ name, signatures, help }) =>
      option(
        prefix + name,
        kind,
        signatures.replace(/^/gm, () => prefix),
        help,
      ),
    );
  return cached(callees, prefix || kind, make);
}

/** What an operand may start with. */
export function globalOptions({ library, context, features }: Completing, locals: Options): Options[] {
  const variables = fieldOptions(context, 'variable', (name, { type, description }) =>
    isSpellable(name) && !KEYWORDS.includes(name) ? option(printName(name), 'variable', spell(type), description) : [],
  );
  const hidden = new Set(
    locals.flatMap(({ label }) => (context.some(({ fields }) => fields?.names.has(label)) ? label : [])),
  );
  const lists = [
    locals,
    hidden.size === 0 ? variables : variables.filter(({ label }) => !hidden.has(label)),
    functionOptions(library.functions, 'function'),
    functionOptions(library.topLevelFunctions, 'function'),
  ];
  for (const [prefix, namespace] of library.environment.namespaces) {
    if (prefix !== '')
      lists.push(
        [option(prefix, 'namespace', 'namespace')],
        functionOptions(library.functionsIn(namespace), 'function', `${prefix}:`),
      );
  }
  const keywords = (): Options =>
    Object.entries(STARTING_WORDS).flatMap(([word, feature]) =>
      feature === null || features[feature] ? option(word, 'keyword') : [],
    );
  return [...lists, cached(features, 'keyword', keywords)];
}

export function operatorOptions({ comparatorNames }: Features): Completion[] {
  const words = Object.entries({ ...OPERATOR_WORDS, ...(comparatorNames && COMPARATOR_WORDS) });
  return words.map(([word, symbol]) => option(word, 'keyword', symbol));
}

/** What may follow a dot. */
export function memberOptions(library: Library, owner: Type): Options[] {
  if (isAny(owner)) return [functionOptions(library.extensionsOf('any'), 'method')];
  const fields = fieldOptions(owner, 'property', (name, { type, description }) =>
    option(printKey(literalNode(name, 0)), 'property', spell(type), description),
  );
  const classes = owner.map(({ javaClass, kind }) => javaClass?.name ?? kind);
  const isFixed =
    library.environment.settings.readOnly && owner.every(({ origin, item }) => origin === 'schema' && item);
  return [fields, cached(library, [isFixed, ...new Set(classes)].join(), () => classOptions(library, owner, isFixed))];
}

/** Statics, constants and the capitalized spelling of getters are left out: they work, but nobody looks for them here. */
function classOptions(library: Library, shapes: Type, isFixed: boolean): Options {
  const properties = shapes
    .flatMap((shape) => (shape.kind === 'map' ? [] : [...propertiesOfClass(library, shape)]))
    .filter(([name]) => /^[a-z]/.test(name))
    .map(([name, { type, description }]) => option(name, 'property', spell(type), description));
  const isOwn = ([name, { overloads }]: [string, Callee]): boolean =>
    overloads.some(({ isMethod }) => isMethod) && !(isFixed && isChanging(name));
  const tables = [
    ...shapes.map(({ kind }) => library.extensionsOf(kind)),
    ...shapes.map((shape) => new Map([...library.methodsOf(shape)].filter(isOwn))),
  ];
  const byLabel = new Map<string, Completion>();
  for (const found of [...properties, ...tables.flatMap((table) => functionOptions(table, 'method'))])
    remember(byLabel, found.label, () => found);
  return [...byLabel.values()];
}

/** The rest of the variables whose names start with `start`, such as `a.b.`. */
export function antishOptions(context: Type, start: string): Completion[] {
  const dotted = fieldOptions(context, 'dotted', (name, { type, description }) =>
    name.includes('.') && isSpellable(name) ? option(name, 'variable', spell(type), description) : [],
  );
  return dotted
    .filter(({ label }) => label.startsWith(start))
    .map((found) => ({ ...found, label: found.label.slice(start.length) }));
}

/** The keys of a map, inside a string. */
export function keyOptions(owner: Type, quote: string): Options {
  return fieldOptions(owner, quote, (name, { type, description }) =>
    option(within(quote, name), 'property', spell(type), description),
  );
}

/** The values of an enum: whole, or inside a string. */
export function valueOptions(expected: Type, quote?: string): Options[] {
  const optionsOf = (shape: Shape): Options =>
    shape.values!.map((value) =>
      option(
        quote ? within(quote, value as string) : printValue(value),
        'value',
        isNumber(shape) ? 'number' : shape.kind,
      ),
    );
  return expected
    .filter(({ values, origin, kind }) => values && origin === 'schema' && (quote === undefined || kind === 'text'))
    .map((shape) => cached(shape, quote, () => optionsOf(shape)));
}

function within(quote: string, text: string): string {
  return quote === '"' ? JSON.stringify(text).slice(1, -1) : printValue(text).slice(1, -1);
}
