import { expect } from 'chai';
import { withoutOffsets } from './print-checks.js';
import { refusalOf, toolsFor } from './support.js';

describe('parse', () => {
  const { jexl, language } = toolsFor();
  const shapeOf = (source) => withoutOffsets(language.parse(source));
  const [a, b, c] = ['a', 'b', 'c'].map((name) => ({ type: 'name', name }));
  const binary = (operator, ...operands) => ({ type: 'binary', operator, operands });

  it('gives plain nodes with offsets', () => {
    expect(language.parse('a?.b > -1')).to.eql({
      ...binary(
        '>',
        { type: 'member', object: { ...a, from: 0, to: 1 }, name: 'b', optional: true, from: 0, to: 4 },
        { type: 'literal', value: -1, from: 7, to: 9 },
      ),
      from: 0,
      to: 9,
    });
  });

  it('counts offsets in the text that it was given', () => {
    const source = "\ufeff#pragma p -1\n'😀' + `\\t${ (a) * b.c }`; x -> { f(); 1 }";
    const texts = [];
    JSON.stringify(
      language.parse(source).body,
      (_, node) => (node?.type && texts.push(source.slice(node.from, node.to)), node),
    );
    expect(texts).to.eql([
      ...[
        '#pragma p -1',
        '-1',
        "'😀' + `\\t${ (a) * b.c }`",
        "'😀'",
        '`\\t${ (a) * b.c }`',
        '(a) * b.c',
        '(a)',
        'a',
        'b.c',
        'b',
      ],
      ...['x -> { f(); 1 }', 'x', '{ f(); 1 }', 'f()', '1'],
    ]);
  });

  it('makes one node of a run of one operator', () => {
    expect(shapeOf('(a and b) && c')).to.eql(binary('&&', a, b, c));
    expect(shapeOf('a ?? (b ?? c)')).to.eql(binary('??', a, b, c));
    expect(shapeOf('a + b - c')).to.eql(binary('-', binary('+', a, b), c));
    expect(shapeOf('a - (b - c)')).to.eql(binary('-', a, binary('-', b, c)));
    expect(shapeOf('(a == b) == c')).to.eql(binary('==', binary('==', a, b), c));
  });

  it('keeps only the parentheses that can matter', () => {
    expect(shapeOf('((a)) ?? (b)')).to.eql(binary('??', { type: 'group', expression: a }, b));
    expect(shapeOf('size(a)')).to.eql({ type: 'unary', operator: 'size', operand: a });
  });

  it('gives as text the numbers that JSON would change', () => {
    for (const text of ['5.0', '1.10b', '7h', '9007199254740993', 'NaN', '1e999'])
      expect(shapeOf(text)).to.eql({ type: 'number', text });
    expect(shapeOf('0x10')).to.eql({ type: 'literal', value: 16 });
  });

  it('throws what compiling throws', () => {
    for (const source of ['a +', 'x => x', '['.repeat(5000)])
      expect(refusalOf(() => language.parse(source)).message).to.equal(
        refusalOf(() => jexl.createScript(source)).message,
      );
  });
});
