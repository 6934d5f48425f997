import { expect } from 'chai';
import { JexlEngine } from 'jexl-vm';
import { print } from '../../../dist/compiler/syntax/print.js';
import { checkRoundTrip, treeOf } from './round-trip.js';

describe('printing a tree', () => {
  const jexl = new JexlEngine();

  for (const [source, printed] of [
    ['a+b  *2 // sum', 'a + b * 2'],
    ['a and not b or c eq 0x1F', 'a && !b || c == 31'],
    [`a?.b["c"]?[0].'d e'.1 ?: empty(x)`, "a?.b['c']?[0].'d e'.1 ?: empty(x)"],
    ['[1.0,1.50b,10H,1e400,...]+{"a":{1},2:{:}}', "[1.0, 1.50b, 10h, 1e999, ...] + {'a': {1}, 2: {:}}"],
    ['let f=(x)->{x};if(a){f(1)}else b', 'let f = x -> x;\nif (a) {\n  f(1);\n} else b;'],
    [
      'switch(a){case 1:case 2:b;break default:c}',
      'switch (a) {\n  case 1:\n  case 2:\n    b;\n    break;\n  default:\n    c;\n}',
    ],
  ]) {
    it(source, () => expect(jexl.createScript(source).getParsedText()).to.equal(printed));
  }

  it('indents as it is told', () => {
    const script = jexl.createScript('while(a){b}c');
    expect([0, 4].map((indent) => script.getParsedText(indent))).to.eql([
      'while (a) { b; } c;',
      'while (a) {\n    b;\n}\nc;',
    ]);
  });

  it('keeps apart what would run together', () => {
    for (const source of [
      '- -a + + ++b + ! ~c + ! $d + ! instanceofs',
      "1 .d + a.'1d' + a\\ b",
      String.raw`'\\ \' " \n \u0000 \d' + ~/\/\\/`,
      '`\\\\\\\\ \\` \\\\${a} $${b} ${"\\`"}`',
      '{;} @a() (b); @c {;} x -> { {1} }; () -> {}',
      'if (a) var x = 1 else if (b) return else do x++ while (c)',
      'switch (a) { case -1: { let b } default: { {1} } }',
    ]) {
      for (const indent of [0, 2]) checkRoundTrip(source, {}, indent);
    }
  });

  it('adds the parentheses and braces that a made tree needs', () => {
    const withoutGroups = (source) =>
      JSON.parse(JSON.stringify(treeOf(source)), (_, node) => (node?.type === 'group' ? node.inner : node));
    for (const source of ['(a + b) * -(c - (d - e))', '(a < b) < (c || d && (e ?? f))', '(a ? b : c) ? (-d).e : f'])
      expect(print(withoutGroups(source), 2)).to.equal(source);
    const [outer] = treeOf('if (a) { if (b) c } else d');
    outer.branches[0].body = outer.branches[0].body.body[0];
    expect(print([outer], 0)).to.equal('if (a) { if (b) c; } else d;');
  });
});
