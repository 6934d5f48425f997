// The arguments of `createScript` and its kin, in our order and in those of JEXL 2 and 3.
import { type FeatureOptions, JexlFeatures } from '../../compiler/features.js';
import type { Form } from '../../compiler/syntax/parse.js';
import {
  checkArgument,
  checkOptions,
  OBJECT,
  type OptionRule,
  SIGNAL,
  STRING,
  STRINGS,
} from '../../runtime/errors/check-options.js';
import { type JexlInfo, misuse } from '../../runtime/errors/exception.js';
import { quote } from '../../runtime/errors/wording.js';
import { isPlainObject } from '../../runtime/values/kinds.js';
import { FEATURES } from './options.js';

/** What a script is called and where it starts, for its errors; its parameters; and features in place of the engine's. */
export interface ScriptOptions extends Partial<JexlInfo> {
  /** The names of the arguments that `execute` takes. */
  readonly parameters?: readonly string[];
  /** In place of the engine's, not on top of them. */
  readonly features?: JexlFeatures | FeatureOptions;
}

/** The options of a script that is read from a file or a URL. */
export interface ReadOptions extends ScriptOptions {
  /** Stops the reading, with an error of kind `cancel`. */
  readonly signal?: AbortSignal;
}

/** Text, or the bytes of a file. */
export type SourceText = string | Uint8Array | ArrayBuffer;

const ORDINAL: OptionRule = {
  expected: 'a whole number from 1 up',
  accepts: (value) => value === ((value as number) | 0) && value > 0,
};
/** @internal */
export const SCRIPT_OPTIONS = { name: STRING, line: ORDINAL, column: ORDINAL, parameters: STRINGS, features: FEATURES };
/** @internal */
export const READ_OPTIONS = { ...SCRIPT_OPTIONS, signal: SIGNAL };
const NO_OPTIONS: ScriptOptions = {};

/** The names of parameters, in a row or in an array. */
export type ParameterNames = string[] | [parameters: readonly string[] | null];

/** @internal Gives the source, and then what belongs after it. JEXL 3 puts features and info before the source. */
export function sourceFirst(args: readonly unknown[]): readonly [source: SourceText, ...rest: unknown[]] {
  const [first, second, ...rest] = args;
  const hasNullFeatures = first === null && (second === null || isPlainObject(second)) && rest.length > 0;
  if (first instanceof JexlFeatures || hasNullFeatures) {
    const info = infoOptions(second as ScriptOptions);
    return [rest[0] as SourceText, { ...info, features: first ?? info.features }, ...rest.slice(1)];
  }
  return (args.length > 1 && isPlainObject(first) ? [second, first, ...rest] : args) as [SourceText];
}

/** @internal The arguments after a source: its options, the names of its parameters, or both. */
export function scriptOptions(
  rest: readonly unknown[],
  rules: Readonly<Record<string, OptionRule>> = SCRIPT_OPTIONS,
): ScriptOptions {
  const [first = null] = rest;
  if (rest.length <= 1 && first === null) return NO_OPTIONS;
  const hasOptions = rest[0] === null || OBJECT.accepts(first);
  const names = hasOptions ? rest.slice(1) : rest;
  let options = (hasOptions ? first : null) ?? NO_OPTIONS;
  if (names.length > 1 || (names[0] ?? null) !== null) {
    if ((options as ScriptOptions).parameters !== undefined) throw misuse('the parameters are given twice');
    options = { ...options, parameters: names.flat() };
  }
  checkOptions('script option', options, rules);
  const { parameters = [] } = options as ScriptOptions;
  const seen = new Set<string>();
  const repeated = parameters.find((name) => seen.size === seen.add(name).size);
  if (repeated !== undefined) throw misuse(`the parameter ${quote(repeated)} is named twice`);
  return options;
}

/** @internal */
export function infoOptions(info: ScriptOptions | undefined): ScriptOptions {
  if (info === undefined || info === null) return NO_OPTIONS;
  checkArgument('the script options', info, OBJECT);
  return scriptOptions([info]);
}

/** @internal */
export function variantOf(form: Form, options: ScriptOptions): string {
  if (options === NO_OPTIONS) return form;
  const { name, line, column, parameters, features } = options;
  return JSON.stringify([form, name, line, column, parameters, features && JexlFeatures.resolve(features)]);
}
