import { BigInteger, Long, WholeDouble } from '../../runtime/numbers/boxes.js';
import { Decimal } from '../../runtime/numbers/decimal.js';
import { Pattern } from '../../runtime/regex/pattern.js';
import type { Value } from '../../runtime/values/value.js';

/** Stored in saved programs. */
export const enum ConstantTag {
  Null,
  False,
  True,
  String,
  /** An integer from 0 to 2^31 - 1. */
  Small,
  /** Any other bare number. */
  Number,
  WholeDouble,
  Long,
  BigInteger,
  Decimal,
  Pattern,
}

export function tagOf(constant: Value): ConstantTag {
  if (typeof constant === 'string') return ConstantTag.String;
  if (typeof constant === 'number')
    return (constant & 0x7fffffff) === constant ? ConstantTag.Small : ConstantTag.Number;
  if (typeof constant === 'boolean') return constant ? ConstantTag.True : ConstantTag.False;
  if (constant instanceof WholeDouble) return ConstantTag.WholeDouble;
  if (constant instanceof Long) return ConstantTag.Long;
  if (constant instanceof BigInteger) return ConstantTag.BigInteger;
  if (constant instanceof Decimal) return ConstantTag.Decimal;
  return constant instanceof Pattern ? ConstantTag.Pattern : ConstantTag.Null;
}

/** The exact text of a constant that is an object. */
export function textOf(constant: object): string {
  if (constant instanceof Pattern) return constant.source;
  if (constant instanceof Decimal) return constant.toString();
  const { value } = constant as WholeDouble | Long | BigInteger;
  return Object.is(value, -0) ? '-0' : value.toString();
}

/** A source could choose larger numbers that all have one hash in a Map, which it cannot do with texts. */
const LARGEST_BARE_KEY = 0xffff;

/** The same for equal constants of the same kind, and else different. */
export function constantKey(constant: Value): unknown {
  if (typeof constant === 'string') return constant.startsWith('\0') ? `\0${constant}` : constant;
  if (typeof constant === 'number') return (constant & LARGEST_BARE_KEY) === constant ? constant : `\0:${constant}`;
  return typeof constant === 'object' && constant !== null ? `\0${tagOf(constant)}:${quickTextOf(constant)}` : constant;
}

/** Decimal digits take quadratic time to print, and hexadecimal ones linear. */
function quickTextOf(constant: object): string {
  if (constant instanceof Decimal) return `${constant.unscaled.toString(16)}:${constant.scale}`;
  return constant instanceof BigInteger ? constant.value.toString(16) : textOf(constant);
}
