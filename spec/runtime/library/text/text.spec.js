import { expect } from 'chai';
import fc from 'fast-check';
import { ArrayList } from '../../../../dist/runtime/collections/list.js';
import { asDouble, BigInteger } from '../../../../dist/runtime/numbers/boxes.js';
import { Decimal } from '../../../../dist/runtime/numbers/decimal.js';
import { Pattern } from '../../../../dist/runtime/regex/pattern.js';
import { faultOf, TextRun } from './calls.js';

const FAILS = Symbol('fails');

/** Each case is a receiver, a method, its arguments, and the result, or FAILS and a part of the message. */
function describeCalls(cases, receive = (_run, self) => self) {
  for (const [self, name, args, expected, message] of cases) {
    it(`${JSON.stringify(self)}.${name}(${JSON.stringify(args).slice(1, -1)})`, () => {
      const run = new TextRun();
      const call = () => run.toHost(run.call(receive(run, self), name, ...args));
      if (expected === FAILS) expect(faultOf(call).detail).to.contain(message);
      else expect(call()).to.eql(expected);
    });
  }
}

describe('String', () => {
  describeCalls([
    ['abc', 'charAt', [3], FAILS, 'String.charAt(integer): index 3 does not fit a text of length 3'],
    ['abc', 'substring', [2, 1], FAILS, 'the range from 2 to 1'],
    ['abc', 'substring', ['1'], undefined],
    ['a😀', 'codePointAt', [1], 0x1f600],
    ['abc', 'indexOf', [98], 1],
    ['abc', 'startsWith', ['', 4], false],
    ['abc', 'startsWith', ['a', -1], false],
    ['abc', 'contains', [null], FAILS, 'an argument is null'],
    ['abc', 'equalsIgnoreCase', [null], false],
    ['İς', 'equalsIgnoreCase', ['iΣ'], true],
    ['abc', 'compareTo', [1], FAILS, 'cannot be compared with integer'],
    ['_', 'compareToIgnoreCase', ['A'], -2],
    ['a😀b', 'hashCode', [], 57849694],
    ['\u2003\u0001a\u2007\u3000', 'strip', [], '\u0001a\u2007'],
    ['\u0001a\u2003 ', 'trim', [], 'a\u2003'],
    ['ab', 'lastIndexOf', ['b', Decimal.from('1e5')], 1],
    ['ab', 'repeat', [-1], FAILS, 'negative'],
    ['ab', 'replace', ['', '$&'], '$&a$&b$&'],
    ['cat', 'replaceAll', ['(a)', '$10\\$'], 'ca0$t'],
    ['cat', 'replaceAll', ['a', '$&'], FAILS, "'$' needs a group"],
    ['cat', 'replaceAll', ['a', '$1'], FAILS, 'no group 1'],
    ['cat', 'replaceAll', ['z', '$'], 'cat'],
    ['a,b,,', 'split', [','], ['a', 'b']],
    ['a,b,,', 'split', [',', -1], ['a', 'b', '', '']],
    ['a,b,,', 'split', [',', 2], ['a', 'b,,']],
    ['ab', 'split', [''], ['a', 'b']],
    ['', 'split', [','], ['']],
    ['', 'join', ['-', ['a', null]], 'a-null'],
    ['', 'join', ['-', 'a', 'b'], 'a-b'],
    ['', 'join', ['-', ArrayList.of([1])], FAILS, 'only strings can be joined'],
  ]);

  it('finds text across the windows of a search', () => {
    const runs = fc.array(fc.nat(100), { maxLength: 5 }).map((sizes) => sizes.map((n) => 'a'.repeat(n)).join('b'));
    const part = fc.constantFrom('', 'b', 'ab', 'aaba', `${'a'.repeat(40)}b`);
    const property = fc.property(runs, part, fc.nat(300), (text, sought, from) => {
      const run = new TextRun();
      expect(run.call(text, 'indexOf', sought, from)).to.equal(text.indexOf(sought, from));
      expect(run.call(text, 'lastIndexOf', sought, from)).to.equal(text.lastIndexOf(sought, from));
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it('splits and replaces a long text within the default limits', () => {
    const text = 'word, '.repeat(50_000);
    const run = new TextRun();
    expect(run.call(text, 'split', ',\\s*').size()).to.equal(50_000);
    expect(run.call(text, 'replace', 'word, ', 'x')).to.equal('x'.repeat(50_000));
  });
});

describe('formatted', () => {
  const formats = [
    ['%2$s %s %<S', ['a', 'b'], 'b a A'],
    ['[%-4.2s|%5b|%3%%n]', ['abc', null], '[ab  |false|  %\n]'],
    ['%c%c', [97, 'b'], 'ab'],
    ['%(,010d', [-1234], '(0001,234)'],
    ['%#06x %o', [255, 8], '0x00ff 10'],
    ['%x %X', [-1, -5_000_000_000], 'ffffffff FFFFFFFED5FA0E00'],
    ['%x', [new BigInteger(-255)], '-ff'],
    ['%.2f %.0f %#.0f', [1.005, 0.5, 0.4], '1.01 1 0.'],
    ['%,.1f', [999999.95], '1,000,000.0'],
    ['%.3f %.1f', [0.0005, 1e-10], '0.001 0.0'],
    ['%+f', [asDouble(2)], '+2.000000'],
    ['%.2f', [Decimal.from('1e3')], '1000.00'],
    ['%09f|%(f', [NaN, -Infinity], '      NaN|(Infinity)'],
    ['%.2e %g %.2G', [99990.5, 0.00012345, 123.4], '1.00e+05 0.000123450 1.2E+02'],
    ['%d', [1.5], FAILS, "'%d' cannot format this double"],
    ['%f', [1], FAILS, "'%f' cannot format this integer"],
    ['%s %s', [1], FAILS, 'has no argument'],
    ['%05s', ['a'], FAILS, "cannot have the flag '0'"],
    ['%-d', [1], FAILS, 'needs a width'],
    ['%.2d', [1], FAILS, 'cannot have a precision'],
    ['%q', [1], FAILS, 'unknown conversion'],
    ['100%', [], FAILS, "write '%%'"],
  ];
  describeCalls(formats.map(([format, ...rest]) => [format, 'formatted', ...rest]));
});

describe('StringBuilder', () => {
  const build = (run, text) => run.construct('java.lang.StringBuilder', text);

  describeCalls(
    [
      ['ab', 'append', [null], 'abnull'],
      ['ab', 'append', ['wxyz', 1, 3], 'abxy'],
      ['ab', 'insert', [1, asDouble(2)], 'a2.0b'],
      ['ab', 'insert', [3, 'x'], FAILS, 'index 3'],
      ['abc', 'delete', [1, 9], 'a'],
      ['abc', 'deleteCharAt', [3], FAILS, 'index 3'],
      ['abc', 'replace', [0, 1, 'xy'], 'xybc'],
      ['a😀b', 'reverse', [], 'b😀a'],
      ['abc', 'substring', [1], 'bc'],
      ['abc', 'equals', ['abc'], false],
      ['abc', 'setLength', [-1], FAILS, 'negative'],
    ],
    build,
  );

  it('pads with zeros, not with what it once held', () => {
    const run = new TextRun();
    const builder = build(run, 'abc');
    run.call(builder, 'setLength', 1);
    run.call(builder, 'setLength', 3);
    expect(run.print(builder)).to.equal('a\0\0');
  });

  it('takes 200,000 appends, with reads between them, within the default limits', () => {
    const run = new TextRun();
    const builder = build(run, '');
    for (let i = 0; i < 200_000; i++) run.call(run.call(builder, 'append', 'some text,'), 'charAt', i);
    expect(run.toHost(builder)).to.equal('some text,'.repeat(200_000));
  });
});

describe('Pattern and Matcher', () => {
  it('compile with flags, and quote', () => {
    const run = new TextRun();
    const any = new Pattern('');
    const literal = run.call(any, 'compile', 'a.\\E', 2 | 16);
    expect(run.call(literal, 'pattern')).to.equal('a.\\E');
    expect(run.toHost(run.call(literal, 'split', '1A.\\E2ab\\E'))).to.eql(['1', '2ab\\E']);
    expect(faultOf(() => run.call(any, 'compile', 'a', 128)).detail).to.contain('not supported');
  });

  it('keep the last match and its groups', () => {
    const run = new TextRun();
    const matcher = run.call(new Pattern('(?<n>a)|(b)'), 'matcher', 'ab');
    const call = (name, ...args) => run.call(matcher, name, ...args);
    expect(faultOf(() => call('group')).detail).to.contain('there is no match');
    expect([call('find'), call('group', 'n'), call('group', 2), call('start', 2)]).to.eql([true, 'a', null, -1]);
    expect([call('matches'), call('find'), call('start'), call('find')]).to.eql([false, true, 1, false]);
    expect([call('find', 1), call('end', 2)]).to.eql([true, 2]);
    expect(faultOf(() => call('group', 'm')).detail).to.contain("no group named 'm'");
  });
});
