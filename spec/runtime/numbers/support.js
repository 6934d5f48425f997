import { STANDARD_OPERATORS } from '../../../dist/runtime/arithmetic/standard.js';
import { Fault } from '../../../dist/runtime/errors/fault.js';
import { BigInteger } from '../../../dist/runtime/numbers/boxes.js';
import { Decimal } from '../../../dist/runtime/numbers/decimal.js';
import { parseNumberLiteral } from '../../../dist/runtime/numbers/literal.js';
import { BasicRun } from '../../../dist/runtime/run/basic-run.js';
import { DEFAULT_LIMITS } from '../../../dist/runtime/errors/limits.js';
import { DEFAULT_SETTINGS } from '../../../dist/runtime/values/settings.js';

export function newRun({ limits, operators = STANDARD_OPERATORS, ...settings } = {}) {
  return new BasicRun({ ...DEFAULT_LIMITS, ...limits }, { ...DEFAULT_SETTINGS, ...settings }, operators);
}

const WORDS = { null: null, true: true, false: false, NaN: NaN, Infinity: Infinity };

/** The value of a literal such as `-1.10b` or `'a'`, or of a list of them such as `[1,2]`. */
export function read(text) {
  if (Object.hasOwn(WORDS, text)) return WORDS[text];
  if (text.startsWith("'")) return text.slice(1, -1);
  if (text.startsWith('[')) return text.slice(1, -1).split(',').filter(Boolean).map(read);
  return parseNumberLiteral(text.replace(/^-/, ''), text.startsWith('-'), Infinity);
}

/** The literals in `text`, which spaces separate. */
export function readAll(text) {
  return (text.match(/'[^']*'|\S+/g) ?? []).map(read);
}

/** A value as a literal, so that its kind shows. */
export function show(value) {
  if (value === undefined) return 'none';
  if (typeof value === 'string') return `'${value}'`;
  return newRun().print(value) + (value instanceof BigInteger ? 'h' : value instanceof Decimal ? 'b' : '');
}

/** What `action` gives as a literal, or `!` and the cause of its fault, or the name of the limit that it reached. */
export function outcome(action) {
  try {
    return show(action());
  } catch (thrown) {
    if (!(thrown instanceof Fault)) throw thrown;
    return thrown.isFatal ? `limit: ${thrown.subject.limit}` : `! ${thrown.detail}`;
  }
}
