import { expect } from 'chai';
import { JexlArithmetic, JexlEngine, JexlException } from 'jexl-vm';
import { JexlLanguage } from 'jexl-vm/language';
import { createRuleEngine } from 'jexl-vm/rules';

const rules = new JexlLanguage(createRuleEngine());
const java = new JexlLanguage(new JexlEngine());

const lines = [
  { quantity: 1, price: 2 },
  { quantity: 0, price: 3 },
  { quantity: 5, price: 1 },
];
const CONTEXT = { yes: true, no: false, none: null, zero: 0, n: 5, tier: 'gold', order: { total: 80, lines } };

/** `text=value`, `text=-` if it was skipped, and `text=?` if it gave nothing. */
function outline({ text, value, skipped, runs }) {
  const shown = skipped ? '-' : typeof value === 'function' ? 'f' : (JSON.stringify(value) ?? '?');
  return `${text}=${shown}${runs === undefined ? '' : ` ×${runs}`}`;
}

const flatten = (part) => [part, ...part.parts.flatMap(flatten)];
const partOf = ({ root }, text) => flatten(root).find((part) => part.text === text);

describe('the parts of an explanation', () => {
  it('are plain data, with offsets', () => {
    const leaf = (text, from, value) => ({ text, from, to: from + text.length, value, skipped: false, parts: [] });
    const test = { ...leaf('order.total > 100', 0, false), parts: [leaf('order.total', 0, 80), leaf('100', 14, 100)] };
    const source = 'order.total > 100 && yes';
    const root = { ...leaf(source, 0, false), parts: [test, { ...leaf('yes', 21), skipped: true }] };
    const { steps } = createRuleEngine().createScript(source).run({ context: CONTEXT });
    const result = rules.explain(source, CONTEXT);
    expect(structuredClone(result)).to.deep.equal({ value: false, error: undefined, steps, root, reasons: [test] });
    expect(result.reasons[0]).to.equal(result.root.parts[0]);
  });

  for (const [source, ...expected] of [
    ['n > 9 || n < 6 || yes', 'n > 9=false', 'n < 6=true', 'yes=-'],
    ['(no || n) && !zero', 'no || n=5', '!zero=true', 'zero=0'],
    ['if (no || n) 1 else 2', 'no || n=5', '1=1', '2=-'],
    ["n > 1 ? 'a' : n > 0 ? 'b' : 'c'", 'n > 1=true', '\'a\'="a"', 'n > 0=-', "'c'=-"],
    ['(none ?? n ?? 7) + 1', 'none ?? n ?? 7=5', 'none=null', '7=-'],
    ['zero ?: -1', 'zero=0', '-1=-1'],
    ["tier =~ ['a', 'gold'] && n !~ {1.0}", '[\'a\', \'gold\']=["a","gold"]', 'n !~ {1.0}=true', '1.0=1'],
    ['`a ${n + 1} ${no && yes}`', 'n + 1=6', 'no=false', 'yes=-'],
    ['none?.a.f(n)', 'none?.a=null', 'n=-'],
    ['order.lines[0].price', 'order.lines[0]={"quantity":1,"price":2}', '0=0'],
    ['order.lines.map(l => l.price).sum()', 'order.lines.map(l => l.price)=[2,3,1]', 'l.price=1 ×3'],
    ['[].some(x => x > n)', 'x => x > n=f', 'x > n=-'],
    ['[2, 0].map(x => x > 1 && n)', 'x > 1 && n=false ×2', 'n=-'],
    ['let i = 0; while (i < 3) i += 1; i', 'i < 3=false ×4', 'i += 1=3 ×3'],
    ['if (n > 1) return 1; 2', 'n > 1=true', 'return 1=1', '2=-'],
    ['if (n > 1) {} 2', 'n > 1=true'],
    ['if (n > 9) {} 2', 'n > 9=false', '{}=-'],
    ["switch (n) { case 4 -> 'a'; case 5 -> 'b'; default -> 'c' }", "'a'=-", '\'b\'="b"', "'c'=-"],
    ['try { n + none } catch (let e) { 1 }', 'n + none=?', 'none=null', '{ 1 }=1'],
    ['function f(k) { k < 2 ? k : f(k - 1) + f(k - 2) } f(6)', 'f(k - 1)=5', 'f(k - 2)=3', 'k < 2=false'],
    ['let xs = [1]; xs.add(2); xs.size()', '[1]=[1]', 'xs.size()=2'],
    ["let m = {'a': [1.0]}; m.a.add(2); 0", '{\'a\': [1.0]}={"a":[1]}'],
    ['\ufeffn > 1', 'n > 1=true', 'n=5'],
  ]) {
    it(source, () => expect(flatten(rules.explain(source, CONTEXT).root).map(outline)).to.include.members(expected));
  }

  it("have values in the host's form", () => {
    const result = java.explain('[2.0 * 2, 9007199254740993, {1 : 2}, {3}, 1 .. 2, x -> x + 1]');
    const [double, long, map, set, range, next] = result.root.parts.map(({ value }) => value);
    expect([double, long, map, set]).to.deep.equal([4, 9007199254740993n, new Map([[1, 2]]), new Set([3])]);
    expect([[...range], next(1)]).to.deep.equal([[1, 2], 2]);
    expect(partOf(result, 'x + 1').skipped).to.equal(true);
  });

  it('give a list that is too large to copy', () => {
    const result = rules.explain('(1 .. 500).map(x => x).sum()');
    expect(partOf(result, '(1 .. 500).map(x => x)').value).to.have.length(500);
  });

  it('follow the option booleanLogical', () => {
    const language = new JexlLanguage(new JexlEngine({ booleanLogical: true }));
    expect(partOf(language.explain('if (no || n) 1', CONTEXT), 'no || n').value).to.equal(true);
  });

  it('stay few in a long run, and shallow in a long chain', () => {
    const loop = java.explain(`for (let i : 1 .. 20000) { ${'1; '.repeat(20000)} i + 1 }`);
    expect([loop.value, flatten(loop.root).length]).to.deep.equal([20001, 8]);
    expect(structuredClone(java.explain(`'a'${'.trim()'.repeat(5000)}`).root).value).to.equal('a');
  });
});

