import { createRequire } from 'node:module';
import { expect } from 'chai';
import { JexlEngine } from 'jexl-vm';
import { javaLibrary } from 'jexl-vm/java';
import { JexlLanguage, schemaOf } from 'jexl-vm/language';
import { createRuleEngine } from 'jexl-vm/rules';
import { SHOP } from '../checking/support.js';

const functions = {
  ship: {
    call() {},
    parameters: { speed: { enum: ['slow', 'fast'] } },
    returns: { type: 'number' },
    description: 'Its cost.',
  },
};
const rules = new JexlLanguage(createRuleEngine({ functions }), { schema: SHOP });
const java = new JexlLanguage(new JexlEngine({ namespaces: { math: 'java.lang.Math' }, libraries: [javaLibrary] }), {
  schema: SHOP,
});

/** `‸` marks the offset. */
const at = (marked) => [marked.replace('‸', ''), marked.indexOf('‸')];
const labelsAt = (language, marked) => language.complete(...at(marked)).options.map(({ label }) => label);

/** One test for each `[marked source, a label that is offered, one that is not]`. */
function itOffers(language, cases) {
  for (const [marked, offered, withheld = 'nosuch'] of cases)
    it(marked, () => expect(labelsAt(language, marked)).to.include(offered).and.not.include(withheld));
}

describe('complete', () => {
  itOffers(rules, [
    ['‸', 'order', 'new'],
    ['1 + or‸', 'round', 'total'],
    ['order.‸', 'total', 'order'],
    ['order?.to‸tal > 1 &&', 'total'],
    ['order.coupon?.‸', 'code'],
    ['order.id.‸', 'toUpperCase', 'filter'],
    ['order.total.‸', 'round', 'trim'],
    ['order.lines.‸', 'length', 'price'],
    ['order.tags.‸', 'sort', 'add'],
    ['[1].‸', 'add'],
    ["now().diff(order.placed, '‸", 'days', 'order'],
    ['now().plus(1, ‸', "'weeks'"],
    ['extra.‸', 'filter', 'now'],
    ['order.lines.filter(l => l.‸', 'price'],
    ['order.lines.map(l => { if (vip) { return [‸', 'l'],
    ['order.lines.map(l => l.sku) + ‸', 'order', 'l'],
    ['round(vip ? order.‸', 'total'],
    ['vip ? 1 : vip ? round(order.‸', 'total'],
    ["let a = order; ({'x': 1, a.‸", 'total'],
    ['for (let l : order.lines) { while (l.‸', 'price'],
    ['for (let i = order.id; i.‸', 'trim'],
    ['try { do { let a = order; a.‸', 'total'],
    ["switch (order.status) { case 'new': { let a = order; a.‸", 'total'],
    ["switch (order.status) { case '‸", 'new'],
    ['let a = order; `${a.id} and ${round(a.‸', 'total'],
    ['`${order.‸} text`', 'total'],
    ["order.status == '‸", 'shipped', 'order'],
    ['order.status != "sh‸" && vip', 'shipped'],
    ['order.status == ‸', "'shipped'"],
    ["order.status =~ ['new', '‸", 'shipped'],
    ["order.tags.includes('‸", 'gift'],
    ["ship('‸", 'fast'],
    ["order.payment.kind == 'cash' && order.payment.‸", 'kind', 'fee'],
    ["order['‸", 'gift note'],
    ['vip ‸', 'and', 'order'],
    ['1 +* 2;\nlet a = order; a.id; order.‸', 'total'],
    ['1 +* round(order.lines[0].‸', 'price'],
    ["'open\norder.‸", 'total'],
    ['vip = order.‸', 'total'],
    ['/* a */ order. /* b */ ‸', 'total'],
  ]);

  itOffers(java, [
    ['‸', 'math:abs', 'round'],
    ['1 + ma‸', 'math'],
    ['vip ? math:‸', 'abs', 'order'],
    ['order.lines.‸', 'stream', 'filter'],
    ['order.placed.toInstant().‸', 'plusSeconds'],
    ['made = order; ‸', 'made'],
  ]);

  itOffers(new JexlLanguage(new JexlEngine(), { schema: schemaOf({ 'app.db.port': 1, 'a b': 1, 'a-b': 1 }) }), [
    ['‸', 'a\\ b', 'a-b'],
    ['1 + app.‸', 'db.port'],
  ]);

  it('offers nothing in comments, numbers, plain text and new names', () => {
    for (const marked of ['// order.‸', '/* ‸', '12‸', '`order.‸', "'order.‸'", 'let ‸', '~/a‸'])
      expect(labelsAt(rules, marked), marked).to.deep.equal([]);
  });

  it('gives a range in whose place each label makes sound source', () => {
    for (const marked of [
      'order.to‸tal',
      'order.‸',
      "order.'gi‸ft note'",
      'order["‸"]',
      "order.status == 'sh‸ipped'",
    ]) {
      const [source, offset] = at(marked);
      const { from, to, options } = rules.complete(source, offset);
      const sources = options.flatMap(({ kind, label }) =>
        kind === 'method' ? [] : source.slice(0, from) + label + source.slice(to),
      );
      expect(sources.length).to.be.above(1);
      expect(
        sources.flatMap((whole) => rules.check(whole)),
        marked,
      ).to.deep.equal([]);
    }
  });

  it('gives types, signatures and help', () => {
    expect(rules.complete('order.', 6).options[0]).to.deep.equal({
      label: 'total',
      kind: 'property',
      detail: 'number',
      description: 'With tax',
    });
    const listed = rules.complete('', 0).options.filter(({ kind }) => kind === 'function');
    expect(listed).to.deep.include({
      label: 'ship',
      kind: 'function',
      detail: "ship(speed: 'slow' | 'fast'): number",
      description: 'Its cost.',
    });
    expect(listed.length).to.be.above(80);
    for (const { label, detail, description } of listed)
      expect(detail.startsWith(`${label}(`) && description !== '', label).to.equal(true);
  });

  it('gives each caller a list of its own, also among thousands of fields', () => {
    const wide = new JexlLanguage(new JexlEngine(), {
      schema: schemaOf(Object.fromEntries(Array.from({ length: 1000 }, (_, i) => [`f${i}`, 1]))),
    });
    wide.complete('let a = 1; ', 11).options.reverse();
    expect(labelsAt(wide, 'let b = 1; ‸').slice(0, 2)).to.deep.equal(['b', 'f0']);
    expect(labelsAt(wide, 'let f1 = 1; ‸').slice(0, 3)).to.deep.equal(['f1', 'f0', 'f2']);
  });
});

