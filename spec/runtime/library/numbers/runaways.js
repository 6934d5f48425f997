const NAMESPACES = Object.entries({ math: 'lang.Math', int: 'lang.Integer', lng: 'lang.Long', dbl: 'lang.Double' })
  .map(([prefix, name]) => `#pragma jexl.namespace.${prefix} java.${name}\n`)
  .join('');

/** The operands that the actions below use. */
const OPERANDS = {
  long: '9223372036854775801',
  medium: '(7h).pow(40)',
  half: '(7h).pow(5800)',
  other: '(3h).pow(10000) + 2',
  huge: '(7h).pow(11700)',
  third: '1b / 3',
  wide: "new('java.math.BigDecimal', (7h).pow(5800), 2000)",
  zeros: "new('java.math.BigDecimal', (10h).pow(9000))",
  digits: "'7'.repeat(9000)",
  blanks: "' '.repeat(100000) + 'x'",
  almost: "'1'.repeat(100000) + 'x'",
  noughts: "'0'.repeat(100000)",
};

/** Runs `action` without end. */
function forever(action) {
  const used = Object.entries(OPERANDS).filter(([name]) => new RegExp(`\\b${name}\\b`).test(action));
  return `${NAMESPACES}${used.map(([name, value]) => `var ${name} = ${value}; `).join('')}while (true) { ${action} }`;
}

const ACTIONS = `
  long + 1 | long * long | long / 12345678901 | long % 7 | long & -5 | long << 13 | long >>> 3 | ~long | -long
  long .. long | '' + long | long + 0.5 | long * 1.5b
  medium * medium | medium / 12345678901 | '' + medium
  huge + huge | huge - huge | half * half | huge / half | huge % half | huge / 7 | -huge | huge & 1 | huge < huge
  huge == huge | huge === huge | '' + huge | huge * 0.5 | huge * 1b | !huge
  third / 7 | third * third | third + 1e30b | third % 0.001b | '' + third | third * 0.12345678912345678
  10b / 7 | third + third | third * 1.19b | third / 123456789.13b | 7 / third | third < 0.5b | third.setScale(2, 4)
  third.doubleValue() | '%.2f'.formatted(third) | medium * 7 | medium % 7 | medium + 12345678901 | medium - medium
  1e9000b + 1e-9000b | 1e9000b < 1e-9000b | 1e9000b & 1 | 1e9000b =~ (1 .. 2) | wide * wide | wide / 7 | wide / wide
  wide % wide | !wide | zeros / 10 | zeros + 1
  digits * 1 | digits * 1b | digits * 1.5 | digits < 1 | noughts * 1 | noughts * 1b | almost == 1 | almost == 1b
  almost == 1h | blanks == 1.5 | 'a' == 1 | [1] + 1 | size(1 / 0)
  '' + 1.2345e25 | '' + 1.2345e-300 | '' + 2.1684043449710089e-19 | 1.7e308 % 1.3e-300
  half.multiply(half) | huge.divide(half) | huge.mod(half) | half.gcd(other) | (7h).pow(11000) | (1h).pow(2147483647)
  huge.xor(huge) | huge.shiftRight(7) | huge.toString() | huge.toString(2) | huge.toString(36) | huge.hashCode()
  huge.compareTo(huge) | huge.doubleValue() | huge.longValue() | long.hashCode() | (1.5).hashCode()
  wide.add(1e-4000b) | wide.multiply(wide) | wide.divide(wide) | (1b).divide(3b, 9000, 4) | wide.remainder(third)
  size((1b).divide(wide)) | (1.1b).pow(4000) | (1b).setScale(9000) | wide.setScale(0, 4) | (1b).movePointRight(9000)
  zeros.stripTrailingZeros() | zeros.precision() | (1e9000b).toPlainString() | (1e9000b).toBigInteger()
  wide.doubleValue() | wide.toString() | (1200b).stripTrailingZeros() | (19.995b).setScale(2, 4)
  new('java.math.BigDecimal', digits) | new('java.math.BigDecimal', 4.9e-324) | new('java.math.BigInteger', digits)
  new('java.math.BigInteger', noughts, 2) | int:parseInt(noughts) | int:parseInt('12') | int:toBinaryString(-1)
  lng:parseLong('9223372036854775801') | lng:toBinaryString(-1) | lng:bitCount(-1) | dbl:parseDouble(digits)
  math:pow(1.05, 30) | math:exp(0.5) | math:log10(3) | math:tan(1e300) | math:abs(19.99b) | math:floorDiv(long, -7)
`;

/** Name → a script that must end in a `limit` error under the default limits. */
export const RUNAWAYS = {
  'squaring an integer': 'var x = 3; while (true) x *= x',
  'squaring a decimal': 'var x = 1.1b; while (true) x *= x',
  'a shrinking decimal': 'var x = 0.1b; while (true) x *= x',
  'a factorial': 'var x = 1; for (var i : 1 .. 100000) x *= i',
  'a list of big numbers': 'var x = (7h).pow(11000); var xs = [...]; while (true) xs.add(x + 1)',
  'a list of longs': 'var x = 9223372036854775801; var xs = [...]; while (true) xs.add(x + 1)',
  'a list of decimals': 'var x = 0.5b; var xs = [...]; while (true) xs.add(x + 1)',
  'a range inside a range': '(1 .. 9223372036854775807) =~ (0 .. 9223372036854775807)',
  'an exponent in a string': "1b * '1e999999999'",
  'digits in a string': "'7'.repeat(1000000) * 2",
  'BigInteger.pow': '(7h).pow(2147483647)',
  'BigInteger.shiftLeft': '(1h).shiftLeft(2147483647)',
  'BigDecimal.pow': '(1.1b).pow(999999999)',
  'BigDecimal.setScale': '(1b).setScale(2147483647)',
  'BigDecimal.divide to a scale': '(1b).divide(3b, 2147483647, 4)',
  'BigDecimal.movePointRight': '(1b).movePointRight(2147483647)',
  'BigDecimal.scaleByPowerOfTen': '(1b).scaleByPowerOfTen(2147483647).toPlainString()',
  'new BigDecimal with a scale': "new('java.math.BigDecimal', 1h, -2147483647).toBigInteger()",
  ...Object.fromEntries(
    ACTIONS.trim()
      .split(/ \| |\n\s*/)
      .map((action) => [`${action}, without end`, forever(action)]),
  ),
};