describe('the reasons of an explanation', () => {
  for (const [source, ...expected] of [
    ['yes && n > 9 && no', 'n > 9'],
    ['yes && n > 1 && n < 9', 'yes', 'n > 1', 'n < 9'],
    ['no || n > 1 || yes', 'n > 1'],
    ['no || n > 9 || none', 'no', 'n > 9', 'none'],
    ['yes && zero', 'zero'],
    ['yes && n', 'yes', 'n'],
    ['no || tier', 'tier'],
    ['(no || n == 5) && (yes || no)', 'n == 5', 'yes'],
    ['(yes && no) || (n > 9 && yes)', 'no', 'n > 9'],
    ['!(yes && n > 9)', 'n > 9'],
    ['!no && !(no || n > 9)', 'no', 'no', 'n > 9'],
    ['false && yes', 'false'],
    ['yes', 'yes'],
    ['true'],
    ['n * 2'],
    ['(no || yes) == yes', '(no || yes) == yes'],
    ['no ? n > 1 : n > 9', 'no', 'n > 9'],
    ['yes && n > 1 ? true : false', 'yes', 'n > 1'],
    ['n * (tier == "gold" ? 0.9 : 1)', 'tier == "gold"'],
    ['order.vip ?? false', 'order.vip'],
    ['if (no) return 1; if (n > 1 || yes) return 2; 3', 'no', 'n > 1'],
    ['if (no) 1 else if (yes) { n > 9 && yes }', 'no', 'yes', 'n > 9'],
    ['let a = n > 1 && no; let b = n > 2; a || n > 9', 'no', 'n > 9'],
    ['let a = n > 1; a = n > 2; a', 'a'],
    ['for (let l : order.lines) if (l.quantity == 0) return false; true', 'l.quantity == 0'],
    ['yes && order.lines.some(l => l.price > 9)', 'order.lines.some(l => l.price > 9)'],
  ]) {
    it(source, () => expect(rules.explain(source, CONTEXT).reasons.map(({ text }) => text)).to.deep.equal(expected));
  }

  it('include a test whose null operand was forgiven', () => {
    const { value, reasons } = java.explain('yes && order.none > 1 ? 1 : 2', CONTEXT);
    expect([value, reasons.map(outline)]).to.deep.equal([2, ['order.none > 1=?']]);
  });

  it('follow any number of locals, each once', () => {
    const definitions = Array.from({ length: 5000 }, (_, i) => `let a${i + 1} = a${i} && a${i};`).join('');
    const { reasons } = rules.explain(`let a0 = n > 1; ${definitions} a5000`, CONTEXT);
    expect(reasons.map(outline)).to.deep.equal(['n > 1=true']);
  });
});