describe('describe', () => {
  const describeAt = (language, marked) => language.describe(...at(marked));

  it('gives the place, the type and the description of a field', () => {
    expect(describeAt(rules, 'order.to‸tal > 1')).to.deep.equal({
      from: 6,
      to: 11,
      type: 'number',
      description: 'With tax',
    });
    expect(describeAt(rules, 'order.lines.map(l => `${l.price‸')).to.include({
      from: 26,
      to: 31,
      description: 'Of one piece',
    });
  });

  for (const [marked, type] of [
    ['‸order.total', 'map'],
    ['order.‸status', "'new' | 'shipped'"],
    ['order.‸discount', 'number | null'],
    ['order.discount != null && order.‸discount > 1', 'number'],
    ['let ‸skus = order.lines.map(l => l.sku)', 'list<text>'],
    ['order.lines.map((l, ‸i) => l)', 'integer'],
    ["1 + ‸'a'", 'text'],
    ['‸round(1)', 'round(number: number, digits?: integer): number'],
    ['order.total.‸round(1 +', 'round(digits?: integer): number'],
  ]) {
    it(marked, () => expect(describeAt(rules, marked).type).to.equal(type));
  }

  it('gives null for what has no meaning', () => {
    for (const marked of ['‸', 'vip‸ && vip', 'vip ‸&& vip', 'order.‸totl', '// ‸vip'])
      expect(describeAt(rules, marked), marked).to.equal(null);
  });
});

describe("the rows' help, which the bundles keep apart", () => {
  const require = createRequire(import.meta.url);
  const MODULES = { index: 'vm/index', java: 'vm/java', rules: 'vm/rules/index', language: 'tools/language/index' };

  /** What is offered for each kind of value, each static, and what those give. */
  async function offered(load) {
    const api = Object.assign({}, ...(await Promise.all(Object.keys(MODULES).map(load))));
    const names = [
      'lang.Math',
      'lang.String',
      'math.BigDecimal',
      'time.LocalDate',
      'time.Duration',
      'util.Collections',
      'util.UUID',
    ];
    const namespaces = Object.fromEntries(names.map((name, index) => [`n${index}`, `java.${name}`]));
    const sources = [
      '',
      "'a'.",
      '[1].',
      '({1}).',
      '({:}).',
      '(1).',
      '(1.5b).',
      'true.',
      '~/a/.',
      'n3:now().',
      '[1].stream().',
    ];
    const engines = [
      api.createRuleEngine({ namespaces, libraries: [api.javaLibrary] }),
      new api.JexlEngine({ namespaces, libraries: [api.javaLibrary] }),
    ].map((engine) => new api.JexlLanguage(engine));
    return engines.flatMap((language) => sources.flatMap((source) => language.complete(source, source.length).options));
  }

  for (const [format, load] of Object.entries({
    'ES modules': (name) => import(`../../../../dist/bundle/${name}.js`),
    CommonJS: (name) => require(`../../../../dist/bundle/${name}.cjs`),
  })) {
    it(`is all there in ${format}`, async () => {
      const written = await offered((name) => import(`../../../../dist/${MODULES[name]}.js`));
      expect(written.filter(({ description }) => description !== '').length).to.be.above(900);
      expect(await offered(load)).to.deep.equal(written);
    });
  }
});
