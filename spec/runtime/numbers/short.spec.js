import { expect } from 'chai';
import fc from 'fast-check';
import { Decimal, JexlEngine } from 'jexl-vm';
import * as big from '../../../dist/runtime/numbers/big-math.js';
import { doubleValue } from '../../../dist/runtime/numbers/convert.js';
import { Decimal as InnerDecimal } from '../../../dist/runtime/numbers/decimal.js';
import * as math from '../../../dist/runtime/numbers/decimal-math.js';
import { ROUNDING_MODES } from '../../../dist/runtime/numbers/rounding.js';
import { fromBigInt } from '../../../dist/runtime/numbers/whole.js';
import { DEFAULT_LIMITS } from '../../../dist/runtime/errors/limits.js';
import { newRun, outcome } from './support.js';

describe('short numbers', () => {
  const check = (...args) => fc.assert(fc.property(...args), { seed: 90, numRuns: 3000 });
  const signed = (sizes) => fc.tuple(sizes, fc.boolean()).map(([size, isNegative]) => (isNegative ? -size : size));
  const near = (sizes) => fc.tuple(sizes, fc.bigInt(-1n, 1n)).map(([size, offset]) => size + offset);
  const powers = (base, most) => fc.bigInt(0n, most).map((exponent) => base ** exponent);
  const upTo = (bounds) => bounds.chain((bound) => fc.bigInt(0n, bound));
  const rounds = fc.tuple(fc.bigInt(1n, 999n), powers(10n, 90n)).map(([digits, unit]) => digits * unit);
  const values = signed(fc.oneof(upTo(powers(10n, 95n)), near(powers(2n, 310n)), near(rounds)));
  const smalls = signed(fc.oneof(upTo(powers(2n, 54n)), near(powers(2n, 54n)), powers(5n, 20n), powers(10n, 14n)));
  const divisors = smalls.filter((value) => value !== 0n);
  const scales = fc.integer({ min: -40, max: 40 });
  const modes = fc.constantFrom(...ROUNDING_MODES);
  const decimal = (unscaled, scale) => new InnerDecimal(fromBigInt(unscaled), scale);
  const result = (action) => outcome(() => Object.assign(new InnerDecimal(), action()));
  /** A factor that makes any operand too long for the short paths. */
  const LONG = 10n ** 100n;

  it('multiply and divide as bigint does', () =>
    check(values, divisors, (a, b) => {
      const [x, y] = [a, b].map(fromBigInt);
      expect(big.multiply(newRun(), x, y)).to.eql(fromBigInt(a * b));
      expect(big.multiply(newRun(), 0, x)).to.equal(0);
      expect(big.divide(newRun(), x, y)).to.eql(fromBigInt(a / b));
      expect(big.remainder(newRun(), x, y)).to.eql(fromBigInt(a % b));
    }));

  it('divide to a precision as long ones do', () =>
    check(values, divisors, fc.integer({ min: 1, max: 50 }), modes, (a, b, precision, rounding) => {
      const divide = (by) => math.divide(newRun(), decimal(a * by, 2), decimal(b * by, 1), { precision, rounding });
      expect(result(() => divide(1n))).to.equal(result(() => divide(LONG)));
    }));

  it('divide to a scale as long ones do', () =>
    check(values, divisors, scales, modes, (a, b, scale, mode) => {
      const divide = (by) => math.divideToScale(newRun(), decimal(a * by, 2), decimal(b * by, 1), scale, mode);
      expect(result(() => divide(1n))).to.equal(result(() => divide(LONG)));
    }));

  it('compare with a neighbour at another scale', () =>
    check(values, fc.nat(40), smalls, (a, zeros, offset) => {
      const other = decimal(a * 10n ** BigInt(zeros) + offset, zeros);
      expect(math.compare(newRun(), other, decimal(a, 0))).to.equal(Math.sign(Number(offset)));
    }));

  it('print their digits, and give the nearest double', () =>
    check(values, scales, (a, scale) => {
      expect(decimal(a, 0).toString()).to.equal(String(a));
      expect(doubleValue(newRun(), decimal(a, scale))).to.equal(Number(`${a}e${-scale}`));
    }));
});

describe('money over 100,000 rows', () => {
  const SHARE = 1 / 50;
  const rows = Array.from({ length: 100_000 * SHARE }, (_, i) => {
    const total = Decimal.from(0.25 + (i % 400));
    return { price: 0.25 + (i % 400), count: 1 + (i % 7), total, share: total.divide(13) };
  });

  for (const job of [
    't += (1b * r.count * r.price / 3).setScale(2, 4)',
    't += r.total / r.count',
    't += r.total.divide(7b, 2, 4)',
    't += (r.total * 100 / 123456789.13b).setScale(2, 4)',
    't = r.share * 19 / 100',
    't = r.share * r.share',
    't = r.share / 7',
    'if (r.total / 7 > r.share) t += 1',
    't = r.share % 1',
    't = (r.total / 7).doubleValue()',
    't += math:round(r.share)',
    "t = 'EUR ' + (r.total / 7).setScale(2, 4)",
    "t = '%.2f'.formatted(r.share)",
  ]) {
    it(`fits the default limits with room: ${job}`, () => {
      const source = `#pragma jexl.namespace.math java.lang.Math\nlet t = 0b; for (let r : rows) ${job}; t`;
      const { steps, memory } = new JexlEngine().createScript(source).run({ context: { rows } });
      expect(steps).to.be.below(0.8 * SHARE * DEFAULT_LIMITS.steps);
      expect(memory).to.be.below(0.5 * SHARE * DEFAULT_LIMITS.memory);
    });
  }
});
