import { expect } from 'chai';
import { callOperatorMethod } from '../../../dist/runtime/arithmetic/operator-methods.js';
import { callMember } from '../../../dist/runtime/arithmetic/results.js';
import { Decimal } from '../../../dist/runtime/numbers/decimal.js';
import { newRun, outcome, read, readAll, show } from '../numbers/support.js';

const apply = (run, name, ...args) => outcome(() => callMember(run, run.operators, name, args));

/** Each row is `member operands → outcome`. */
function table(title, settings, rows) {
  describe(title, () => {
    for (const row of rows.trim().split(/\n\s*/)) {
      const [, name, operands, expected] = /^(\w+) (.*) → (.*)$/.exec(row);
      it(row, () => expect(apply(newRun(settings), name, ...readAll(operands))).to.equal(expected));
    }
  });
}

table(
  'strict arithmetic',
  {},
  `
  add 9007199254740991 2 → 9007199254740993
  add 9223372036854775807 1 → 9223372036854775808h
  add 1 1h → 2
  add 1h 1h → 2h
  add true true → 2
  add 0.5 0.5 → 1.0
  add 1.10b 2 → 3.10b
  add 0.1b 0.2 → 0.3b
  add 1 '2' → '12'
  add 'v' NaN → 'v'
  add [1] 2 → '[1]2'
  add Infinity 1b → ! Infinity cannot be a decimal
  add 'a' null → ! an operand is null
  subtract [1] 2 → ! a list is not a number
  multiply '3' '4' → 12h
  multiply '2.5' 2 → 5.0
  multiply 'abc' 2 → ! 'abc' is not a number
  multiply true 7.5b → 7.50b
  divide -7 2 → -3
  divide 1 0.0 → ! division by zero
  divide 0 1.10b → 0E+2b
  divide 100b 0.1b → 1.00E+3b
  divide 2b 3 → 0.6666666666666666666666666666666667b
  mod -7 3 → -1
  mod -7h 3 → 2
  mod 7h -3 → ! the modulus of a big integer must be positive
  mod -7.5b 2 → -1.5b
  mod 1e40b 3 → ! the whole part of the quotient has more than 34 digits
  negate 0.0 → -0.0
  negate true → false
  negate '3' → ! a string is not a number
  positivize -3 → -3
  increment 2147483647 → 2147483648
  increment 1.5b → 2.5b
  decrement 1.0 → 0.0
  and -1 5000000000 → 5000000000
  or '2.0' 1 → 3
  xor '2.5' 1 → ! '2.5' is not a whole number
  complement 2.5 → -3
  shiftLeft 1 63 → -9223372036854775808
  shiftLeft 1 65 → 2
  shiftRight -7 1 → -4
  shiftRightUnsigned -1 1 → 9223372036854775807
  equals 1 '1.0' → true
  equals 'a' 1 → false
  equals NaN NaN → true
  equals 0.0 -0.0 → false
  equals 1.0b 1.00b → true
  equals [1] true → true
  equals null 0 → false
  strictEquals 1 1.0 → false
  strictEquals [1] [1] → true
  lessThan NaN 1 → true
  lessThan '10' '9' → true
  lessThan '10' 9 → false
  lessThan [1] [2] → ! these values have no order
  greaterThan true false → true
  greaterThanOrEqual 9007199254740993 9007199254740992 → true
  lessThanOrEqual null 1 → ! an operand is null
  contains [10,20] 20 → true
  contains [10,20] 20.0 → false
  contains [10,20] [20,10] → true
  contains [null] null → false
  contains '1.3' 123 → true
  contains 1 1.0 → true
  startsWith '123' 1 → true
  startsWith null 'a' → false
  endsWith 123 3 → false
  empty 0.00b → true
  empty false → false
  size 5 → 0
  not 'false' → true
  testPredicate [] → true
  toBoolean 1e-400b → false
  toBoolean null → ! an operand is null
  toInteger '5000000000' → ! '5000000000' is not an integer of 32 bits
  toLong 1e30 → 9223372036854775807
  toDouble '' → NaN
  narrow 2.00b → 2
  narrow 1.5b → 1.5
  createRange '3' 1.5 → 3..1
`,
);

table(
  'lenient arithmetic',
  { strictArithmetic: false },
  `
  add 1 '2' → 3
  add '1' '2' → '12'
  add 1 'a' → '1a'
  add null 'a' → 'a'
  add null null → 0
  multiply 'a' 2 → ! 'a' is not a number
  divide 6 0 → 0.0
  mod 'a' 2 → 0.0
  negate null → null
  increment null → 1
  lessThan null 1 → false
  not null → true
`,
);

table(
  'mathContext',
  { mathContext: { precision: 3, rounding: 'HALF_UP' } },
  `
  add 999b 0.5b → 1.00E+3b
  multiply 19.995b 3 → 60.0b
  divide 2b 3 → 0.667b
  multiply 123456h 1000 → 123456000
`,
);

