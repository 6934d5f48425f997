import { expect } from 'chai';
import fc from 'fast-check';
import { JexlException } from '../../../dist/runtime/errors/exception.js';
import { printedDecimal } from '../../../dist/runtime/numbers/convert.js';
import { Decimal } from '../../../dist/runtime/numbers/decimal.js';
import { printDouble } from '../../../dist/runtime/numbers/double-text.js';
import { double } from '../../../dist/runtime/numbers/mark.js';
import { exp, log, log10, pow } from '../../../dist/runtime/numbers/power.js';
import { newRun, show } from './support.js';

const check = (...args) => fc.assert(fc.property(...args), { seed: 17, numRuns: 3000 });

describe('printing a double', () => {
  for (const [value, text] of [
    [-0, '-0.0'],
    [100, '100.0'],
    [0.001, '0.001'],
    [0.0001, '1.0E-4'],
    [9999999, '9999999.0'],
    [-1e7, '-1.0E7'],
    [1e17, '1.0E17'],
    [Number.MIN_VALUE, '4.9E-324'],
    [Number.MAX_VALUE, '1.7976931348623157E308'],
    [2 ** 62, '4.6116860184273879E18'],
    [1e19 / 65, '1.53846153846153856E17'],
    [2 ** -62, '2.1684043449710089E-19'],
    [2e23, '1.9999999999999998E23'],
    [1e19 - 1e10, '9.999999990000001E18'],
    [-Infinity, '-Infinity'],
  ]) {
    it(`gives ${text}`, () => expect(printDouble(value)).to.equal(text));
  }

  it('gives text that reads back as the same double', () =>
    check(
      fc.oneof(
        fc.double(),
        fc.double({ min: 1e15, max: 1e25 }),
        fc.integer({ min: -1074, max: 1023 }).map((n) => 2 ** n),
      ),
      (value) => Object.is(Number(printDouble(value)), value),
    ));

  it('decides which decimal a double becomes', () =>
    check(fc.integer(), fc.nat(12), (digits, scale) => {
      const value = Number(`${digits}e-${scale}`);
      return printedDecimal(newRun(), value).equals(Decimal.from(printDouble(value)));
    }));
});

describe('powers and logarithms', () => {
  for (const [action, expected] of [
    [() => pow(10, -5), 1e-5],
    [() => pow(2.5, 2.5), 9.882117688026186],
    [() => pow(-2, 3), -8],
    [() => pow(-8, 0.5), NaN],
    [() => pow(0, 0), 1],
    [() => pow(1, 12.5), 1],
    [() => pow(10, 400), Infinity],
    [() => exp(0), 1],
    [() => exp(1), Math.E],
    [() => exp(40), 2.3538526683702e17],
    [() => log(1), 0],
    [() => log(3), 1.0986122886681098],
    [() => log(-1), NaN],
    [() => log10(1000), 3],
    [() => log10(11), 1.0413926851582251],
  ]) {
    it(`${String(action).slice(6)} is ${expected}`, () => expect(action()).to.eql(expected));
  }

  it('gives every power of ten exactly, but for the one just between two doubles', () => {
    for (let n = -280; n <= 280; n++) if (n !== 23) expect(pow(10, n)).to.equal(Number(`1e${n}`));
  });
});

describe('double()', () => {
  it('marks a whole number', () => {
    const mark = double(2);
    expect([show(mark), Number(mark), JSON.stringify(mark), show(double(mark))]).to.eql(['2.0', 2, '2', '2.0']);
  });

  it('leaves any other number as it is', () => expect([2.5, 1e20, NaN].map(double)).to.eql([2.5, 1e20, NaN]));

  it('refuses what is no number', () =>
    expect(() => double('2')).to.throw(JexlException, "the argument of double() must be a number, not '2'"));
});
