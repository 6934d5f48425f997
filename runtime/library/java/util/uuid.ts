import { md5 } from '@noble/hashes/legacy.js';
import { bytesToHex, randomBytes } from '@noble/hashes/utils.js';
import { failure } from '../../../errors/fault.js';
import { quote } from '../../../errors/wording.js';
import { fromBigInt, toBigInt, type Whole } from '../../../numbers/whole.js';
import type { Run, Value } from '../../../values/value.js';
import { LIST } from '../../collections/list.js';
import { type Definition, type JavaClass, method } from '../../method.js';
import { compareTo, keepInteger } from '../../numbers/number.js';
import { LONG } from '../../numbers/parameters.js';
import { STRING } from '../../parameters.js';
import { bytesOf } from '../../text/bytes.js';
import { chargeObject, Described, reading } from '../values.js';

const TYPE = { class: 'java.util.UUID' };
const GROUP_DIGITS = [8, 4, 4, 4, 12];
const UUID_STEPS = 40;
const BYTES_STEPS = 200;

class Uuid extends Described {
  readonly text: string;
  /** The upper and the lower 64 bits, each with a sign. */
  readonly halves: readonly bigint[];

  constructor(
    run: Run,
    readonly hex: string,
  ) {
    super();
    run.charge(UUID_STEPS);
    run.allocateText(hex.length * 4);
    this.text = hex.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
    this.halves = [hex.slice(0, 16), hex.slice(16)].map((half) => BigInt.asIntN(64, BigInt(`0x${half}`)));
  }

  get kind(): string {
    return 'UUID';
  }

  override compare(other: Value): number | undefined {
    if (!(other instanceof Uuid)) return undefined;
    return Math.sign(Number(this.halves[0] - other.halves[0] || this.halves[1] - other.halves[1]));
  }
}

function stamped(run: Run, bytes: Uint8Array, version: number): Uuid {
  run.charge(BYTES_STEPS);
  bytes[6] = (bytes[6] & 0x0f) | (version << 4);
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return new Uuid(run, bytesToHex(bytes));
}

/** As in Java, a group may have too few digits or too many. */
function fromString(run: Run, _: null, text: string): Uuid {
  run.touch(text);
  if (text.length > 36 || !/^[\da-f]{1,16}(?:-[\da-f]{1,16}){4}$/i.test(text))
    throw failure(`${quote(text)} is not a UUID`);
  const groups = text.toLowerCase().split('-');
  return new Uuid(run, GROUP_DIGITS.map((digits, i) => groups[i].padStart(digits, '0').slice(-digits)).join(''));
}

const hexOf = (half: Whole): string => BigInt.asUintN(64, toBigInt(half)).toString(16).padStart(16, '0');

function half(index: number): Definition<Uuid> {
  return reading('integer', ({ halves }, run) => keepInteger(run, fromBigInt(halves[index])));
}

function variant({ hex }: Uuid): number {
  const bits = parseInt(hex[16], 16) >> 1;
  return bits < 4 ? 0 : bits < 6 ? 2 : bits;
}

export const UUID_CLASS: JavaClass<Uuid> = {
  name: TYPE.class,
  isInstance: (value) => value instanceof Uuid,
  constructors: [
    method({
      takes: [LONG('upper'), LONG('lower')],
      gives: TYPE,
      help: 'The one with these halves of 64 bits.',
      cost: chargeObject,
      call: (run, _, upper, lower) => new Uuid(run, hexOf(upper) + hexOf(lower)),
    }),
  ],
  statics: {
    fromString: method({
      takes: [STRING('text')],
      gives: TYPE,
      help: 'Reads its text.',
      cost: chargeObject,
      call: fromString,
    }),
    randomUUID: method({
      ...reading(TYPE, (_: null, run) => stamped(run, randomBytes(16), 4)),
      help: 'A random one, of version 4.',
    }),
    nameUUIDFromBytes: method({
      takes: [LIST('bytes')],
      gives: TYPE,
      help: 'The one of version 3, from the MD5 digest of the bytes.',
      cost: chargeObject,
      call: (run, _, bytes) => stamped(run, md5(bytesOf(run, bytes)), 3),
    }),
  },
  methods: {
    version: method({
      ...reading<Uuid>('integer', ({ hex }) => parseInt(hex[12], 16)),
      help: 'How it was made: 4 is at random.',
    }),
    variant: method({ ...reading('integer', variant), help: 'Its layout: 2 is the usual one.' }),
    getMostSignificantBits: method({ ...half(0), help: 'Its upper 64 bits.' }),
    getLeastSignificantBits: method({ ...half(1), help: 'Its lower 64 bits.' }),
    hashCode: method({
      ...reading<Uuid>('integer', ({ hex }) =>
        hex.match(/.{8}/g)!.reduce((hash, word) => hash ^ parseInt(word, 16), 0),
      ),
      help: 'The number that Java gives it.',
    }),
    compareTo: compareTo((_run, a, b) => a.compare(b)!),
  },
};
