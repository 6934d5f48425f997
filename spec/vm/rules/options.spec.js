import { expect } from 'chai';
import { Decimal, JexlArithmetic, JexlEngine, JexlFeatures, JexlPermissions } from 'jexl-vm';
import { createRuleEngine } from 'jexl-vm/rules';
import { fails, itGives } from './support.js';

class Money {
  constructor(digits) {
    this.digits = digits;
  }

  sum() {
    return 'its own';
  }
}

describe("the rule engine's options", () => {
  describe('functions', () => {
    const functions = {
      isBlank: (value) => value === null || value === '',
      answer: () => 42,
      round: () => 'mine',
      broken() {
        throw new Error('no connection');
      },
      tax: {
        call: (amount, country, rate) => `${amount + 1} ${country} ${rate}`,
        parameters: {
          amount: { type: 'number' },
          country: { type: ['string', 'null'] },
          rate: { type: 'integer', default: 23 },
        },
        returns: { type: 'string' },
        description: 'The tax.',
      },
      isArray: { call: (list) => Array.isArray(list), parameters: { list: { type: 'array' } } },
    };
    itGives(
      [
        ["[isBlank(null), ''.isBlank(), answer(), round(1.5), (1.5).round()]", [true, true, 42, 'mine', 'mine']],
        ["[tax(1.5b, 'PT'), (1).tax(null, 6), tax(null, 'PT'), isArray({1})]", ['2.5 PT 23', '2 null 6', null, true]],
        ['isArray(samples)', true],
        ["tax('1', 'PT')", fails('method', "tax(amount, country, rate?): 'amount' must be a number, not text")],
        ["'1'.tax('PT') ?? 0", fails('method', "'amount' must be a number")],
        ["tax(1, 'PT', 0.5)", fails('method', "'rate' must be a whole number")],
        ['tax(1)', fails('method', 'does not take 1 argument')],
        ['answr()', fails('method', "did you mean 'answer'?")],
        ['size(broken())', fails('host', 'no connection')],
      ],
      () => ({ samples: new Float64Array(2) }),
      { functions },
    );

    it('are refused by name if they are malformed', () => {
      for (const f of [1, {}, { call() {}, params: {} }, { call() {}, parameters: { a: { type: 'text' } } }])
        expect(() => createRuleEngine({ functions: { f } })).to.throw("'f'");
      expect(() => createRuleEngine({ function: {} })).to.throw("did you mean 'functions'?");
    });

    it('keep their declarations, for tools', () => {
      const { declaration } = createRuleEngine({ functions }).environment.members.functions.get('tax');
      expect(declaration).to.deep.equal(functions.tax);
    });
  });

  describe('convert', () => {
    for (const length of [3, 100]) {
      describe(`among the ${length} keys of a Set or a Map`, () => {
        const ids = Array.from({ length }, (_, index) => new Money(`id${index}`));
        itGives(
          [
            ["[id =~ blocked, id !~ blocked, blocked.has('id2'), blocked.includes('id')]", [true, false, true, false]],
            ["[ranks[id], ranks.id2, ranks.has('id0'), ranks['id']]", [1, 2, true, null]],
          ],
          () => ({ id: ids[1], blocked: new Set(ids), ranks: new Map(ids.map((id, rank) => [id, rank])) }),
          { convert: ({ digits }) => digits },
        );
      });
    }

    itGives(
      [
        ['price * 3', Decimal.from('0.30')],
        ['prices.sum() + order.fee', Decimal.from('6.5')],
        ['[typeOf(other), typeOf(date)]', ['object', 'date']],
      ],
      () => ({
        price: new Money('0.10'),
        prices: [new Money('1'), new Money('2.5')],
        order: { fee: new Money('3') },
        other: new (class {})(),
        date: new Date(0),
      }),
      { convert: (instance) => (instance instanceof Money ? Decimal.from(instance.digits) : undefined) },
    );
  });

  describe("a host's arithmetic", () => {
    class Lists extends JexlArithmetic {
      add(a, b) {
        return Array.isArray(a) ? [...a, ...b] : super.add(a, b);
      }
    }
    itGives(
      [
        ["[[1] + [2], 2.5 + 2.5 + '', date(0) + 1, 7 / 2, null < 1]", [[1, 2], '5', new Date(1), 3.5, false]],
        ['1b / 3', Decimal.from('0.333')],
      ],
      undefined,
      { arithmetic: new Lists({ mathContext: { precision: 3 } }) },
    );
  });

  describe('wider permissions, and namespaces', () => {
    itGives(
      [
        ['[money.sum(), money.digits, trim(1), abs(1)]', ['its own', '1', 'context', 'namespace']],
        ["'' + math:floor(2.5)", '2'],
      ],
      () => ({ money: new Money('1'), trim: () => 'context' }),
      {
        permissions: JexlPermissions.RESTRICTED,
        namespaces: { '': { abs: () => 'namespace' }, math: 'java.lang.Math' },
      },
    );
  });

  it('refuses integer division by name', () => {
    const arithmetic = new JexlArithmetic({ division: 'integer' }).options({ strict: true });
    expect(() => createRuleEngine({ arithmetic })).to.throw("'division'");
  });

  it('takes features as changes, or a JexlFeatures as the whole', () => {
    const changed = createRuleEngine({ features: { loops: false } });
    expect(changed.createScript('[1].map(x => x)').execute({})).to.deep.equal([1]);
    for (const source of ['while (false);', 'a = 1']) expect(() => changed.createScript(source)).to.throw('feature');
    expect(() => createRuleEngine({ features: new JexlFeatures() }).createScript('x => x')).to.throw('fatArrow');
  });

  it('gives stored bytes the meaning of the engine that loads them', () => {
    const bytes = new JexlEngine().createExpression('7 / 2').toBytes();
    expect([new JexlEngine(), createRuleEngine()].map((jexl) => jexl.load(bytes).evaluate({}))).to.deep.equal([3, 3.5]);
  });
});