table(
  'mathScale',
  { mathScale: 2 },
  `
  multiply 19.995b 3 → 60.0000b
  equals 1.004b 1.001b → true
  negate 1.004b → -1.004b
`,
);

table(
  "division: 'real'",
  { division: 'real' },
  `
  divide 7 2 → 3.5
  divide 6 2 → 3
  divide '1' 4h → 0.25
  divide 9007199254740993 2 → 4.503599627370496E15
  divide 1 0 → ! division by zero
  mod 7 2 → 1
`,
);

table(
  'limits.digits',
  { limits: { digits: 20 } },
  `
  multiply 9999999999h 9999999999h → 99999999980000000001h
  multiply 99999999999h 9999999999h → limit: digits
  add 99999999999999999999 0 → 99999999999999999999h
  subtract 200000000000000000000 200000000000000000000 → limit: digits
  multiply '200000000000000000000' 0 → limit: digits
  multiply 1e-10b 1e-10b → 1E-20b
  multiply 1e-10b 1e-11b → limit: digits
  lessThan 1e21b 1 → limit: digits
  equals 1b '1e999999999' → limit: digits
  divide 1b 3 → limit: digits
`,
);

describe('operators', () => {
  it('never give the integer -0, and take a bare -0 for 0', () => {
    const run = newRun();
    const { add, multiply, divide, mod, negate } = run.operators;
    const results = [add(run, -0, -0), multiply(run, 0, -1), divide(run, -1, 2), mod(run, -2, 2), negate(run, 0)];
    expect(results).to.eql([0, 0, 0, 0, 0]);
    expect(apply(run, 'multiply', -0, 1.5)).to.equal('0.0');
  });

  it('let a limit through even when lenient', () => {
    const run = newRun({ strictArithmetic: false });
    expect(apply(run, 'divide', Decimal.from('1e99999'), 1)).to.equal('limit: digits');
  });

  it('pay for big numbers before the work', () => {
    const large = read('7'.repeat(4000));
    expect(apply(newRun({ limits: { steps: 10_000 } }), 'multiply', large, large)).to.equal('limit: steps');
  });

  it('compare dates by time', () => {
    expect(apply(newRun(), 'lessThan', new Date(1), new Date(2))).to.equal('true');
    expect(apply(newRun(), 'equals', new Date(1), new Date(1))).to.equal('true');
  });

  it('find a decimal in a range by its whole part', () => {
    const run = newRun();
    const range = run.operators.createRange(run, 1, 2);
    expect(readAll('2.9b 3.0b').map((value) => run.operators.contains(run, range, value))).to.eql([true, false]);
  });

  it('build sets and maps by Java’s equality', () => {
    const run = newRun();
    expect(show(run.operators.setBuilder(run, readAll('1 1.0 1'), false))).to.equal('[1, 1.0]');
    expect(show(run.operators.mapBuilder(run, readAll("'a' 1 'a' 2"), false))).to.equal('{a=2}');
  });
});

describe('operators on a host’s objects', () => {
  class Word {
    constructor(text) {
      this.text = text;
    }
    size = () => this.text.length;
    isEmpty = () => this.text === '';
    contains = (part) => this.text.includes(part);
    startsWith = (part) => this.text.startsWith(part);
    endsWith = (part) => this.text.endsWith(part);
    compareTo = (other) => this.text.localeCompare(other.text ?? other);
    equals = (other) => this.text === other.text;
  }
  class Naturals {
    *[Symbol.iterator]() {
      for (let n = 0; ; n++) yield n;
    }
  }
  const word = new Word('kelp');

  for (const [name, args, expected] of [
    ['size', [word], '4'],
    ['empty', [new Word('')], 'true'],
    ['contains', [word, 'el'], 'true'],
    ['startsWith', [word, 'ke'], 'true'],
    ['endsWith', [word, 'ke'], 'false'],
    ['lessThan', [word, new Word('reef')], 'true'],
    ['lessThan', ['reef', word], 'false'],
    ['equals', [word, new Word('kelp')], 'true'],
    ['contains', [new Naturals(), 7], 'true'],
    ['contains', [new Naturals(), -1], 'limit: steps'],
  ]) {
    it(`${name} gives ${expected}`, () => {
      const run = newRun({ limits: { steps: 1000 } });
      run.callMethod = (object, method, values) => object[method]?.(...values);
      expect(apply(run, name, ...args)).to.equal(expected);
    });
  }
});

describe('operators as methods', () => {
  for (const [name, args, expected] of [
    ['add', '1.5b 1', '2.5b'],
    ['size', "'abc'", '3'],
    ['size', '5', '1'],
    ['isEmpty', '0', 'true'],
    ['contains', '1 1', 'null'],
    ['toDouble', '1', '1.0'],
    ['divide', '1 0', '! divide(integer, integer): division by zero'],
    ['add', '1', 'none'],
    ['compare', '1 2', 'none'],
    ['constructor', '1', 'none'],
  ]) {
    it(`${name} ${args} → ${expected}`, () =>
      expect(outcome(() => callOperatorMethod(newRun(), name, readAll(args)))).to.equal(expected));
  }
});
