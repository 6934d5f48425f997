// In Java the arithmetic's methods are the last resort of any call: `add(1, 2)`, and `s.size()` for `size(s)`.
import { Failure } from '../errors/fault.js';
import { isNumeric } from '../numbers/convert.js';
import { kindsOf } from '../values/kinds.js';
import type { Run, Value } from '../values/value.js';
import { callMember } from './results.js';
import { type Member, SIGNATURES } from './signatures.js';
import { STANDARD_OPERATORS } from './standard.js';

const ALIASES = new Map<string, Member>([
  ['isEmpty', 'empty'],
  ['logicalNot', 'not'],
  ['bitwiseAnd', 'and'],
  ['bitwiseOr', 'or'],
  ['bitwiseXor', 'xor'],
]);

/** What these answer for a number or a boolean, where the operators go on to a default of their own. */
const ON_SCALARS = new Map<Member, Value>([
  ['size', 1],
  ['contains', null],
  ['startsWith', null],
  ['endsWith', null],
]);

/** Undefined if no operator has that name and takes that many operands. A receiver is the first of `args`. */
export function callOperatorMethod(run: Run, name: string, args: readonly Value[]): Value | undefined {
  const member = ALIASES.get(name) ?? (Object.hasOwn(SIGNATURES, name) ? (name as Member) : undefined);
  if (member === undefined || member === 'compare' || member === 'isStrict') return undefined;
  // `contains(text, part)` would quietly match a pattern.
  if (!run.settings.hidesMistakes && member !== 'size' && member !== 'empty') return undefined;
  if (SIGNATURES[member].gives === 'collection' || STANDARD_OPERATORS[member].length !== args.length + 1)
    return undefined;
  const isScalar = (typeof args[0] === 'boolean' || isNumeric(args[0])) && args[1] !== null;
  if (isScalar && ON_SCALARS.has(member) && run.operators[member] === STANDARD_OPERATORS[member])
    return ON_SCALARS.get(member);
  try {
    return callMember(run, run.operators, member, args);
  } catch (thrown) {
    throw thrown instanceof Failure ? thrown.within('method', `${name}(${kindsOf(args)})`, { method: name }) : thrown;
  }
}
