// How operators treat operands that do not fit.
import { Failure, failure, type Fault, nullOperand } from '../errors/fault.js';
import { kindOf } from '../values/kinds.js';
import type { Operators, Run, Value } from '../values/value.js';

/** Throwing and catching takes microseconds, even without a stack trace. */
const CATCH_STEPS = 100;

export function isStrict(run: Run, operator?: keyof Operators): boolean {
  return run.settings.strictArithmetic && !toleratesNull(operator);
}

/** Whether an operator takes null even in strict arithmetic. */
export function toleratesNull(operator?: string): boolean {
  switch (operator) {
    case 'equals':
    case 'strictEquals':
    case 'contains':
    case 'empty':
    case 'size':
      return true;
    default:
      return false;
  }
}

/** Fails if an operand is null and `operator` is strict. */
export function checkOperands(run: Run, operator: keyof Operators, a: Value, b: Value = a): void {
  if ((a === null || b === null) && run.operators.isStrict(run, operator)) throw nullOperand();
}

export function notNumeric(value: Value): Fault {
  const kind = kindOf(value);
  return failure(`${/^[aeiou]/.test(kind) ? 'an' : 'a'} ${kind} is not a number`);
}

/** Lets an operator try another way after a failure. Anything else that was thrown, such as a limit, goes on. */
export function recoverFrom(run: Run, thrown: unknown): void {
  if (!(thrown instanceof Failure)) throw thrown;
  run.charge(CATCH_STEPS);
}
