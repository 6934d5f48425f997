// The statics that see an integer as so many bits.
import { failure } from '../../errors/fault.js';
import { chargeReading, notANumber } from '../../numbers/parse.js';
import { printWhole, readWhole } from '../../numbers/radix.js';
import * as whole from '../../numbers/whole.js';
import type { Run, Value } from '../../values/value.js';
import { type Definition, method, type Methods } from '../method.js';
import { INT, optional, type ParameterType, STRING } from '../parameters.js';
import { chargeCall, keepInteger } from './number.js';

const BITS_STEPS = 100;

export function bitStatics(bits: number, parameter: ParameterType<whole.Whole>, noun: string): Methods<null> {
  const unsigned = (value: whole.Whole): bigint => BigInt.asUintN(bits, whole.toBigInt(value));
  const signed = (run: Run, value: bigint): Value => keepInteger(run, whole.fromBigInt(BigInt.asIntN(bits, value)));
  /** `change` gets the binary digits, and gives others or a count. */
  const ofDigits = (change: (digits: string) => string | number): Definition<null, [whole.Whole]> => ({
    takes: [parameter('value')],
    gives: 'integer',
    cost: (run) => run.charge(BITS_STEPS),
    call: (run, _, value) => {
      const result = change(unsigned(value).toString(2).padStart(bits, '0'));
      return typeof result === 'number' ? result : signed(run, BigInt(`0b${result}`));
    },
  });
  const trailingZeros = (digits: string): number => bits - 1 - digits.lastIndexOf('1');
  const leadingZeros = (digits: string): number => `${digits}1`.indexOf('1');
  const oneAt = (index: number): string => (index < 0 ? '0' : '1'.padEnd(bits - index, '0'));
  const parse = (run: Run, text: string, radix: number, wrap: (bits: number, value: bigint) => bigint): Value => {
    run.charge(BITS_STEPS);
    const value = readWhole(run, text, radix, bits);
    const exact = value === undefined ? undefined : whole.toBigInt(value);
    if (exact === undefined || wrap(bits, exact) !== exact) throw notANumber(text, `an integer of ${bits} bits`);
    return signed(run, exact);
  };
  return {
    bitCount: method({
      ...ofDigits((digits) => digits.replaceAll('0', '').length),
      help: "How many bits of its two's complement are 1.",
    }),
    numberOfLeadingZeros: method({ ...ofDigits(leadingZeros), help: 'How many bits stand before its first 1.' }),
    numberOfTrailingZeros: method({ ...ofDigits(trailingZeros), help: 'How many bits stand after its last 1.' }),
    highestOneBit: method({ ...ofDigits((digits) => oneAt(digits.indexOf('1'))), help: 'Its first 1 alone.' }),
    lowestOneBit: method({ ...ofDigits((digits) => oneAt(digits.lastIndexOf('1'))), help: 'Its last 1 alone.' }),
    reverse: method({ ...ofDigits((digits) => [...digits].reverse().join('')), help: 'Its bits backwards.' }),
    reverseBytes: method({
      ...ofDigits((digits) => digits.match(/.{8}/g)!.reverse().join('')),
      help: 'Its bytes backwards.',
    }),
    toUnsignedString: method({
      takes: [parameter('value'), optional(INT('radix'))],
      gives: 'text',
      help: "Its two's complement as a number without a sign.",
      cost: (run) => run.charge(BITS_STEPS),
      call: (run, _, value, radix = 10) => printWhole(run, whole.fromBigInt(unsigned(value)), radix),
    }),
    [`parseUnsigned${noun}`]: method({
      takes: [STRING('text'), optional(INT('radix'))],
      gives: 'integer',
      help: "The integer whose two's complement the text spells.",
      cost: chargeCall,
      call: (run, _: null, text, radix = 10) => {
        run.touch(text);
        if (text.startsWith('-')) throw failure('the number must have no sign');
        return parse(run, text, radix, (width, value) => BigInt.asUintN(width, value));
      },
    }),
    decode: method({
      takes: [STRING('text')],
      gives: 'integer',
      help: 'The integer that the text spells: hexadecimal after `0x` or `#`, octal after `0`, and else decimal.',
      cost: (run, _, text) => chargeReading(run, text),
      call: (run, _, text) => {
        const [, sign, prefix = '', digits] = /^([+-]?)(0x|#|0(?=.))?([^+-]*)$/i.exec(text) ?? ['', '', '', text];
        const radix = prefix === '' ? 10 : prefix === '0' ? 8 : 16;
        return parse(run, sign + digits, radix, (width, value) => BigInt.asIntN(width, value));
      },
    }),
  };
}
