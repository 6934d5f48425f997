import { expect } from 'chai';
import { parseNumberLiteral } from '../../../dist/runtime/numbers/literal.js';
import { read, show } from './support.js';

describe('number literals', () => {
  for (const [text, expected] of Object.entries({
    100: '100',
    '017': '15',
    '00': '0',
    '0x1b': '27',
    '0X1E3L': '483',
    '-0x10h': '-16h',
    '12L': '12',
    '9007199254740993': '9007199254740993',
    '9223372036854775807': '9223372036854775807',
    '9223372036854775808': '9223372036854775808h',
    '-9223372036854775808': '-9223372036854775808h',
    '-50.5': '-50.5',
    '2.0': '2.0',
    '-0.0': '-0.0',
    '010.5': '10.5',
    '2.5F': '2.5',
    '3f': '3.0',
    '3.d': '3.0',
    '.5d': '0.5',
    '1e3': '1000.0',
    '1e400': 'Infinity',
    '0b': '0b',
    '-1.10b': '-1.10b',
    '1.5e3B': '1.5E+3b',
  })) {
    it(`${text} is ${expected}`, () => expect(show(read(text))).to.equal(expected));
  }

  it('-0 is the integer 0', () => expect(read('-0')).to.eql(0));

  for (const [fits, tooLarge] of [
    ['9'.repeat(30), '9'.repeat(31)],
    [`0x${'f'.repeat(24)}`, `0x${'f'.repeat(26)}`],
    [`${'9'.repeat(29)}.5b`, `${'9'.repeat(30)}.5b`],
    ['1e30b', '1e31b'],
    ['1e-30b', '1e-99999999999b'],
  ]) {
    it(`takes ${fits} and refuses ${tooLarge} at 30 digits`, () => {
      expect(parseNumberLiteral(fits, false, 30)).to.be.an('object');
      expect(parseNumberLiteral(tooLarge, false, 30)).to.equal(undefined);
    });
  }
});
