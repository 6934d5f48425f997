import { expect } from 'chai';
import { Decimal, JexlArithmetic, JexlEngine, JexlException } from 'jexl-vm';

function evaluate(arithmetic, source, context) {
  return new JexlEngine({ arithmetic }).createScript(source).execute(context);
}

describe('example: + on lists', () => {
  class ListArithmetic extends JexlArithmetic {
    add(left, right) {
      return Array.isArray(left) && Array.isArray(right) ? [...left, ...right] : super.add(left, right);
    }
  }

  for (const [source, expected] of [
    ['[1, 2] + [3]', [1, 2, 3]],
    ['var all = []; for (var x : xs) all += [x * 2]; all', [2, 4]],
    ['size(xs + xs) + 1', 5],
    ["'n' + 1", 'n1'],
    ['(0.5 + 0.5) / 2', 0.5],
    ['(m.gap + 1) ?? 7', 7],
  ]) {
    it(source, () => expect(evaluate(new ListArithmetic(), source, { xs: [1, 2], m: {} })).to.eql(expected));
  }
});

describe('example: a Money class with operators', () => {
  class Money {
    constructor(amount, currency) {
      this.amount = Decimal.from(amount).setScale(2, 'HALF_EVEN');
      this.currency = currency;
    }

    /** The amount of `other`, which must be in the same currency. */
    amountOf(other) {
      if (other.currency !== this.currency) throw new Error(`${this.currency} and ${other.currency} do not mix`);
      return other.amount;
    }

    toString() {
      return `${this.amount} ${this.currency}`;
    }
  }

  class MoneyArithmetic extends JexlArithmetic {
    add(left, right) {
      if (!(left instanceof Money && right instanceof Money)) return super.add(left, right);
      return new Money(left.amount.add(left.amountOf(right)), left.currency);
    }

    multiply(left, right) {
      if (!(left instanceof Money)) return super.multiply(left, right);
      return new Money(super.multiply(left.amount, right), left.currency);
    }

    negate(value) {
      return value instanceof Money ? new Money(value.amount.negate(), value.currency) : super.negate(value);
    }

    compare(left, right) {
      if (!(left instanceof Money && right instanceof Money)) return super.compare(left, right);
      return left.amount.compareTo(left.amountOf(right));
    }
  }

  const context = { price: new Money('19.99', 'EUR'), fee: new Money(5, 'EUR'), tip: new Money(1, 'USD') };

  for (const [source, expected] of [
    ['price * 3 + fee', '64.97 EUR'],
    ['price * 1.075', '21.49 EUR'],
    ['var total = fee; total += price; -total', '-24.99 EUR'],
    ['price > fee', 'true'],
    ['fee * 2 == fee + fee', 'true'],
    ["'Pay ' + fee", 'Pay 5.00 EUR'],
    ['2 * 3 < 7', 'true'],
  ]) {
    it(source, () => expect(String(evaluate(new MoneyArithmetic(), source, context))).to.equal(expected));
  }

  it('refuses to mix currencies, at the operator', () =>
    expect(() => evaluate(new MoneyArithmetic(), 'price + tip', context))
      .to.throw(JexlException.Host, 'EUR and USD do not mix')
      .with.nested.property('info.column', 7));
});
