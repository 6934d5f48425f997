import { misuse } from './exception.js';
import { didYouMean } from './suggest.js';
import { alternatives, quote } from './wording.js';

/** What one option accepts. */
export interface OptionRule {
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
}

export const BOOLEAN: OptionRule = { expected: 'true or false', accepts: (value) => typeof value === 'boolean' };
export const STRING: OptionRule = { expected: 'a string', accepts: (value) => typeof value === 'string' };
export const FUNCTION: OptionRule = { expected: 'a function', accepts: (value) => typeof value === 'function' };
export const OBJECT: OptionRule = { expected: 'an object', accepts: isRecord };
export const COUNT: OptionRule = {
  expected: 'a whole number that is not negative',
  accepts: (value) => Number.isSafeInteger(value) && (value as number) >= 0,
};
export const STRINGS: OptionRule = {
  expected: 'an array of strings',
  accepts: (value) => Array.isArray(value) && value.every((item) => typeof item === 'string'),
};

export const SIGNAL: OptionRule = {
  expected: 'an AbortSignal',
  accepts: (value) => typeof (value as AbortSignal | null)?.addEventListener === 'function',
};

export function oneOf(...choices: readonly (string | boolean)[]): OptionRule {
  return {
    expected: alternatives(choices.map(describeArgument)),
    accepts: (value) => choices.includes(value as string),
  };
}

export function instanceOf(type: { readonly prototype: object }, name: string): OptionRule {
  return { expected: name, accepts: (value) => Object.prototype.isPrototypeOf.call(type.prototype, value as object) };
}

export function either(...rules: readonly OptionRule[]): OptionRule {
  return {
    expected: alternatives(rules.map((rule) => rule.expected)),
    accepts: (value) => rules.some((rule) => rule.accepts(value)),
  };
}

/** Refuses an unknown or unfit entry by name. `noun` says what an entry is: "engine option". Undefined is "not given". */
export function checkOptions(noun: string, options: unknown, rules: Readonly<Record<string, OptionRule>>): void {
  if (!isRecord(options)) throw misuse(`the ${noun}s must be an object, not ${describeArgument(options)}`);
  for (const name of Object.keys(options)) {
    if (!Object.hasOwn(rules, name))
      throw misuse(`unknown ${noun} ${quote(name)}${didYouMean(name, Object.keys(rules))}`);
    const value = options[name];
    if (value !== undefined && !rules[name].accepts(value))
      throw unfit(`the ${noun} ${quote(name)}`, value, rules[name]);
  }
}

export function checkArgument(what: string, value: unknown, rule: OptionRule): void {
  if (!rule.accepts(value)) throw unfit(what, value, rule);
}

function unfit(what: string, value: unknown, rule: OptionRule): Error {
  return misuse(`${what} must be ${rule.expected}, not ${describeArgument(value)}`);
}

/** `base` with the entries of `changes` that are not undefined. */
export function overlay<T extends object>(base: T, changes: Partial<T>): T {
  const result = { ...base };
  for (const key of Object.keys(changes) as (keyof T)[]) {
    if (changes[key] !== undefined) result[key] = changes[key];
  }
  return result;
}

export function describeArgument(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return isArray(value) ? 'an array' : 'an object';
  return String(value);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !isArray(value);
}

/** A revoked Proxy will not say. It fails properly where it is used. */
function isArray(value: object): boolean {
  try {
    return Array.isArray(value);
  } catch {
    return false;
  }
}
