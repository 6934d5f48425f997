// A character is a text of length 1. Most methods take a code point too.
import { failure } from '../../../errors/fault.js';
import type { Run, Value } from '../../../values/value.js';
import { type Definition, type JavaClass, method } from '../../method.js';
import { INT, parameterType } from '../../parameters.js';
import { isWhitespace } from '../../text/characters.js';
import { CHAR } from '../../text/sequences.js';
import type { Type } from '../../types.js';
import { chargeObject, listOf } from '../values.js';

/** Some rows of digits follow each other, up to five. */
const DIGIT_STEPS = 60;

const EITHER: Type = { either: ['text', 'integer'] };

const CHAR_OR_CODE = parameterType(EITHER, (value) => CHAR.convert(value) ?? INT.convert(value));

type Given = string | number;

/** Empty for a number that is no code point. */
function textOf(given: Given): string {
  if (typeof given === 'string') return given;
  return given >= 0 && given <= 0x10ffff ? String.fromCodePoint(given) : '';
}

function validText(given: Given): string {
  if (textOf(given) === '') throw failure(`${given} is not a code point`);
  return textOf(given);
}

function ofCharacter(gives: Type, answer: (given: Given) => Value): Definition<null, [Given]> {
  return { takes: [CHAR_OR_CODE('character')], gives, cost: chargeObject, call: (_run, _, given) => answer(given) };
}

function matching(pattern: RegExp): Definition<null, [Given]> {
  return ofCharacter('boolean', (given) => pattern.test(textOf(given)));
}

/** Only the mappings that give one character for one. */
function mapping(change: (text: string) => string): Definition<null, [Given]> {
  return ofCharacter(EITHER, (given) => {
    const text = textOf(given);
    const changed = text === 'İ' ? change(text)[0] : change(text);
    if (text === '' || changed.length !== text.length) return given;
    return typeof given === 'string' ? changed : changed.codePointAt(0)!;
  });
}

/** Unicode keeps the digits of each script in a row of ten, from 0. */
function digitOf(given: Given, radix: number): number {
  const text = textOf(given);
  let value = /^[a-zａ-ｚ]$/i.test(text) ? parseInt(text.normalize('NFKC'), 36) : -1;
  for (let code = text.codePointAt(0) ?? 0, count = 0; /\p{Nd}/u.test(textOf(code)); code--) value = count++ % 10;
  return isRadix(radix) && value < radix ? value : -1;
}

function chargeDigit(run: Run): void {
  run.charge(DIGIT_STEPS);
}

function numericValue(given: Given): number {
  const digit = digitOf(given, 36);
  if (digit >= 0 || !/\p{N}/u.test(textOf(given))) return digit;
  const plain = textOf(given).normalize('NFKC');
  if (/^\d+$/.test(plain)) return Number(plain);
  if (plain.includes('⁄')) return -2;
  throw failure('the value of that numeral is not known');
}

function isRadix(radix: number): boolean {
  return radix >= 2 && radix <= 36;
}

const ITSELF: Definition<null, [string]> = {
  takes: [CHAR('character')],
  gives: 'text',
  cost: chargeObject,
  call: (_run, _, text) => text,
};

export const CHARACTER_CLASS: JavaClass = {
  name: 'java.lang.Character',
  isInstance: () => false,
  constructors: [method({ ...ITSELF, help: 'The character itself.' })],
  statics: {
    isDigit: method({ ...matching(/\p{Nd}/u), help: 'Whether it is a decimal digit, of any script.' }),
    isLetter: method({ ...matching(/\p{L}/u), help: 'Whether it is a letter.' }),
    isLetterOrDigit: method({ ...matching(/[\p{L}\p{Nd}]/u), help: 'Whether it is either.' }),
    isAlphabetic: method({ ...matching(/\p{Alphabetic}/u), help: 'Whether it is a letter or the like.' }),
    isUpperCase: method({ ...matching(/\p{Uppercase}/u), help: 'Whether it is a capital.' }),
    isLowerCase: method({ ...matching(/\p{Lowercase}/u), help: 'Whether it is a small letter.' }),
    isSpaceChar: method({ ...matching(/\p{Z}/u), help: 'Whether Unicode counts it as a separator.' }),
    isISOControl: method({ ...matching(/\p{Cc}/u), help: 'Whether it is a control character.' }),
    isWhitespace: method({
      ...ofCharacter('boolean', (given) => isWhitespace(textOf(given).codePointAt(0) ?? 0)),
      help: 'Whether `strip` would remove it.',
    }),
    toUpperCase: method({ ...mapping((text) => text.toUpperCase()), help: 'Its capital, if that is one character.' }),
    toLowerCase: method({ ...mapping((text) => text.toLowerCase()), help: 'Its small letter.' }),
    toString: method({ ...ofCharacter('text', validText), help: 'The character as text.' }),
    valueOf: method({ ...ITSELF, help: 'The character itself.' }),
    getNumericValue: method({
      ...ofCharacter('integer', numericValue),
      cost: chargeDigit,
      help: 'The value of a digit, 10 to 35 for a Latin letter, -2 for a fraction, and else -1.',
    }),
    digit: method({
      takes: [CHAR_OR_CODE('character'), INT('radix')],
      gives: 'integer',
      help: 'Its value as a digit in that radix, or -1.',
      cost: chargeDigit,
      call: (_run, _, given, radix) => digitOf(given, radix),
    }),
    forDigit: method({
      takes: [INT('digit'), INT('radix')],
      gives: 'text',
      help: 'The character for that digit, or U+0000.',
      cost: chargeObject,
      call: (_run, _, digit, radix) => (isRadix(radix) && digit >= 0 && digit < radix ? digit.toString(36) : '\0'),
    }),
    compare: method({
      takes: [CHAR('a'), CHAR('b')],
      gives: 'integer',
      help: 'The difference of their numbers.',
      cost: chargeObject,
      call: (_run, _, a, b) => a.charCodeAt(0) - b.charCodeAt(0),
    }),
    toChars: method({
      takes: [INT('codePoint')],
      gives: { list: 'text' },
      help: 'Its one or two UTF-16 units.',
      cost: chargeObject,
      call: (run, _, code) => listOf(run, validText(code).split('')),
    }),
  },
};
