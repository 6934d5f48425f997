// Values that stand for all of their kind. Trying the engine's own code on them tells what it takes and gives.
import { Range } from '../../../runtime/collections/range.js';
import { BigInteger, Long, WholeDouble } from '../../../runtime/numbers/boxes.js';
import { Decimal } from '../../../runtime/numbers/decimal.js';
import { fromBigInt } from '../../../runtime/numbers/whole.js';
import { Pattern } from '../../../runtime/regex/pattern.js';
import { Callable } from '../../../runtime/values/callable.js';
import type { Value } from '../../../runtime/values/value.js';
import type { Kind, Shape } from '../types/type.js';

class SomeFunction extends Callable {
  call(): null {
    return null;
  }

  toHost(): null {
    return null;
  }
}

class SomeObject {}

/** Past this many, the values of an enum are as good as any of their kind. */
const MOST_TRIED = 16;
const DATE_TEXTS = ['1970-01-01T00:00:00.001Z'];

/** The first of each kind are equal wherever the engine can take them to be. */
const OF_KIND: Readonly<Record<Exclude<Kind, 'any'>, readonly Value[]>> = {
  null: [null],
  boolean: [true, false],
  integer: [1, 2, new Long(fromBigInt(2n ** 60n)), new BigInteger(1)],
  double: [1.5, new WholeDouble(1)],
  decimal: [new Decimal(1, 0), new Decimal(15, 1)],
  text: ['1', '1.5', 'a', '', ...DATE_TEXTS],
  date: [new Date(1)],
  pattern: [new Pattern('1')],
  list: [[]],
  set: [new Set()],
  range: [new Range(1, 1)],
  map: [{}],
  function: [new SomeFunction()],
  object: [new SomeObject()],
};

const OF_ANY = Object.values(OF_KIND).flat();

export function witnessesOfKind(kind: Kind): readonly Value[] {
  return kind === 'any' ? OF_ANY : OF_KIND[kind];
}

export function witnessesOf({ kind, values, isDate }: Shape): readonly Value[] {
  if (values !== undefined && values.length <= MOST_TRIED) return values;
  return isDate ? DATE_TEXTS : witnessesOfKind(kind);
}
