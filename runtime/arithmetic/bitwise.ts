// The bit operators work on 64 bits, whatever their operands are.
import * as big from '../numbers/big-math.js';
import { asInteger } from '../numbers/boxes.js';
import { chargeLong, keep } from '../numbers/cost.js';
import * as whole from '../numbers/whole.js';
import type { Binary, Operators, Run, Value } from '../values/value.js';
import { COERCION_STEPS } from './coercions.js';
import { checkOperands } from './strictness.js';

function bitwise(name: keyof Operators, operate: (a: whole.Whole, b: whole.Whole) => whole.Whole): Binary {
  return (run, left, right) => {
    checkOperands(run, name, left, right);
    run.charge(COERCION_STEPS);
    const a = run.operators.toLong(run, left ?? 0);
    const b = run.operators.toLong(run, right ?? 0);
    if (typeof a !== 'number' || typeof b !== 'number') chargeLong(run);
    return asInteger(keep(run, operate(a, b)));
  };
}

function shift(name: keyof Operators, operate: (value: whole.Whole, bits: number) => whole.Whole): Binary {
  return (run, left, right) => {
    checkOperands(run, name, left, right);
    run.charge(2 * COERCION_STEPS);
    const value = run.operators.toLong(run, left ?? 0);
    const bits = run.operators.toInteger(run, right ?? 0) & 63;
    const shifted = operate(value, bits);
    if (typeof value !== 'number' || typeof shifted !== 'number' || value < 0) chargeLong(run);
    return asInteger(keep(run, whole.wrapToLong(shifted)));
  };
}

export const and = bitwise('and', whole.and);
export const or = bitwise('or', whole.or);
export const xor = bitwise('xor', whole.xor);

export const shiftLeft = shift('shiftLeft', whole.shift);
export const shiftRight = shift('shiftRight', (value, bits) => whole.shift(value, -bits));
export const shiftRightUnsigned = shift('shiftRightUnsigned', (value, bits) =>
  whole.shift(whole.wrapToUnsignedLong(value), -bits),
);

export function complement(run: Run, operand: Value): Value {
  checkOperands(run, 'complement', operand);
  return asInteger(keep(run, big.subtract(run, -1, run.operators.toLong(run, operand ?? 0))));
}
