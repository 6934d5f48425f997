import { inspect } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import { JexlException } from '../../../dist/runtime/errors/exception.js';
import { Decimal } from '../../../dist/runtime/numbers/decimal.js';
import * as math from '../../../dist/runtime/numbers/decimal-math.js';
import { toBigInt } from '../../../dist/runtime/numbers/whole.js';
import { newRun } from './support.js';

describe('Decimal', () => {
  const d = Decimal.from;

  for (const [action, expected] of [
    [() => d('1.10'), '1.10'],
    [() => d('-.5e-7'), '-5E-8'],
    [() => d('+12e2'), '1.2E+3'],
    [() => d('0.000001'), '0.000001'],
    [() => d(0.1), '0.1'],
    [() => d(10n ** 20n), '100000000000000000000'],
    [() => d('1.10').add(2), '3.10'],
    [() => d('1.10').subtract(d('1.1')), '0.00'],
    [() => d('19.99').multiply('0.075'), '1.49925'],
    [() => d('6.00').divide(2), '3.00'],
    [() => d(2).divide(3), '0.6666666666666666666666666666666667'],
    [() => d(2).divide(3, 2, 'DOWN'), '0.66'],
    [() => d('1.10').negate(), '-1.10'],
    [() => d('1.1').setScale(3), '1.100'],
    [() => d('1.125').setScale(2, 'HALF_EVEN'), '1.12'],
    [() => d('1.2e3').toPlainString(), '1200'],
    [() => d('-1e-8').toPlainString(), '-0.00000001'],
    [() => d('1.10').compareTo('1.1'), '0'],
    [() => d('-2').compareTo(1), '-1'],
    [() => d('1.10').equals(d('1.1')), 'false'],
    [() => d('1.10').equals(d('1.10')), 'true'],
    [() => JSON.stringify({ price: d('1.10') }), '{"price":"1.10"}'],
    [() => inspect([d('1.10')]), '[ Decimal(1.10) ]'],
  ]) {
    it(`${String(action).slice(6)} is ${expected}`, () => expect(String(action())).to.equal(expected));
  }

  for (const [action, message] of [
    [() => d('1,5'), "'1,5' is not a decimal number"],
    [() => d(NaN), "'NaN' is not a decimal number"],
    [() => d(1).divide(0), 'division by zero'],
    [() => d('1.25').setScale(1), 'digits would be lost; give a rounding mode'],
    [() => d(1).setScale(1.5), 'the scale must be a whole number of 32 bits, not 1.5'],
    [() => d(1).setScale(1, 'up'), "the rounding mode must be 'UP'"],
    [() => d('1e999999999').add(1), 'more than 10000 digits'],
    [() => d('1e999999999').toPlainString(), 'more than 10000 digits'],
  ]) {
    it(`${String(action).slice(6)} fails`, () => expect(action).to.throw(JexlException, message));
  }
});

describe('decimal arithmetic, against bigint', () => {
  const UNIT = 10n ** 200n;
  const digits = fc.oneof(
    fc.bigInt(-999n, 999n),
    fc.bigInt(-(2n ** 54n), 2n ** 54n),
    fc.bigInt(-(10n ** 40n), 10n ** 40n),
  );
  const scales = fc.integer({ min: -25, max: 25 });
  const decimals = fc.tuple(digits, scales).map(([unscaled, scale]) => Decimal.from(`${unscaled}e${-scale}`));
  const divisors = decimals.filter((value) => value.unscaled !== 0);
  const modes = fc.constantFrom('UP', 'DOWN', 'CEILING', 'FLOOR', 'HALF_UP', 'HALF_DOWN', 'HALF_EVEN');
  const abs = (n) => (n < 0n ? -n : n);
  const check = (...args) => fc.assert(fc.property(...args), { seed: 34, numRuns: 1000 });

  /** The value times UNIT. */
  const fixed = ({ unscaled, scale }) => toBigInt(unscaled) * 10n ** BigInt(200 - scale);

  function roundedQuotient(a, b, mode) {
    const [quotient, twice] = [a / b, abs(2n * (a % b))];
    const sign = a < 0n === b < 0n ? 1n : -1n;
    const away = {
      UP: true,
      DOWN: false,
      CEILING: sign > 0n,
      FLOOR: sign < 0n,
      HALF_UP: twice >= abs(b),
      HALF_DOWN: twice > abs(b),
      HALF_EVEN: twice > abs(b) || (twice === abs(b) && quotient % 2n !== 0n),
    };
    return twice !== 0n && away[mode] ? quotient + sign : quotient;
  }

  it('adds, subtracts, multiplies and compares exactly', () =>
    check(decimals, decimals, (a, b) => {
      const scale = Math.max(a.scale, b.scale);
      expect([fixed(a.add(b)), a.add(b).scale]).to.eql([fixed(a) + fixed(b), scale]);
      expect([fixed(a.subtract(b)), a.subtract(b).scale]).to.eql([fixed(a) - fixed(b), scale]);
      expect([fixed(a.multiply(b)) * UNIT, a.multiply(b).scale]).to.eql([fixed(a) * fixed(b), a.scale + b.scale]);
      expect(a.compareTo(b)).to.equal(Math.sign(Number(fixed(a) - fixed(b))));
    }));

  it('divides to a scale', () =>
    check(decimals, divisors, fc.nat(30), modes, (a, b, scale, mode) => {
      const expected = roundedQuotient(fixed(a) * 10n ** BigInt(scale), fixed(b), mode);
      expect(toBigInt(a.divide(b, scale, mode).unscaled)).to.equal(expected);
    }));

  it('divides to a precision', () =>
    check(decimals, divisors, fc.integer({ min: 1, max: 40 }), modes, (a, b, precision, rounding) => {
      const excess = Math.max(`${abs((fixed(a) * UNIT) / fixed(b))}`.length - precision, 0);
      const unit = 10n ** BigInt(excess);
      const expected = roundedQuotient(fixed(a) * UNIT, fixed(b) * unit, rounding) * unit;
      expect(fixed(math.divide(newRun(), a, b, { precision, rounding }))).to.equal(expected);
    }));

  it('takes remainders', () =>
    check(decimals, divisors, (a, b) => {
      expect(fixed(math.remainder(newRun(), a, b, { precision: 0, rounding: 'UP' }))).to.equal(fixed(a) % fixed(b));
    }));

  it('strips every trailing zero', () =>
    check(divisors, fc.nat(70), (a, zeros) => {
      const stripped = math.stripZeros(newRun(), a.setScale(a.scale + zeros), -Infinity);
      expect([fixed(stripped), toBigInt(stripped.unscaled) % 10n === 0n]).to.eql([fixed(a), false]);
    }));

  it('reads what it prints, and gives the nearest double', () =>
    check(decimals, (a) => {
      expect(Decimal.from(a.toString()).equals(a)).to.equal(true);
      expect(a.toNumber()).to.equal(Number(a.toPlainString()));
    }));
});
