// A pipeline that is both a rule and JavaScript gives JavaScript's answer.
import { expect } from 'chai';
import fc from 'fast-check';
import { createRuleEngine } from 'jexl-vm/rules';
import { chosen, property } from './property.js';

const ENGINES = [false, 'always'].map((jit) => createRuleEngine({ jit }));

const small = (c) => c.below(9) - 3;
const word = (c) => `'${c.pick(['a', 'b', 'ab', ',', '.', '1', ''])}'`;
const bounds = (c) => c.upTo(2, () => small(c)).join(', ');

const number = (c) =>
  c.pick(['x', 'x + i', `x * ${small(c)}`, 'x / 4', 'x % 3', 'x - ns.length', '(x > 1 ? x : -x)', 'ns.indexOf(x)']);
const test = (c) =>
  c.oneOf(
    () => `${number(c)} ${c.pick(['<', '<=', '>', '>=', '===', '!=='])} ${small(c)}`,
    () => `ns.includes(${number(c)})`,
    () => `!ns.some(y => y > x) || i === ${c.below(3)}`,
    () => number(c),
  );

/** Type → the steps that lead on from it, each as its text and the type that it gives. */
const STEPS = {
  numbers: [
    (c) => [`.filter((x, i) => ${test(c)})`, 'numbers'],
    (c) => [`.map((x, i) => ${number(c)})`, 'numbers'],
    (c) => [`.flatMap((x, i) => ${test(c)} ? [x, i] : x)`, 'numbers'],
    (c) => [`.slice(${bounds(c)})`, 'numbers'],
    (c) => [`.concat(ns, ${small(c)})`, 'numbers'],
    () => ['.map(x => [x, [x]]).flat(2)', 'numbers'],
    // JavaScript's `sort` and `reverse` work in place.
    (c) => [`.slice().sort((a, b) => ${c.pick(['a - b', 'b - a', 'a % 2 - b % 2'])})`, 'numbers'],
    () => ['.slice().reverse()', 'numbers'],
    (c) => [`.map(x => ${word(c)} + x)`, 'texts'],
    (c) => [`.join(${c.oneIn(2) ? word(c) : ''})`, 'text'],
    (c) => [`.${c.pick(['some', 'every', 'find', 'findIndex'])}((x, i) => ${test(c)})`, 'end'],
    (c) => [`.reduce((sum, x, i) => sum + (${number(c)}), ${small(c)})`, 'end'],
    (c) => [`.${c.pick(['at', 'indexOf', 'includes'])}(${small(c)})`, 'end'],
    () => ['.length', 'end'],
  ],
  texts: [
    (c) => [`.filter(s => s.${c.pick(['includes', 'startsWith', 'endsWith'])}(${word(c)}))`, 'texts'],
    (c) => [`.map(s => s${c.pick(STEPS.text.slice(0, 5))(c)[0]})`, 'texts'],
    () => ['.slice().sort()', 'texts'],
    () => ['.map(s => s.length)', 'numbers'],
    (c) => [`.map(s => s.indexOf(${word(c)}, ${small(c)}))`, 'numbers'],
    (c) => [`.join(${word(c)})`, 'text'],
  ],
  text: [
    (c) => [`.slice(${bounds(c)})`, 'text'],
    (c) => [`.${c.pick(['trim', 'toUpperCase', 'toLowerCase'])}()`, 'text'],
    (c) => [`.${c.pick(['padStart', 'padEnd'])}(${c.below(9)}, ${word(c)})`, 'text'],
    (c) => [`.replaceAll(${word(c)}, ${word(c)})`, 'text'],
    (c) => [`.concat(${word(c)})`, 'text'],
    (c) => [`.split(${word(c)}${c.oneIn(3) ? `, ${small(c)}` : ''})`, 'texts'],
    (c) => [`.split(~/${c.pick(['[,.]', '(b)', 'a*', '\\d+', ' ?'])}/)`, 'texts'],
    (c) => [`.at(${small(c)})`, 'end'],
  ],
};

function pipeline(c) {
  let [source, type] = c.pick([
    ['ns', 'numbers'],
    ['rows.map(r => r.n)', 'numbers'],
    ['rows.map(r => r.s)', 'texts'],
  ]);
  for (let left = 1 + c.below(5); left > 0 && type !== 'end'; left--) {
    const [step, next] = c.pick(STEPS[type])(c);
    [source, type] = [source + step, next];
  }
  return source;
}

const NUMBER = fc.integer({ min: -8, max: 16 }).map((n) => n / 2);
const TEXT = fc.string({ unit: fc.constantFrom(...'ab ,.1B'), maxLength: 6 });
const DATA = fc.record({ ns: fc.array(NUMBER), rows: fc.array(fc.record({ n: NUMBER, s: TEXT })) });

describe('generated pipelines', () => {
  property(
    "give JavaScript's answer, at the same cost in both tiers",
    500,
    [chosen(40, pipeline), DATA],
    (source, data) => {
      const inJavaScript = new Function('{ ns, rows }', `return ${source.replaceAll('~/', '/')}`);
      // JSON has neither undefined nor -0, and nor have rules.
      const expected = JSON.stringify(inJavaScript(data) ?? null);
      const [interpreted, generated] = ENGINES.map((jexl) => jexl.createExpression(source).run({ context: data }));
      expect(JSON.stringify(interpreted.value)).to.equal(expected);
      expect(generated).to.deep.equal(interpreted);
    },
  );
});

describe('rounding', () => {
  const amount = fc
    .tuple(fc.integer(), fc.nat(8), fc.constantFrom(1, 1.2, 0.1, 3))
    .map(([whole, digits, rate]) => (whole / 10 ** digits) * rate);

  property(
    'treats a number as it does the decimal of its printed digits',
    2000,
    [fc.constantFrom('round', 'floor', 'ceil', 'trunc'), amount, fc.integer({ min: -1, max: 7 })],
    (name, x, digits) => {
      const rounded = (operand) => ENGINES[0].createExpression(`${name}(${operand}, digits)`).evaluate({ x, digits });
      expect(rounded('x')).to.equal(Number(rounded('decimal(text(x))').toString()) + 0);
    },
  );
});
