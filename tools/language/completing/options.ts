// The lists of completions. Those that can be long are made once, and their options are frozen, since they are shared.
import type { Features } from '../../../compiler/features.js';
import { COMPARATOR_WORDS, OPERATOR_WORDS } from '../../../compiler/syntax/operators.js';
import { KEYWORDS } from '../../../compiler/syntax/lexer.js';
import { printKey, printName, printValue } from '../../../compiler/syntax/print-literals.js';
import { literalNode } from '../../../compiler/syntax/build.js';
import { topLevelFunctions } from '../checking/calls.js';
import { fieldOf } from '../checking/members.js';
import { isSpellable } from '../checking/names.js';
import type { Completion } from '../checking/public.js';
import type { Completing } from './sights.js';
import { type Callees, type Library, remember } from '../engine/library.js';
import { propertiesOfClass } from '../engine/properties.js';
import { spell } from '../types/spell.js';
import { type Field, type Fields, isAny, isNumber, type Shape, type Type } from '../types/type.js';

type Options = readonly Completion[];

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

/** The lists for the fields of a type, by what they are for. A lone map is known by its fields, whatever type it is in. */
const LISTS = new WeakMap<object, Map<unknown, Options>>();

function cached(subject: object, purpose: unknown, make: () => Options): Options {
  return remember(
    remember(LISTS, subject, () => new Map<unknown, Options>()),
    purpose,
    make,
  );
}

function fieldOptions(type: Type, purpose: string, make: (name: string, field: Field) => Completion | []): Options {
  const maps = type.flatMap(({ fields }): Fields | [] => fields ?? []);
  if (maps.length === 0) return [];
  return cached(maps.length === 1 ? maps[0] : type, purpose, () =>
    [...new Set(maps.flatMap(({ names }) => names.all))].flatMap((name) => make(name, fieldOf(type, name)!)),
  );
}

export function functionOptions(callees: Callees, kind: 'function' | 'method', prefix = ''): Completion[] {
  const make = (): Options =>
    [...callees.values()].map(({ name, signatures, help }) =>
      option(
        prefix + name,
        kind,
        signatures.replace(/^/gm, () => prefix),
        help,
      ),
    );
  return [...cached(callees, `${kind} ${prefix}`, make)];
}

/** What an operand may start with, but for locals. */
export function globalOptions({ library, context, features }: Completing): Completion[] {
  const variables = fieldOptions(context, 'variable', (name, { type, description }) =>
    isSpellable(name) && !KEYWORDS.includes(name) ? option(printName(name), 'variable', spell(type), description) : [],
  );
  const namespaces = [...library.environment.namespaces].filter(([prefix]) => prefix !== '');
  const keywords = (): Options =>
    Object.entries(STARTING_WORDS).flatMap(([word, feature]) =>
      feature === null || features[feature] ? option(word, 'keyword') : [],
    );
  return variables.concat(
    functionOptions(library.functions, 'function'),
    functionOptions(topLevelFunctions({ library }), 'function'),
    namespaces.map(([prefix]) => option(prefix, 'namespace', 'namespace')),
    ...namespaces.map(([prefix, namespace]) =>
      functionOptions(library.functionsIn(namespace), 'function', `${prefix}:`),
    ),
    cached(features, 'keyword', keywords),
  );
}

export function operatorOptions({ comparatorNames }: Features): Completion[] {
  const words = Object.entries({ ...OPERATOR_WORDS, ...(comparatorNames && COMPARATOR_WORDS) });
  return words.map(([word, symbol]) => option(word, 'keyword', symbol));
}

/** What may follow a dot. */
export function memberOptions(library: Library, owner: Type): Options {
  if (isAny(owner)) return functionOptions(library.extensionsOf('any'), 'method');
  const fields = fieldOptions(owner, 'property', (name, { type, description }) =>
    option(printKey(literalNode(name, 0)), 'property', spell(type), description),
  );
  const shapes = [...new Map(owner.map((shape) => [shape.javaClass?.name ?? shape.kind, shape]))];
  return fields.concat(
    cached(library, shapes.map(([name]) => name).join(), () =>
      classOptions(
        library,
        shapes.map(([, shape]) => shape),
      ),
    ),
  );
}

/** Statics, constants and the capitalized spelling of getters are left out: they work, but nobody looks for them here. */
function classOptions(library: Library, shapes: Shape[]): Options {
  const properties = shapes
    .flatMap((shape) => (shape.kind === 'map' ? [] : [...propertiesOfClass(library, shape)]))
    .filter(([name]) => /^[a-z]/.test(name))
    .map(([name, { type, description }]) => option(name, 'property', spell(type), description));
  const isOwn = ([, { overloads }]: [string, { overloads: readonly { isMethod: boolean }[] }]): boolean =>
    overloads.some(({ isMethod }) => isMethod);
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
export function keyOptions(owner: Type, quote: string): Completion[] {
  return [
    ...fieldOptions(owner, quote, (name, { type, description }) =>
      option(within(quote, name), 'property', spell(type), description),
    ),
  ];
}

/** The values of an enum: whole, or inside a string. */
export function valueOptions(expected: Type, quote?: string): Completion[] {
  const listed = expected.filter(
    ({ values, origin, kind }) => values && origin === 'schema' && (quote === undefined || kind === 'text'),
  );
  const lists = listed.map((shape) =>
    cached(shape, quote, () =>
      shape.values!.map((value) =>
        option(
          quote ? within(quote, value as string) : printValue(value),
          'value',
          isNumber(shape) ? 'number' : shape.kind,
        ),
      ),
    ),
  );
  return ([] as Completion[]).concat(...lists);
}

function within(quote: string, text: string): string {
  return quote === '"' ? JSON.stringify(text).slice(1, -1) : printValue(text).slice(1, -1);
}
