import fc from 'fast-check';
import { JexlArithmetic } from 'jexl-vm';
import { expectSame, expectTiersToAgree, newEngine, outcomeOf, unlessRefused } from './outcome.js';
import { ASSIGNMENTS, BINARY, NUMBERS, OTHERS, PROGRAMS, UNARY } from './programs.js';
import { chosen, property } from './property.js';
import { CONTEXTS } from './world.js';

/** It means what the standard arithmetic means, but the VM must take no shortcut for it. */
class Deferring extends JexlArithmetic {}
const OPERATOR_METHODS = `add subtract multiply divide mod negate positivize increment decrement and or xor complement
  shiftLeft shiftRight shiftRightUnsigned equals strictEquals lessThan lessThanOrEqual greaterThan greaterThanOrEqual
  contains startsWith endsWith empty size not testPredicate toBoolean createRange`;
for (const name of OPERATOR_METHODS.split(/\s+/)) {
  Deferring.prototype[name] = function (...args) {
    return JexlArithmetic.prototype[name].apply(this, args);
  };
}

/** One operator, on constants or on locals, for its value or as a condition. The text of the result shows its kind. */
const OPERATIONS = chosen(12, (c) => {
  const [left, right] = [0, 1].map(() => `(${c.pick(c.oneIn(4) ? OTHERS : NUMBERS)})`);
  const [a, b] = [c.pick(['a', left]), c.pick(['b', right])];
  const binary = () => `${a} ${c.pick(BINARY)} ${b}`;
  const operation = c.oneOf(
    binary,
    binary,
    () => `${a} ${c.pick(['+', '-', '*', '/', '%'])} ${b}`,
    () => `(${binary()}) ? 'yes' : 'no'`,
    () => `${a} =~ [${b}, 1, 'a']`,
    () => `null; shared = [${b}, 1, 'a']; result = ${a} =~ shared`,
    () => c.pick([`${c.pick(UNARY)} ${a}`, '++a', '--a', `a ${c.pick(ASSIGNMENTS)} ${b}`]),
  );
  return `var a = ${left}; var b = ${right}; var result = ${operation}; [result, \`=\${result}\`]`;
});

describe('generated programs', () => {
  property('agree between source, bytes, async runs and both tiers', 300, [PROGRAMS], async (program) => {
    const { source, options, contextKind } = program;
    const engine = newEngine(options);
    const script = unlessRefused(() => engine.createScript(source));
    fc.pre(script !== undefined);
    const request = (method) => ({ method, context: CONTEXTS[contextKind]() });
    const expected = await expectTiersToAgree(options, (tier) => tier.createScript(source), request);
    expectSame(await outcomeOf(engine, engine.load(script.toBytes()), request()), expected, 'bytes');
    expectSame(await outcomeOf(engine, script, request('runAsync')), expected, 'async');
  });
});

describe('shortcuts and inline paths', () => {
  property('agree with the full operators', 1000, [OPERATIONS, fc.boolean()], async (source, strict) => {
    const meaning = ({ value, error }) => ({ value, kind: error?.kind });
    const options = { arithmetic: new JexlArithmetic({ strict }) };
    const fast = await expectTiersToAgree(options, (tier) => tier.createScript(source));
    const engine = newEngine({ arithmetic: new Deferring({ strict }) });
    expectSame(meaning(fast), meaning(await outcomeOf(engine, engine.createScript(source))), 'the fast path');
  });
});
