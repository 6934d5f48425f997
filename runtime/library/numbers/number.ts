// What all numbers have in common.
import { failure } from '../../errors/fault.js';
import { asDouble, asInteger } from '../../numbers/boxes.js';
import { doubleValue, intValue, isNumeric, longValue, type Numeric } from '../../numbers/convert.js';
import { keep } from '../../numbers/cost.js';
import type { Whole } from '../../numbers/whole.js';
import { kindOf } from '../../values/kinds.js';
import type { Run, Value } from '../../values/value.js';
import { type JavaClass, method, type Methods, type Row } from '../method.js';
import { ANY } from '../parameters.js';

/** Sorting out the kinds of the receiver and the arguments. The functions of runtime/numbers pay for the rest. */
export function chargeCall(run: Run, ..._: unknown[]): void {
  run.charge(3);
}

export function keepInteger(run: Run, value: Whole): Value {
  return asInteger(keep(run, value));
}

/** It takes anything, and then fails unless that is of the receiver's kind. */
export function compareTo<Self extends Value>(order: (run: Run, a: Self, b: Self) => number): Row<Self> {
  return method({
    takes: [ANY('other')],
    gives: 'integer',
    help: 'Negative, 0 or positive as this is below, equal to or above `other`, which must be of the same kind.',
    cost: chargeCall,
    call: (run, self: Self, other) => {
      if (kindOf(other) !== kindOf(self)) throw failure(`the argument must be of the kind ${kindOf(self)} too`);
      return order(run, self, other as Self);
    },
  });
}

export const NUMBER_METHODS: Methods<Numeric> = {
  byteValue: method({
    gives: 'integer',
    help: 'The low 8 bits of `intValue()`, with a sign.',
    cost: chargeCall,
    call: (run, self) => (intValue(run, self) << 24) >> 24,
  }),
  shortValue: method({
    gives: 'integer',
    help: 'The low 16 bits of `intValue()`, with a sign.',
    cost: chargeCall,
    call: (run, self) => (intValue(run, self) << 16) >> 16,
  }),
  intValue: method({
    gives: 'integer',
    help: 'The whole part in 32 bits. A double stops at the ends of that range; other numbers wrap.',
    cost: chargeCall,
    call: intValue,
  }),
  longValue: method({
    gives: 'integer',
    help: 'The whole part in 64 bits. A double stops at the ends of that range; other numbers wrap.',
    cost: chargeCall,
    call: (run, self) => keepInteger(run, longValue(run, self)),
  }),
  doubleValue: method({
    gives: 'double',
    help: 'The nearest double.',
    cost: chargeCall,
    call: (run, self) => asDouble(doubleValue(run, self)),
  }),
  floatValue: method({
    gives: 'double',
    help: 'The nearest double too, since there are no floats.',
    cost: chargeCall,
    call: (run, self) => asDouble(doubleValue(run, self)),
  }),
};

export const NUMBER_CLASS: JavaClass = { name: 'java.lang.Number', isInstance: isNumeric };