describe('an explanation in words', () => {
  for (const [source, ...expected] of [
    ['yes && order.total > 100', 'The result is false.', 'order.total > 100 is false, because order.total is 80.'],
    ["no || tier =~ ['a']", 'The result is false.', 'no is false.', "tier =~ ['a'] is false, because tier is 'gold'."],
    ['n\n\t* 2 > zero', 'The result is true.', 'n * 2 > zero is true, because n * 2 is 10 (n is 5) and zero is 0.'],
    ['yes ? n * 2 : 0', 'The result is 10.', 'yes is true.', 'n * 2 is 10, because n is 5.'],
    [
      'order.lines.every(l => l.quantity > 0)',
      'The result is false.',
      'order.lines.every(l => l.quantity > 0) is false.',
      '  For item 2, l.quantity > 0 is false, because l.quantity is 0.',
    ],
    [
      'order.lines.some(l => l.price > 9) || ![1, n].every(x => x > 0)',
      'The result is false.',
      'order.lines.some(l => l.price > 9) is false, because order.lines is [{quantity: 1, price: 2}, {quantity: 0, price: 3}, {quantity: 5, price: 1}], and the test holds for none of the items.',
      '[1, n].every(x => x > 0) is true, because [1, n] is [1, 5] (n is 5), and the test holds for all of the items.',
    ],
    ['yes && none', 'The result is null.', 'none is null.'],
    ["switch (tier) { case 'gold' -> 1; default -> 0 }", 'The result is 1.', "tier is 'gold'."],
    [
      'switch (n) { default -> 2 } * n > 9',
      'The result is true.',
      'switch (n) { default -> 2 } * n > 9 is true, because switch (n) { default -> 2 } * n is 10 (switch (n) { default -> 2 } is 2 and n is 5).',
    ],
    [
      "tier // the customer's\n  .padEnd(\n    n\n  ) /* or */ == '//  '",
      'The result is false.',
      "tier.padEnd(n) == '//  ' is false, because tier.padEnd(n) is 'gold ' (tier is 'gold' and n is 5).",
    ],
    [
      'size(order.lines) > 3',
      'The result is false.',
      'size(order.lines) > 3 is false, because size(order.lines) is 3.',
    ],
    [
      'order.lines.concat(order.lines)',
      'The result is a list of 6 items.',
      'order.lines.concat(order.lines) is a list of 6 items, because order.lines is [{quantity: 1, price: 2}, {quantity: 0, price: 3}, {quantity: 5, price: 1}].',
    ],
    ['1 +', 'There is no result: expected a value, but found the end (line 1, column 4).'],
  ]) {
    it(source, () => expect(String(rules.explain(source, CONTEXT)).split('\n')).to.deep.equal(expected));
  }

  it('names the operands of what failed', () => {
    expect(String(rules.explain('yes && n / zero > 1', CONTEXT))).to.match(/\nIn n \/ zero, n is 5 and zero is 0\.$/);
  });

  it('follows a failure into a callback', () => {
    expect(String(rules.explain('order.lines.sum(l => l.price / l.quantity) > 1', CONTEXT)).split('\n')[1]).to.equal(
      'In l.price / l.quantity the last of 2 times, l.price is 3 and l.quantity is 0.',
    );
  });

  it('is short, whatever the source and the data', () => {
    const cycle = { text: 'x'.repeat(1e6), list: Array(1e6).fill(1) };
    cycle.self = cycle;
    const text = String(rules.explain(Array(500).fill('a == a.self').join(' && '), { a: cycle }));
    expect(text)
      .to.have.length.below(5000)
      .and.match(/\nAnd 490 more\.$/);
  });

  it('spells out what a terminal would obey', () => {
    const text = String(rules.explain("a == '\x1b[2J'", { a: { '\x1b': '\x07\n' } }));
    expect(text.split('\n')[1]).to.equal("a == '\\u001b[2J' is false, because a is {\\u001b: '\\u0007\\u000a'}.");
  });
});

