import { expect } from 'chai';
import { arithmeticSettings, operatorsOf } from '../../../dist/runtime/arithmetic/bind.js';
import { JexlArithmetic } from '../../../dist/runtime/arithmetic/jexl-arithmetic.js';
import { callMember } from '../../../dist/runtime/arithmetic/results.js';
import { HOOKS, MEMBERS } from '../../../dist/runtime/arithmetic/signatures.js';
import { STANDARD_OPERATORS } from '../../../dist/runtime/arithmetic/standard.js';
import { JexlException } from '../../../dist/runtime/errors/exception.js';
import { Decimal } from '../../../dist/runtime/numbers/decimal.js';
import { double } from '../../../dist/runtime/numbers/mark.js';
import { newRun, outcome, read, readAll, show } from '../numbers/support.js';

const overriding = (methods) => Object.assign(new JexlArithmetic(), methods);
const runWith = (methods, settings) => newRun({ operators: operatorsOf(overriding(methods)), ...settings });
const apply = (run, name, args) => outcome(() => callMember(run, run.operators, name, readAll(args)));
const standard = JexlArithmetic.prototype;

function thrownBy(action) {
  try {
    return expect.fail(`it gave ${action()}`);
  } catch (thrown) {
    return thrown;
  }
}

/** Method → operands, and what the standard method gives for them. */
const SAMPLES = {
  add: ['2.0 3', '5.0'],
  subtract: ['9007199254740995 2', '9007199254740993'],
  multiply: ['1.10b 2', '2.20b'],
  divide: ['7h 2h', '3h'],
  mod: ['-9007199254740993 10', '-3'],
  negate: ['0.0', '-0.0'],
  positivize: ['-2', '-2'],
  increment: ['1', '2'],
  decrement: ['1', '0'],
  and: ['6 3', '2'],
  or: ['6 3', '7'],
  xor: ['6 3', '5'],
  complement: ['0', '-1'],
  shiftLeft: ['1 60', '1152921504606846976'],
  shiftRight: ['-8 1', '-4'],
  shiftRightUnsigned: ['-1 60', '15'],
  equals: ["1 '1'", 'true'],
  strictEquals: ['1 1.0', 'false'],
  compare: ['1 2', '-1.0'],
  lessThan: ['1 2', 'true'],
  lessThanOrEqual: ['2 2', 'true'],
  greaterThan: ['1 2', 'false'],
  greaterThanOrEqual: ['1 2', 'false'],
  contains: ['[1,2] 2', 'true'],
  startsWith: ["'ab' 'a'", 'true'],
  endsWith: ["'ab' 'a'", 'false'],
  empty: ["''", 'true'],
  size: ['[1,2]', '2'],
  not: ['0', 'true'],
  testPredicate: ["'a'", 'true'],
  toBoolean: ["'false'", 'false'],
  toInteger: ['2.5', '2'],
  toLong: ['1e18', '1000000000000000000'],
  toDouble: ["'2'", '2.0'],
  toBigInteger: ['2', '2h'],
  toBigDecimal: ['2.0', '2.0b'],
  toString: ['2.0', "'2.0'"],
  narrow: ['2.0', '2'],
  createRange: ['1 3', '1..3'],
  controlReturn: ['2.0', '2.0'],
  isStrict: ["'size'", 'false'],
};
const BUILDERS = ['arrayBuilder', 'setBuilder', 'mapBuilder'];

describe('JexlArithmetic, called by the host', () => {
  const arithmetic = new JexlArithmetic();

  it('works on host forms', () => {
    expect(arithmetic.add(1, 2)).to.equal(3);
    expect(arithmetic.add(0.5, 0.5)).to.eql(double(1));
    expect(arithmetic.divide(double(10), 4)).to.equal(2.5);
    expect(arithmetic.multiply(2 ** 40, 2 ** 40)).to.equal(2n ** 80n);
    expect(arithmetic.add(Decimal.from('1.10'), 2n).toString()).to.equal('3.10');
    expect([arithmetic.compare(1, 2), arithmetic.toDouble('2')]).to.eql([-1, 2]);
    expect([...arithmetic.createRange(3, 1)]).to.eql([3, 2, 1]);
    expect(`${arithmetic}`).to.equal('JexlArithmetic');
  });

  it('throws JexlExceptions, under the default limits', () => {
    expect(() => arithmetic.divide(1, 0)).to.throw(JexlException.Operator, 'division by zero');
    expect(() => arithmetic.add(undefined, 1)).to.throw(JexlException.Operator, 'an operand is null');
    expect(() => arithmetic.multiply(10n ** 6000n, 10n ** 6000n)).to.throw(JexlException.Limit, 'limits.digits');
  });

  it('follows its options and its own overrides', () => {
    expect(new JexlArithmetic({ strict: false }).add(null, 1)).to.equal(1);
    expect(new JexlArithmetic({ division: 'real' }).divide(7, 2)).to.equal(3.5);
    expect(overriding({ toBoolean: () => true }).not(false)).to.equal(false);
  });

  for (const [options, message] of [
    [1, 'the arithmetic options must be an object, not 1'],
    [{ stric: true }, "unknown arithmetic option 'stric'; did you mean 'strict'?"],
    [{ mathScale: -1 }, "the arithmetic option 'mathScale' must be a whole number that is not negative or null"],
    [{ division: 'float' }, "must be 'integer' or 'real', not 'float'"],
    [{ mathContext: { rounding: 'half' } }, "the mathContext option 'rounding' must be 'UP'"],
  ]) {
    it(`refuses ${JSON.stringify(options)}`, () =>
      expect(() => new JexlArithmetic(options)).to.throw(JexlException, message));
  }

  it('makes a copy with other options', () => {
    class Labelled extends JexlArithmetic {
      #mark = '!';
      label = 'none';
      toString(value) {
        return this.label + super.toString(value) + this.#mark;
      }
    }
    const original = Object.assign(new Labelled({ mathContext: { precision: 5 } }), { label: 'a' });
    const copy = original.options({ strict: false, mathScale: 2, mathContext: { rounding: 'UP' } });
    expect([copy.toString(1), copy.isStrict(), copy.getMathScale(), original.isStrict()]).to.eql([
      'a1!',
      false,
      2,
      true,
    ]);
    expect(copy.getMathContext()).to.eql({ precision: 5, rounding: 'UP' });
    expect(arithmeticSettings(copy)).to.include({ strictArithmetic: false, mathScale: 2, division: 'integer' });
  });
});

