// JSON text as a script's data, with every number of the kind that its spelling says.
import { parse } from 'lossless-json';
import { Source } from '../../../compiler/source.js';
import type { JexlInfo } from '../../../runtime/errors/exception.js';
import { isStackOverflow } from '../../../runtime/errors/fault.js';
import { DEFAULT_LIMITS } from '../../../runtime/errors/limits.js';
import { printable, shorten } from '../../../runtime/errors/wording.js';
import { parseNumberLiteral } from '../../../runtime/numbers/literal.js';
import { isPlainObject, type PlainObject } from '../../../runtime/values/kinds.js';

/** What the text is called and where it starts, for errors; and `limits.digits`. */
export interface JsonOptions extends Partial<JexlInfo> {
  readonly digits?: number;
}

const LONGEST_DETAIL = 120;

/** `1.0` stays a double and `9007199254740993` stays exact. Malformed text is a `syntax` error with its place. */
export function readJson(text: string, options: JsonOptions = {}): unknown {
  const { digits = DEFAULT_LIMITS.digits } = options;
  try {
    return parse(text, null, (number) => {
      const isNegative = number[0] === '-';
      const value = parseNumberLiteral(isNegative ? number.slice(1) : number, isNegative, digits);
      if (value !== undefined && value !== Infinity && value !== -Infinity) return value;
      const detail = value === undefined ? `has more than ${digits} digits` : 'is too large for a double';
      throw malformed(`this number ${detail}`, text, text.indexOf(number), options);
    });
  } catch (thrown) {
    if (isStackOverflow(thrown)) throw malformed('it nests too deep', text, 0, options);
    if (!(thrown instanceof SyntaxError)) throw thrown;
    const [, detail = thrown.message, position = 0] = /^(.*) at position (\d+)$/s.exec(thrown.message) ?? [];
    const wording = detail.replace(/^[A-Z](?=[a-z])/, (initial) => initial.toLowerCase());
    throw malformed(printable(shorten(wording, LONGEST_DETAIL)), text, Number(position), options);
  }
}

/** The same for an object whose keys are the variables. */
export function readContext(text: string, options: JsonOptions = {}): PlainObject {
  const value = readJson(text, options);
  if (isPlainObject(value)) return value;
  const detail = 'expected a JSON object, whose keys are the variables';
  throw sourceOf(text, options).error('syntax', detail, text.search(/\S/));
}

function malformed(detail: string, text: string, position: number, options: JsonOptions): Error {
  return sourceOf(text, options).error('syntax', `malformed JSON: ${detail}`, position);
}

function sourceOf(text: string, { name = '', line = 1, column = 1 }: JsonOptions): Source {
  return new Source(text, { name, line, column });
}
