import { expect } from 'chai';
import { JexlLanguage } from 'jexl-vm/language';
import { createRuleEngine } from 'jexl-vm/rules';
import { z } from 'zod';
import { itFinds, SHOP, summaryOf } from './support.js';

const functions = {
  shipping: {
    call: () => expect.fail('a function of the host was called'),
    parameters: { weight: { type: 'number' }, speed: { type: 'string', enum: ['slow', 'fast'], default: 'slow' } },
    returns: { type: 'object', properties: { cost: { type: 'number' } }, required: ['cost'] },
  },
  lookup: () => expect.fail('a function of the host was called'),
};
const jexl = createRuleEngine({ functions });
const language = new JexlLanguage(jexl, { schema: SHOP });

describe('check, for rules', () => {
  it('gives a problem with its place and its fix', () => {
    expect(language.check('order.totl > 100', { returns: { type: 'boolean' } })).to.deep.equal([
      {
        severity: 'error',
        code: 'unknown-property',
        message: "order has no property 'totl'; did you mean 'total'?",
        from: 6,
        to: 10,
        line: 1,
        column: 7,
        fix: 'total',
      },
    ]);
  });

  it('counts offsets in UTF-16 units, with a byte-order mark, and lines however they end', () => {
    const source = "\ufeff'😀' +\r\n  ordr";
    expect(language.check(source)[0]).to.include({ from: 11, to: 15, line: 2, column: 3 });
    expect(language.check('1 +\r\n\n  * 2')[0]).to.include({ code: 'syntax', from: 8, to: 9, line: 3, column: 3 });
  });

  describe('names', () =>
    itFinds(language, [
      [
        'ordr.total + order.id.lenght',
        'error unknown-variable «ordr» → order',
        'error unknown-property «lenght» → length',
      ],
      [
        '(order.discont ?? 0) + size(order.lins) + empty(vp)',
        'error unknown-property «discont» → discount',
        'error unknown-property «lins» → lines',
        'error unknown-variable «vp»',
      ],
      [
        "order['totl'] + order.'gift not'",
        "error unknown-property «'totl'» → 'total'",
        "error unknown-property «'gift not'» → 'gift note'",
      ],
      ['`\\n${order.totl}`', 'error unknown-property «totl» → total'],
      ['let limit = 1; limt', 'error unknown-variable «limt» → limit'],
      ['vip == True', 'error unknown-variable «True» → true'],
      ['order.constructor ?? __proto__', 'error unknown-property «constructor»', 'error unknown-variable «__proto__»'],
      ['order.lines.price', 'error unknown-property «price»'],
      ['rond(1) ?? size(nosuch())', 'error unknown-function «rond» → round', 'error unknown-function «nosuch»'],
      ['order.total.toUpperCase()', 'error unknown-function «toUpperCase»'],
      ['order.lines?.filtr(l => l)', 'error unknown-function «filtr» → filter'],
      ['Math.round(order.total)', 'error unknown-function «Math.round» → round'],
      ['{ let a = 1 } a', 'error unknown-variable «a»'],
      ['vip(1)', 'error unknown-function «vip»'],
      ['order.lines.map(l => ({cost: l.price, vip: 1}))', "error unknown-variable «cost» → 'cost'"],
      'rates.anything + extra.a.b(1).c',
      'order.id.substring(1).length + order.lines.size() + order.id[0] + order.placed.year()',
    ]));

  describe('types that flow', () =>
    itFinds(language, [
      ['order.lines.filter(l => l.prise > 1)', 'error unknown-property «prise» → price'],
      ['sum(order.lines, (l, i) => l.price * i.x)', 'error unknown-property «x»'],
      ["order.lines.map(l => { return {'p': l.price} }).first().q", 'error unknown-property «q»'],
      ['order.lines.groupBy(l => l.sku).values()[0].last().skus', 'error unknown-property «skus» → sku'],
      [
        '[order].flatMap(o => o.lines).concat(order.lines).maxBy(l => l.price).prise',
        'error unknown-property «prise» → price',
      ],
      ['order.lines.max(l => l.price).trim()', 'error unknown-function «trim»'],
      ['order.lines.reduce((all, l) => all + l.prise, 0)', 'error unknown-property «prise» → price'],
      ['let o = vip ? order : null; o.totl', 'error unknown-property «totl» → total'],
      ['for (let l : order.lines) { l.prise }', 'error unknown-property «prise» → price'],
      ['let best = null; for (let l : order.lines) { best.prise; best = l }', 'error unknown-property «prise» → price'],
      ['let first = () => order.lines[0]; first().prise', 'error unknown-property «prise» → price'],
      ['shipping(1).cots', 'error unknown-property «cots» → cost'],
      [
        'let all = []; for (let l : order.lines) { all.add(l.prise) } all[0].x',
        'error unknown-property «prise» → price',
      ],
      "let x = 1; for (let l : order.lines) { x.trim(); x = 'a' }",
      "let m = {'a': 1}; let n = m; n.b = 'x'; m.b.trim()",
      "let xs = [1]; let f = ys => ys.add('a'); f(xs); xs[1].trim()",
      'let x = 1; while (vip) { x = [x] } x[0][0][0]',
    ]));

  describe('misfits', () =>
    itFinds(language, [
      ['round(order.id)', 'error argument «order.id»'],
      ['round(order.total, 1.5)', 'error argument «1.5»'],
      ['order.total.round(1, 2)', 'error argument «round»'],
      ['order.lines.filter(true)', 'error argument «true»'],
      ["shipping('heavy')", "error argument «'heavy'»"],
      ['shipping()', 'error argument «shipping»'],
      ["size(round('a')) ?? 0", "error argument «'a'»"],
      ["['a'].sum(s => s)", 'error argument «s => s»'],
      ['order.lines * 2', 'error operand «order.lines * 2»'],
      ['1 + 2 - order', 'error operand «1 + 2 - order»'],
      ["order.total > 'much'", "error operand «order.total > 'much'»"],
      ['order.placed * 2', 'error operand «order.placed * 2»'],
      ['size(order.total)', 'error operand «order.total»'],
      "order.id * 2 + '5' * 2 + lookup(1, 'a').b + shipping(1, 'fast').cost",
      "order.placed > '2024-01-31' && order.placed - now() < 5",
    ]));

  describe('texts that must spell something', () => {
    itFinds(language, [
      ["now().diff(order.placed, 'dayz')", "error argument «'dayz'» → 'days'"],
      ["let unit = 'fortnight'; startOf(order.placed, unit)", 'error argument «unit»'],
      ["order.placed.hour('Europe/Lisbn')", "error argument «'Europe/Lisbn'»"],
      ["order.placed > date('03/04/2025')", "error argument «'03/04/2025'»"],
      ["date(order.placed, 'DD/MM/YYYY')", "error argument «'DD/MM/YYYY'»"],
      ["date(order.id, 'Europe/Lisbn')", "error argument «'Europe/Lisbn'»"],
      ["formatDate(now(), 'YYYY-MM-DD')", "error argument «'YYYY-MM-DD'»"],
      ["duration('3 days')", "error argument «'3 days'»"],
      ["diff(now(), extra, 'days', 'Mars/Olympus')", "warning argument «'Mars/Olympus'»"],
      "date('03/04/2025', 'dd/MM/yyyy').plus(1, vip ? 'day' : 'weeks', 'Asia/Tokyo') > date('2025-04-03', 'UTC')",
      'today(order.id).minus(1, order.status)',
    ]);

    it('looks for only so many zones', () => {
      const source = Array.from({ length: 2000 }, (_, i) => `today('Mars/Crater${i}')`).join(';');
      expect(language.check(source).length).to.be.within(10, 100);
    });
  });

  describe('misfits that a run may get by', () =>
    itFinds(language, [
      ['order.lines.sum() + avg(order.tags)', 'warning argument «sum»', 'warning argument «avg»'],
      'order.lines.map(l => l.price).sum() + order.tags.sort().length + order.tags.max().length + sum([null])',
      ["shipping(1, 'warp')", "warning argument «'warp'»"],
      ['vip && order.lines * 2', 'warning operand «order.lines * 2»'],
      ['if (vip) return 1; round(order.id)', 'warning argument «order.id»'],
      ['try { order * 2 } catch (let e) { 0 }', 'warning operand «order * 2»'],
      ['order.lines.map(l => round(l.sku))', 'warning argument «l.sku»'],
      ['round(order.coupon.code)', 'warning argument «order.coupon.code»'],
    ]));

  describe('maybe-null', () =>
    itFinds(language, [
      ['order.total - order.discount', 'warning maybe-null «order.discount»'],
      ['let d = order.coupon?.rate; d * 2', 'warning maybe-null «d»'],
      ['order.id.startsWith(order.coupon.code)', 'warning maybe-null «order.coupon.code»'],
      ['order.discount == null && order.discount * 2 > 1', 'warning maybe-null «order.discount»'],
      ['(order.discount != null ? 1 : 2) + order.discount', 'warning maybe-null «order.discount»'],
      ['if (order.discount == null) { 1 } order.discount * 2', 'warning maybe-null «order.discount»'],
      ['order.payment.fee * 2', 'warning maybe-null «order.payment.fee»'],
      'order.discount > 5 || round(order.discount) == 1 || !order.coupon.code',
      'order.discount != null && order.discount * 2 > 1',
      'order.discount && order.discount * 2 > 1',
      'order.discount > 0 && order.discount * 2 > 1',
      'empty(order.discount) || order.discount * 2 > 1',
      '!(order.discount == null || vip) ? order.discount * 2 : 0',
      '(order.discount ?? 0) * (order.discount ?: 1) * (order.discount || 1)',
      'order.coupon?.rate != null ? order.coupon.rate * 2 : 0',
      "has(order, 'discount') && order.discount * 2 > 1",
      'if (!order.coupon) return 0; order.coupon.rate * 2',
      'let d = order.discount; if (d == null) d = 0; d * 2',
      "order.payment.kind == 'card' ? order.payment.fee * 2 : 0",
      'order.lines[0].price * rates.vat * avg(order.lines, l => l.price)',
    ]));

  describe('other warnings', () =>
    itFinds(language, [
      ["order.status == 'shiped'", "warning never-equal «'shiped'» → 'shipped'"],
      ["'lost' != order.status", "warning never-equal «'lost'»"],
      ["order.status =~ ['new', 'lost']", "warning never-equal «'lost'»"],
      ["['new', 'lost'].includes(order.status)", "warning never-equal «'lost'»"],
      ["includes(['new', 'lost'], order.status)", "warning never-equal «'lost'»"],
      [
        "'gifts' =~ order.tags || order.tags.includes('slow')",
        "warning never-equal «'gifts'» → 'gift'",
        "warning never-equal «'slow'»",
      ],
      ["switch (order.status) { case 'lost' -> 1; default -> 2; }", "warning never-equal «'lost'»"],
      ["order.total == 'much' || order.tags == 'gift'", "warning never-equal «'much'»", "warning never-equal «'gift'»"],
      ['order.lines[0].quantity == 1.5', 'warning never-equal «1.5»'],
      ["vip == 'yes' || order.id === 7", "warning never-equal «'yes'»", 'warning never-equal «7»'],
      "order.total == '100' || order.id == 7 || order.total == 99.5 || vip == 'true' || order.id == null || 1 == 2",
      "order.placed == '2024-01-31' || order.status == order.id",
      ['let a = 1; if (a = 2) 3', 'warning assignment-as-test «=» → =='],
      'let a = 1; if ((a = 2)) 3',
      'order.total / 2',
    ]));

  describe('what compiling refuses', () => {
    itFinds(language, [
      ['order.total > > 1', 'error syntax «>»'],
      ['(1', 'error syntax «»'],
      ['vip = true', 'error feature «vip»'],
    ]);
    itFinds(language, [['let a = 1; a', 'error syntax «let»']], { expression: true });
    itFinds(language, ['a.b + order.total'], { parameters: ['a'] });
  });

  describe('returns', () => {
    itFinds(
      language,
      [
        ['order.total + 1', 'error result «order.total + 1»'],
        ["if (vip) return 'a'; 1", "error result «'a'»", 'error result «1»'],
        ["if (vip) return 'a'; true", "warning result «'a'»"],
        'order.total > 1 && extra',
        'vip ? true : null',
      ],
      { returns: { type: 'boolean' } },
    );
    itFinds(language, [["'gold'", "error result «'gold'»"], "vip ? 'a' : 'gold'", 'order.id'], {
      returns: z.enum(['a', 'b']),
    });
    itFinds(language, [['1.5', 'error result «1.5»'], '2.0', 'order.total'], { returns: { type: 'integer' } });
    itFinds(language, [["({'cost': 'a'})", "error result «({'cost': 'a'})»"], "({'cost': 1})"], {
      returns: functions.shipping.returns,
    });
  });

  describe('without a schema', () =>
    itFinds(new JexlLanguage(jexl), [
      'a.b.c(d) * e[f] + g.filter(x => x.y).z',
      ['rond(a) + text(a).nosuch()', 'error unknown-function «rond» → round', 'error unknown-function «nosuch»'],
      ['empty(round(a, 1, 2))', 'warning argument «round»'],
      ["empty(round('a'))", "error argument «'a'»"],
      ['round(a, 1, 2)', 'error argument «round»'],
    ]));

  describe('bad input', () => {
    it('is refused by name', () => {
      expect(() => language.check(7)).to.throw('the source must be a string, not 7');
      expect(() => language.check('1', { return: true })).to.throw("did you mean 'returns'?");
      expect(() => language.check('1', { returns: 'boolean' })).to.throw("'returns' must be a JSON Schema");
      expect(() => new JexlLanguage(jexl, { schema: [] })).to.throw("'schema' must be a JSON Schema");
      expect(() => language.complete('ab', 3)).to.throw('the offset must be a whole number from 0 to 2, not 3');
      expect(() => language.describe('ab', 0.5)).to.throw('the offset must be');
    });

    it("that passes the engine's limits is a problem", () => {
      for (const source of ['('.repeat(50_000), '1+'.repeat(200_000), '9'.repeat(20_000), `${'x => '.repeat(5000)}1`]) {
        expect(language.check(source).map(({ code }) => code)).to.deep.equal(['syntax']);
        expect(language.complete(source, source.length).options).to.be.an('array');
        expect(language.describe(source, 0)).to.satisfy((found) => found === null || found.from === 0);
      }
      const deep = new JexlLanguage(createRuleEngine({ limits: { nesting: Infinity } }));
      expect(summaryOf(deep, `${'['.repeat(50_000)}${']'.repeat(50_000)}`)).to.deep.equal(['error syntax «[»']);
    });
  });
});