describe('explain', () => {
  function spies() {
    const calls = [];
    const spy = (name, value) => () => (calls.push(name), value);
    const data = Object.defineProperty({ toString: spy('toString', ''), toJSON: spy('toJSON') }, 'total', {
      get: spy('total', 80),
      enumerable: true,
    });
    return { calls, context: { data, rate: spy('rate', 2), each: (f) => f(1) + f(2) } };
  }

  for (const source of [
    'data.total * rate() > 100 && data.total < rate()',
    'each(x -> x * rate() + data.total) > 1',
    'data.values().size() > 1 && [data.values(), data] != null && rate() > 1',
    'data.total + rate() + nothing',
  ]) {
    it(`runs host code as a plain run does: ${source}`, () => {
      const [plain, watched] = [spies(), spies()];
      new JexlEngine({ silent: true, logger: { warn() {} } }).createScript(source).execute(plain.context);
      String(java.explain(source, watched.context));
      expect(watched.calls).to.deep.equal(plain.calls).and.not.be.empty;
    });
  }

  it("asks the host's arithmetic no more than a plain run does", () => {
    let count = 0;
    class Contrary extends JexlArithmetic {
      toBoolean(value) {
        return (count++, value === 0);
      }
    }
    const jexl = new JexlEngine({ arithmetic: new Contrary() });
    jexl.createScript('zero && n || zero').execute(CONTEXT);
    const plain = count;
    expect(new JexlLanguage(jexl).explain('zero && n || zero', CONTEXT).value).to.equal(0);
    expect(count).to.equal(2 * plain);
  });

  it('gives an error with the parts that were reached', () => {
    const { value, error, root, reasons } = rules.explain('yes && n > nothing && no', CONTEXT);
    expect([value, error.kind, reasons]).to.deep.equal([undefined, 'variable', []]);
    expect(flatten(root).slice(1).map(outline)).to.deep.equal([
      'yes=true',
      'n > nothing=?',
      'n=5',
      'nothing=?',
      'no=-',
    ]);
  });

  for (const [limit, source] of [
    ['steps', 'while (true) {}'],
    ['memory', 'let xs = []; while (true) xs = [xs, xs, xs, xs]'],
    ['depth', 'function f() { f() } f()'],
  ]) {
    it(`stops at the limit of ${limit}, where a plain run does`, () => {
      const jexl = new JexlEngine({ limits: { steps: 50_000, memory: 50_000, depth: 50 } });
      const { error, steps } = new JexlLanguage(jexl).explain(source);
      expect(error.limit).to.equal(limit);
      expect(() => jexl.createScript(source).run())
        .to.throw(JexlException)
        .that.includes({ message: error.message, steps });
    });
  }

  it('leaves the limits on a function among the values', () => {
    const { root } = new JexlLanguage(new JexlEngine({ limits: { steps: 100 } })).explain('[() -> { while (true); }]');
    expect(root.parts[0].value).to.throw('more than 100 steps');
  });

  it('gives a source that does not compile as an error, with nothing run', () => {
    const { error, steps, root } = rules.explain('x = 1');
    expect([error.kind, steps, outline(root), root.parts]).to.deep.equal(['feature', 0, 'x = 1=-', []]);
  });

  it('refuses arguments of the wrong kind', () => {
    expect(() => rules.explain(1)).to.throw(JexlException, 'the source must be a string');
    expect(() => rules.explain('1', 'x')).to.throw(JexlException, 'the context must be an object');
  });
});
