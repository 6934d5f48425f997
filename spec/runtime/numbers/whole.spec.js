import { expect } from 'chai';
import fc from 'fast-check';
import JSBI from 'jsbi';
import * as big from '../../../dist/runtime/numbers/big-math.js';
import { printWhole, readWhole } from '../../../dist/runtime/numbers/radix.js';
import * as whole from '../../../dist/runtime/numbers/whole.js';
import { newRun } from './support.js';

const near = (edge) => fc.tuple(edge, fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n)).map(([e, d, s]) => s * (e + d));
const integers = fc.oneof(
  fc.bigInt(-100n, 100n),
  fc.bigInt(-(2n ** 53n), 2n ** 53n),
  fc.bigInt(-(2n ** 64n), 2n ** 64n),
  fc.bigInt(-(2n ** 300n), 2n ** 300n),
  near(fc.constantFrom(30n, 31n, 32n, 53n, 60n, 63n, 64n, 90n).map((bits) => 2n ** bits)),
  near(fc.bigInt(0n, 120n).map((digits) => 10n ** digits)),
  // Just between two doubles, and next to that.
  near(fc.tuple(fc.bigInt(2n ** 52n, 2n ** 53n), fc.bigInt(0n, 200n)).map(([m, e]) => (2n * m + 1n) << e)),
);
const abs = (n) => (n < 0n ? -n : n);

function check(...args) {
  fc.assert(fc.property(...args), { seed: 53, numRuns: 2000 });
}

/** Also checks the form: a number if and only if that is safe, and never -0. */
function expectWhole(actual, expected) {
  if (Number.isSafeInteger(Number(expected))) expect(Object.is(actual, Number(expected)), `${expected}`).to.equal(true);
  else expect(actual instanceof JSBI && actual.toString()).to.equal(`${expected}`);
}

describe('Whole, against bigint', () => {
  const binary = {
    add: (a, b) => a + b,
    subtract: (a, b) => a - b,
    multiply: (a, b) => a * b,
    divide: (a, b) => a / b,
    remainder: (a, b) => a % b,
    and: (a, b) => a & b,
    or: (a, b) => a | b,
    xor: (a, b) => a ^ b,
    compare: (a, b) => (a < b ? -1n : a > b ? 1n : 0n),
  };
  for (const [name, model] of Object.entries(binary)) {
    it(name, () =>
      check(integers, integers, (a, b) => {
        fc.pre(b !== 0n || (name !== 'divide' && name !== 'remainder'));
        expectWhole(whole[name](whole.fromBigInt(a), whole.fromBigInt(b)), model(a, b));
      }),
    );
  }

  const unary = {
    negate: (a) => -a,
    wrapToInt: (a) => BigInt.asIntN(32, a),
    wrapToLong: (a) => BigInt.asIntN(64, a),
    wrapToUnsignedLong: (a) => BigInt.asUintN(64, a),
    bitLength: (a) => BigInt(a === 0n ? 0 : abs(a).toString(2).length),
  };
  for (const [name, model] of Object.entries(unary)) {
    it(name, () => check(integers, (a) => expectWhole(whole[name](whole.fromBigInt(a)), model(a))));
  }

  it('shift', () =>
    check(integers, fc.integer({ min: -1200, max: 1200 }), (a, bits) =>
      expectWhole(whole.shift(whole.fromBigInt(a), bits), a << BigInt(bits)),
    ));

  it('converts without loss, and to the nearest double', () =>
    check(integers, (a) => {
      const value = whole.parse(`${a}`);
      expect(whole.toBigInt(value)).to.equal(a);
      expect(whole.toNumber(value)).to.equal(Number(a));
      expect(whole.fitsLong(value)).to.equal(BigInt.asIntN(64, a) === a);
      expectWhole(whole.fromForeign(JSBI.BigInt(`${a}`)), a);
    }));

  it('counts digits', () =>
    check(integers, (a) => {
      const value = whole.fromBigInt(a);
      expect(big.countDigits(newRun(), value)).to.equal(`${abs(a)}`.length);
      expect(whole.digitBound(value)).to.be.at.least(`${abs(a)}`.length);
    }));

  it('raises to a power', () =>
    check(fc.bigInt(-(2n ** 60n), 2n ** 60n), fc.nat(12), (a, exponent) =>
      expectWhole(big.power(newRun(), whole.fromBigInt(a), exponent), a ** BigInt(exponent)),
    ));

  it('prints and reads in every radix', () =>
    check(integers, fc.integer({ min: 2, max: 36 }), (a, radix) => {
      expect(printWhole(newRun(), whole.fromBigInt(a), radix)).to.equal(a.toString(radix));
      expectWhole(readWhole(newRun(), a.toString(radix).toUpperCase(), radix), a);
    }));

  it('charges nothing for what fits a double', () => {
    const run = newRun();
    for (const name of ['add', 'subtract', 'multiply', 'divide', 'remainder', 'compare']) big[name](run, 2 ** 40, 1000);
    expect([run.steps, run.memory]).to.eql([0, 0]);
  });
});
