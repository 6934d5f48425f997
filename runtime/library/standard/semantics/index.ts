// The language as rules have it: absent data is quiet where the answer is obvious, and a mistake is loud.
//
// No operator differs from Java's on the operands that the tiers handle themselves, so none loses its fast path.
import { isHostInstance } from '../../../arithmetic/duck-typing.js';
import { STANDARD_OPERATORS as JAVA } from '../../../arithmetic/standard.js';
import { checkOperands } from '../../../arithmetic/strictness.js';
import { failure } from '../../../errors/fault.js';
import { isNumeric } from '../../../numbers/convert.js';
import { Decimal } from '../../../numbers/decimal.js';
import { isDate } from '../../../platform/realms.js';
import { millisOf } from '../../../time/clock.js';
import { defaultZone } from '../../../time/zone.js';
import type { Dialect, Operators, Run, Value } from '../../../values/value.js';
import type { Semantics } from '../../library.js';
import { describeValue } from '../kinds.js';
import { canonical, PRINT_STEPS } from '../number-forms.js';
import { printPlainly } from '../numbers.js';
import { advise } from './advice.js';
import * as arithmetic from './arithmetic.js';
import * as comparison from './comparison.js';
import { key, LENGTH, member } from './members.js';
import { refuseInstances, unconverted } from './operands.js';

const TAKING_NULL: ReadonlySet<string | undefined> = new Set<keyof Operators>([
  'not',
  'toBoolean',
  'testPredicate',
  ...(Object.keys(comparison) as (keyof typeof comparison)[]),
]);

const OPERATORS: Operators = {
  ...JAVA,
  ...arithmetic,
  ...comparison,
  isStrict: (run, operator) => !TAKING_NULL.has(operator) && JAVA.isStrict(run, operator),
  toString: (run, value) => (checkOperands(run, 'toString', value), run.print(value ?? '')),
  empty: (run, value) => (refuseInstances(value), JAVA.empty(run, value)),
  size,
};

export function ruleSemantics(convert: Dialect['convert']): Semantics {
  return {
    operators: { ...OPERATORS, dialect: { canonical, print, length: LENGTH, member, key, offsetOf, advise, convert } },
    settings: { division: 'real', hasWholeDoubles: false, hidesMistakes: false, isNullAbsence: true },
  };
}

function size(run: Run, value: Value): Value {
  refuseInstances(value);
  if (typeof value === 'boolean' || isNumeric(value) || isDate(value))
    throw failure(`${describeValue(value)} has no size`);
  return JAVA.size(run, value);
}

function offsetOf(run: Run, date: Date): number {
  return defaultZone(run).offsetAt(run, Math.floor(millisOf(date) / 1000));
}

function print(run: Run, value: Value): string | undefined {
  if (value instanceof Decimal) return printPlainly(run, value);
  if (isHostInstance(value)) throw unconverted(value);
  if (typeof value !== 'number') return undefined;
  run.charge(PRINT_STEPS);
  return String(value);
}
