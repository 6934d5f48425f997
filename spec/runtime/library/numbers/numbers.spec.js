import { expect } from 'chai';
import { Catalog } from '../../../../dist/runtime/library/catalog.js';
import { NUMBER_CLASSES } from '../../../../dist/runtime/library/numbers/index.js';
import { constructors, instanceMethods, staticMethods } from '../../../../dist/runtime/library/object.js';
import { newRun, outcome, read, readAll, show } from '../../numbers/support.js';

const classNamed = (name) => Catalog.CORE.named(`java.lang.${name}`) ?? Catalog.CORE.named(`java.math.${name}`);

function call(target, name, args) {
  const type = classNamed(target);
  const self = type === undefined ? read(target) : null;
  const methodsOfClass = name === 'new' ? constructors : staticMethods;
  const table = type === undefined ? instanceMethods(Catalog.CORE.servingClass(self)) : methodsOfClass(type);
  return table.find(name, args.length)(newRun(), self, args);
}

/** Each row is `receiver-or-class method arguments → outcome`; a failure is given by its cause. */
const ROWS = `
  5000000000 intValue → 705032704
  1e10 intValue → 2147483647
  NaN longValue → 0
  300 byteValue → 44
  70000 shortValue → 4464
  -7.9b longValue → -7
  3 doubleValue → 3.0
  42 compareTo 5000000000 → -1
  42 compareTo 42.0 → ! the argument must be of the kind integer too
  0.0 compareTo -0.0 → 1
  -1 hashCode → -1
  5000000000 hashCode → 705032705
  1.5 hashCode → 1073217536
  -4294967297h hashCode → -32
  1.10b hashCode → 3412
  true hashCode → 1231
  true compareTo false → 1
  Infinity isInfinite → true

  Integer parseInt '+042' → 42
  Integer parseInt '-ZZ' 36 → -1295
  Integer parseInt '2' 2 → ! '2' is not an integer
  Integer parseInt '2147483648' → ! '2147483648' is not an integer of 32 bits
  Integer parseInt '1' 37 → ! the radix 37 is not between 2 and 36
  Integer valueOf 2.0 → 2
  Integer valueOf 2.5 → none
  Integer toString 255 99 → '255'
  Integer toHexString -1 → 'ffffffff'
  Integer toOctalString 8 → '10'
  Integer bitCount -1 → 32
  Integer sum 2147483647 1 → -2147483648
  Long parseLong '-9223372036854775808' → -9223372036854775808
  Long toHexString -1 → 'ffffffffffffffff'
  Long max 1 5000000000 → 5000000000
  Long signum -5000000000 → -1
  Long new '5000000000' → 5000000000
  Double parseDouble ' 1e2f ' → 100.0
  Double parseDouble '0x1.8p1' → 3.0
  Double parseDouble '' → ! '' is not a number
  Double compare NaN Infinity → 1
  Double sum 1 2 → 3.0
  Double new 3 → 3.0
  Boolean parseBoolean null → false
  Boolean valueOf 'tRuE' → true
  Boolean logicalXor true true → false

  Math abs -2.0b → 2
  Math abs -0.0 → 0.0
  Math abs '3' → none
  Math max 3 2.5 → 3.0
  Math min 0.0 -0.0 → -0.0
  Math ceil -0.5 → -0.0
  Math round -2.5 → -2
  Math round -0.4 → 0
  Math round 1e30 → 9223372036854775807
  Math rint 2.5 → 2.0
  Math rint -0.5 → -0.0
  Math pow 10 -5 → 1.0E-5
  Math hypot 3 4 → 5.0
  Math toRadians 180 → 3.141592653589793
  Math floorDiv -7 2 → -4
  Math floorMod 7 -2 → -1
  Math floorMod 7 0 → ! division by zero
  Math multiplyExact 5000000000 5000000000 → ! the result does not fit 64 bits

  2h pow 100 → 1267650600228229401496703205376h
  2h pow -1 → ! the exponent is negative
  1h pow 2147483647 → 1h
  10h pow 10001 → limit: digits
  -7h mod 3h → 2h
  84h gcd -36h → 12h
  3h add 1 → none
  3h add null → ! an argument is null
  3h shiftLeft 70 → 3541774862152233910272h
  3h shiftLeft 2147483647 → limit: digits
  -3h shiftRight 2147483647 → -1h
  5h not → -6h
  -256h bitLength → 8
  -255h toString 16 → '-ff'
  2147483648h intValueExact → ! the number does not fit 32 bits
  BigInteger new 'ff' 16 → 255h
  BigInteger new '1.0' → ! '1.0' is not an integer

  0.0012b precision → 2
  1b divide 8b → 0.125b
  1b divide 3b → ! the quotient has no end; give a scale and a rounding mode
  10b divide 3b 4 4 → 3.3333b
  2.00b divide 3b 1 → 0.66b
  7.50b divideToIntegralValue 2b → 3.00b
  1.10b pow 2 → 1.2100b
  0.1b pow 20000 → limit: digits
  12.34b setScale 1 → ! digits would be lost; give a rounding mode
  1250b setScale -2 4 → 1.3E+3b
  1b setScale 2 8 → ! 8 is not the number of a rounding mode
  1b setScale 2000000000 → limit: digits
  12.3400b movePointRight 6 → 12340000b
  12.3400b scaleByPowerOfTen 6 → 1.23400E+7b
  1b movePointLeft -2147483648 → limit: digits
  1200b stripTrailingZeros → 1.2E+3b
  1.5e5b toPlainString → '150000'
  1.10b unscaledValue → 110h
  1.10b ulp → 0.01b
  1.10b toBigIntegerExact → ! the number has a fraction
  1.0b min 1.00b → 1.0b
  BigDecimal valueOf 100.0 → 100.0b
  BigDecimal valueOf 1234 2 → 12.34b
  BigDecimal new 0.1 → 0.1000000000000000055511151231257827021181583404541015625b
  BigDecimal new 3h 2 → 0.03b
  BigDecimal new '1e999999999' → limit: digits
  RoundingMode valueOf 'HALF_EVEN' → HALF_EVEN
  RoundingMode valueOf 3 → FLOOR
`;

describe('the number classes', () => {
  for (const row of ROWS.trim().split(/\n\s*/)) {
    const [, target, name, args, expected] = /^(\S+) (\w+)(.*) → (.*)$/.exec(row);
    it(row, () =>
      expect(outcome(() => call(target, name, readAll(args))).replace(/^! .*?\): /, '! ')).to.equal(expected),
    );
  }

  for (const [value, names] of Object.entries({
    2147483647: 'Integer Number',
    2147483648: 'Long Number',
    '2.0': 'Double Number',
    '2h': 'BigInteger Number',
    '2b': 'BigDecimal Number',
    true: 'Boolean',
  })) {
    it(`${value} is an instance of ${names}`, () =>
      expect(NUMBER_CLASSES.filter((type) => type.isInstance(read(value)))).to.eql(names.split(' ').map(classNamed)));
  }

  it('have constants', () => {
    const constant = (path) => show(classNamed(path.split('.')[0]).constants[path.split('.')[1]].value);
    const paths = [
      'Long.MIN_VALUE',
      'Double.MIN_VALUE',
      'BigInteger.TWO',
      'BigDecimal.ROUND_HALF_UP',
      'RoundingMode.UP',
    ];
    expect(paths.map(constant)).to.eql(['-9223372036854775808', '4.9E-324', '2h', '4', 'UP']);
  });
});
