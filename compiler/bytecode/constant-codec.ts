import { createException } from '../../runtime/errors/exception.js';
import { excess } from '../../runtime/errors/excess.js';
import type { JexlLimits } from '../../runtime/errors/limits.js';
import { asDouble, asInteger, BigInteger, type WholeDouble } from '../../runtime/numbers/boxes.js';
import { parseDecimal } from '../../runtime/numbers/decimal.js';
import * as whole from '../../runtime/numbers/whole.js';
import { checkPattern } from '../../runtime/regex/compile.js';
import { Pattern } from '../../runtime/regex/pattern.js';
import type { Value } from '../../runtime/values/value.js';
import { type ByteReader, type ByteWriter, malformed } from './bytes.js';
import { ConstantTag, tagOf, textOf } from './constants.js';

export function writeConstant(writer: ByteWriter, constant: Value): void {
  const tag = tagOf(constant);
  writer.unsigned(tag);
  if (tag === ConstantTag.String) writer.text(constant as string);
  else if (tag === ConstantTag.Small) writer.unsigned(constant as number);
  else if (tag === ConstantTag.Number || tag === ConstantTag.WholeDouble)
    writer.double((constant as number | WholeDouble).valueOf());
  else if (typeof constant === 'object' && constant !== null) writer.text(textOf(constant));
}

export function readConstant(reader: ByteReader, limits: JexlLimits): Value {
  const tag: ConstantTag = reader.unsigned();
  switch (tag) {
    case ConstantTag.Null:
      return null;
    case ConstantTag.False:
      return false;
    case ConstantTag.True:
      return true;
    case ConstantTag.String:
      return reader.text();
    case ConstantTag.Small:
      return reader.unsigned();
    case ConstantTag.Number:
      return reader.double() + 0;
    case ConstantTag.WholeDouble:
      return asDouble(reader.double());
    case ConstantTag.Long:
      return asInteger(readWhole(reader.literal(), limits));
    case ConstantTag.BigInteger:
      return new BigInteger(readWhole(reader.literal(), limits));
    case ConstantTag.Decimal:
      return readDecimal(reader.literal(), limits);
    case ConstantTag.Pattern:
      return readPattern(reader.literal());
    default:
      throw malformed(`unknown kind of constant ${tag as number}`);
  }
}

function readWhole(text: string, limits: JexlLimits): whole.Whole {
  if (!/^-?\d+$/.test(text)) throw malformed('an integer has other characters than digits');
  checkDigits(text, limits);
  return whole.parse(text);
}

function readDecimal(text: string, limits: JexlLimits): Value {
  checkDigits(text, limits);
  const decimal = parseDecimal(text);
  if (decimal === undefined) throw malformed('a decimal is not a number');
  if (Math.abs(decimal.scale) > limits.digits) throw excess('digits', limits);
  return decimal;
}

/** Comes before parsing, which takes quadratic time. */
function checkDigits(text: string, limits: JexlLimits): void {
  if (text.replace(/^[-0.]+|[eE].*|\./g, '').length > limits.digits) throw excess('digits', limits);
}

function readPattern(source: string): Pattern {
  const refusal = checkPattern(source);
  if (refusal !== undefined)
    throw createException('bytecode', `the bytecode holds a pattern that cannot run: ${refusal}`);
  return new Pattern(source);
}
