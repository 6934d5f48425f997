import { expect } from 'chai';
import { JexlEngine } from 'jexl-vm';
import { JexlLanguage } from 'jexl-vm/language';
import { checkFormat, checkWithComments, seeded } from './format-checks.js';
import { compilingCases, refusalOf, toolsFor } from './support.js';

describe('format', () => {
  const { jexl, language } = toolsFor();

  for (const [source, ...lines] of [
    ['', ''],
    ['\ufeffa+b  *2;\r\n', 'a + b * 2'],
    ['a and not b or c eq 0x1F', 'a && !b || c == 0x1F'],
    [String.raw`["a\d", 'it\'s', "\"", '\'"', x."y",]`, String.raw`['a\d', "it's", '"', '\'"', x.'y']`],
    ['xs.map( (x)->`${ x }` )[ 1 .. 2 ]', 'xs.map(x -> `${ x }`)[1..2]'],
    ['a\n\n\n\nb;;c', 'a;', '', 'b;', 'c;'],
    ['#pragma  a.b  -1 @silent(1)a', '#pragma a.b -1', '@silent(1) a;'],
    ['if(a){b}else if(c)d else{}', 'if (a) {', '  b;', '} else if (c) d;', 'else {}'],
    ['for(let i=0;i<3;i++)s+=i;for(;;);', 'for (let i = 0; i < 3; i++) s += i;', 'for (;;);'],
    ['xs.each(x->{f(x)})', 'xs.each(x -> {', '  f(x);', '})'],
    [
      'switch(a){case 1:case 2:b;break default:c}',
      'switch (a) {',
      '  case 1:',
      '  case 2:',
      '    b;',
      '    break;',
      '  default:',
      '    c;',
      '}',
    ],
    [
      "customer.isRegistered&&order.lines.filter(l->l.category=='books').map(l->l.price*l.quantity).sum()>100",
      'customer.isRegistered',
      '&& order.lines',
      "  .filter(l -> l.category == 'books')",
      '  .map(l -> l.price * l.quantity)',
      '  .sum() > 100',
    ],
    [
      "order.total>1000?'platinum':order.total>500?'gold':order.total>100?'silver':'nothing yet'",
      "order.total > 1000 ? 'platinum'",
      "  : order.total > 500 ? 'gold'",
      "  : order.total > 100 ? 'silver'",
      "  : 'nothing yet'",
    ],
    [
      "customer.tier=='gold'&&order.total>100&&order.country=='PT'&&order.weight<20000||order.coupon=='FREE'",
      "customer.tier == 'gold'",
      '  && order.total > 100',
      "  && order.country == 'PT'",
      '  && order.weight < 20000',
      "|| order.coupon == 'FREE'",
    ],
    ['a && (b || // one\nc)', 'a', '&& (', '  b // one', '  || c', ')'],
    ['a // one\n> // two\n1', 'a // one', '// two', '> 1'],
    ['// why\na&&b // so', '// why', 'a && b // so'],
    ['a // one\n&& b\n// two\n&& c', 'a // one', '&& b', '// two', '&& c'],
    ['f(a/* one */,/* two */b/* three */)', 'f(a /* one */, /* two */ b /* three */)'],
    ['a /* one */; b ## two\n\n// three\n\nc', 'a; /* one */', 'b; ## two', '', '// three', '', 'c;'],
    ['if (a) { // one\n\nb\n// two\n}', 'if (a) { // one', '  b;', '  // two', '}'],
  ]) {
    it(`lays out ${JSON.stringify(source)}`, () => {
      expect(language.format(source)).to.equal(lines.join('\n'));
      expect(language.format(lines.join('\n'))).to.equal(lines.join('\n'));
    });
  }

  it('keeps apart what would run together, and what white space decides', () => {
    const random = seeded(1);
    for (const source of [
      '- -a + + ++b + not ~c + not $d + not instanceofs',
      '1 .d + 1 .5 + a. 2d + (1 .. .5d)',
      '{;} @a() (b); @c {;} @d; x -> { {1} }; () -> {a,}; function() {a,}; function f() {1, 2} g',
      'if (a) var x = 1 else if (b) x -> x else if (c) @d {1} else if (e) do x++ while (c) else if (f); else return',
      'switch (a) { case -1: { let b } case 2: ; {1} case 3: #pragma a 1; {1} default: ; {;} }',
      'var x; c ? x : f(1); {x : f(1)}; n : g(1); a\n[]\nb++\n[1]',
      'try (var a = 1; b;) {} catch (e) {} finally {} [,...]',
    ]) {
      checkFormat(source);
      for (let round = 0; round < 8; round++) checkWithComments(source, {}, random);
    }
  });

  it('keeps what the source means as an expression, or with parameters', () => {
    for (const expression of ['switch (a) { default -> 1 } + 1', 'switch (a) { default -> 1 } * 2', 'x -> {x}(1)'])
      checkFormat(expression, { expression });
    checkFormat('{a : f(1)}', { args: { a: 1 } });
  });

  it('keeps the instructions and the comments of a sample of the cases, and settles', () => {
    const random = seeded(2);
    for (const { testCase, key } of compilingCases(150)) {
      checkFormat(testCase[key], testCase);
      checkWithComments(testCase[key], testCase, random);
    }
  });

  it('throws what compiling throws', () => {
    for (const source of [
      'a +',
      'x => x',
      'break',
      '('.repeat(5000),
      'a'.repeat(300_000),
      'if (a) '.repeat(30_000) + 'b',
    ]) {
      const { kind, message } = refusalOf(() => jexl.createScript(source));
      expect(refusalOf(() => language.format(source))).to.include({ kind, message });
    }
    expect(() => language.format(null)).to.throw('the source must be a string, not null');
  });

  it('refuses to give what the engine would find too long', () => {
    const small = new JexlLanguage(new JexlEngine({ limits: { sourceLength: 8 } }));
    expect(refusalOf(() => small.format('a+b+c'))).to.include({ kind: 'limit', limit: 'sourceLength' });
  });
});
