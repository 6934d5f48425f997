// What a function says about arguments that do not fit it.
import { Fault } from '../../errors/fault.js';
import { alternatives, printable, quote } from '../../errors/wording.js';
import type { Value } from '../../values/value.js';
import { accepts } from '../invoker.js';
import type { FunctionRow, LibraryFunction, Parameter } from '../method.js';
import type { Type } from '../types.js';
import { describeValue } from './kinds.js';

export function explainMisfit({ name, rows }: LibraryFunction, args: readonly Value[]): Fault {
  const owning = rows.filter(({ receiver }) => args.length > 0 && receiver?.convert(args[0]) !== undefined);
  const candidates = owning.length > 0 ? owning : rows;
  const usage = printable(alternatives(candidates.map((row) => signatureOf(name, row))));
  const misfits = candidates.filter((row) => takesCount(row, args.length)).flatMap((row) => misfitOf(row, args) ?? []);
  if (misfits.length === 0) {
    const count = `${args.length} argument${args.length === 1 ? '' : 's'}`;
    return new Fault('method', `${printable(name)}() does not take ${count}: write ${usage}`, { method: name });
  }
  const [{ parameter, index }] = misfits;
  const types = misfits.filter((misfit) => misfit.index === index).flatMap((misfit) => wordsFor(misfit.parameter.type));
  const expected = alternatives([...new Set(types)]);
  const detail = `${usage}: ${quote(parameter.name)} must be ${expected}, not ${describeValue(args[index])}`;
  return new Fault('method', detail, { method: name });
}

function parametersOf({ receiver, takes }: FunctionRow): readonly Parameter[] {
  return receiver === undefined ? takes : [receiver, ...takes];
}

/** `round(number, digits?)` */
export function signatureOf(name: string, row: FunctionRow): string {
  const spell = ({ name, form }: Parameter): string =>
    ({ required: name, optional: `${name}?`, rest: `...${name}` })[form];
  return `${name}(${parametersOf(row).map(spell).join(', ')})`;
}

function takesCount(row: FunctionRow, count: number): boolean {
  return accepts({ ...row, takes: parametersOf(row) }, count);
}

function misfitOf(row: FunctionRow, args: readonly Value[]): { parameter: Parameter; index: number } | undefined {
  const parameters = parametersOf(row);
  for (const [index, value] of args.entries()) {
    const parameter = parameters[Math.min(index, parameters.length - 1)];
    if (parameter.convert(parameter.form === 'rest' ? [value] : value) === undefined) return { parameter, index };
  }
  return undefined;
}

const WORDS: Readonly<Partial<Record<string, string>>> = {
  null: 'null',
  boolean: 'true or false',
  integer: 'a whole number',
  number: 'a number',
  text: 'text',
  'java.util.Date': 'a date',
  'java.util.regex.Pattern': 'a pattern',
};

function wordsFor(type: Type): string[] {
  if (typeof type === 'string') return [WORDS[type] ?? 'a value'];
  if ('either' in type) return type.either.flatMap(wordsFor);
  if ('class' in type) return [WORDS[type.class] ?? 'an object'];
  if ('callback' in type) return ['a function such as x => x'];
  return ['map' in type ? 'a map' : 'set' in type ? 'a set' : 'a list'];
}