describe('JexlArithmetic, overridden', () => {
  it('is the standard operators themselves if nothing is', () =>
    expect(operatorsOf(new (class extends JexlArithmetic {})({ strict: false }))).to.equal(STANDARD_OPERATORS));

  it('has a sample here for each method', () =>
    expect([...Object.keys(SAMPLES), ...BUILDERS]).to.have.members(MEMBERS));

  for (const [name, [args, expected]] of Object.entries(SAMPLES)) {
    it(`${name} is called, and can defer to super without changing a kind`, () => {
      let calls = 0;
      const run = runWith({
        [name](...operands) {
          calls++;
          return standard[name].apply(this, operands);
        },
      });
      expect([apply(run, name, args), calls, run.operators.overridden.has(name)]).to.eql([expected, 1, true]);
    });
  }

  for (const [name, expected] of [
    ['arrayBuilder', '[1, 2.0]'],
    ['setBuilder', '[1, 2.0]'],
    ['mapBuilder', '{1=2.0}'],
  ]) {
    it(`${name} is told the size, and can defer to super`, () => {
      const told = [];
      const run = runWith({
        [name](...args) {
          told.push(...args);
          return standard[name].apply(this, args);
        },
      });
      expect(run.print(run.operators[name](run, readAll('1 2.0'), true))).to.equal(expected);
      expect(told).to.eql([name === 'mapBuilder' ? 1 : 2, true]);
    });
  }

  for (const name of HOOKS) {
    it(`the hook ${name} sees host forms, and may decline`, () => {
      expect(STANDARD_OPERATORS[name]).to.equal(undefined);
      const run = runWith({ [name]: (first) => (Array.isArray(first) ? double(first.length) : undefined) });
      const list = run.operators.arrayBuilder(run, [1, 2], false);
      expect([list, 1].map((first) => show(run.operators[name](run, first, 0, 0)))).to.eql(['2.0', 'none']);
    });
  }

  for (const [override, result, name, args, expected] of [
    ['compare', 0, 'equals', "'a' 'b'", 'true'],
    ['compare', 1, 'lessThan', '1 2', 'false'],
    ['equals', true, 'contains', '1 2', 'true'],
    ['toDouble', 4, 'multiply', '0.5 1', '16.0'],
    ['toBigDecimal', 4, 'add', '1b 1', '8b'],
    ['toBigInteger', 4n, 'subtract', '9h 1', '0'],
    ['toLong', 4, 'or', '1 2', '4'],
    ['toInteger', 4, 'shiftLeft', '1 0', '16'],
    ['toBoolean', true, 'not', 'false', 'false'],
    ['toBoolean', true, 'testPredicate', '0', 'true'],
    ['toString', 'x', 'add', "'a' 'b'", "'xx'"],
    ['toString', 'x', 'equals', "'a' 'b'", 'true'],
    ['isStrict', false, 'add', 'null 1', '1'],
    ['isStrict', false, 'divide', '1 0', '0.0'],
  ]) {
    it(`${override} reaches ${name}, which loses its fast path`, () => {
      const run = runWith({ [override]: () => result });
      expect([apply(run, name, args), run.operators.overridden.has(name)]).to.eql([expected, true]);
    });
  }

  it('leaves the fast paths of unrelated operators', () =>
    expect([...runWith({ add: () => 0 }).operators.overridden]).to.eql(['add']));

  it('refuses a result of the wrong type', () => {
    expect(apply(runWith({ equals: () => 1 }), 'equals', '1 1')).to.equal(
      "! the arithmetic's equals() must return a boolean, not integer",
    );
    expect(apply(runWith({ compare() {} }), 'lessThan', '1 1')).to.equal(
      "! the arithmetic's compare() must return a number, not null",
    );
  });

  describe('in a run', () => {
    function multiply(left, right) {
      return standard.multiply.call(this, left, right);
    }

    it('super works under the run’s options', () =>
      expect(apply(runWith({ multiply }, { strictArithmetic: false }), 'multiply', 'null 2')).to.equal('0'));

    it('a null operand goes on as one', () => {
      const run = runWith({ multiply });
      expect(thrownBy(() => run.operators.multiply(run, null, 2)).subject.isNullOperand).to.equal(true);
    });

    it('what the override throws is the cause of a host error', () => {
      const error = new Error('no rate');
      const run = runWith({
        add() {
          throw error;
        },
      });
      expect(thrownBy(() => run.operators.add(run, 1, 2))).to.deep.include({ kind: 'host', subject: { cause: error } });
    });

    it('a limit ends the run even if the override swallows it', () => {
      const run = runWith(
        {
          add(left, right) {
            return thrownBy(() => this.multiply(left, right)).kind;
          },
        },
        { limits: { steps: 30_000 } },
      );
      const large = read('7'.repeat(1500));
      expect(outcome(() => run.operators.add(run, large, large))).to.equal('limit: steps');
    });
  });
});
