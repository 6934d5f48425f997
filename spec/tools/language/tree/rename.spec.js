import { expect } from 'chai';
import { refusalOf, toolsFor } from './support.js';

describe('rename', () => {
  const { language } = toolsFor({ fatArrow: true });

  function renames(oldPath, newPath, ...rows) {
    for (const [source, renamed = source] of rows) {
      it(`${oldPath} to ${newPath} in ${source}`, () =>
        expect(language.rename(source, oldPath, newPath)).to.equal(renamed));
    }
  }

  renames(
    'order.total',
    'order.amount',
    ['\ufefforder . total>1 // order.total', '\ufefforder . amount>1 // order.total'],
    [
      'order.total.net + order.total.round() + order.total[0]',
      'order.amount.net + order.amount.round() + order.amount[0]',
    ],
    [
      `order?.total + order['total'] + order?["total"] + order.'total'`,
      `order?.amount + order['amount'] + order?["amount"] + order.'amount'`,
    ],
    ['(order).total + order[("total")] + order.`total`', '(order).amount + order[("amount")] + order.amount'],
    ['order.total += order.total++', 'order.amount += order.amount++'],
    ['xs.map(x => x[order.total])', 'xs.map(x => x[order.amount])'],
    [
      '`\\torder.total ${order.total} ${\\`${order.total}\\`}`',
      '`\\torder.total ${order.amount} ${\\`${order.amount}\\`}`',
    ],
    ['xs.map(order => order.total) + order.total', 'xs.map(order => order.total) + order.amount'],
    ['let order = order.total; order.total', 'let order = order.amount; order.total'],
    ['var order = order.total; order.total', 'var order = order.amount; order.total'],
    ["order.totals + order.total() + a.order.total + total + order[total] + 'order.total' + order"],
  );
  renames(
    'order',
    'cart.order',
    [
      'order?.a + order.f() + order[0] + {order: order}',
      'cart.order?.a + cart.order.f() + cart.order[0] + {cart.order: cart.order}',
    ],
    ['order(1) + order:f() + a.order + new order()'],
  );
  renames('a.b.c', 'a.c', ['a.b.c + a?.b.c + a.b["c"].d', 'a.c + a?.c + a["c"].d'], ['a\n  .b\n  .c', 'a\n  .c']);
  renames('a.b', 'a.x.b', ["a.b + a?.b + a['b']", "a.x.b + a?.x?.b + a.x['b']"]);
  renames('a.b', 'c', ['a.b.d + (a.b = 1)', 'c.d + (c = 1)']);
  renames('a[0]', 'a[1]', ['a[0] + a.0', 'a[1] + a[1]']);
  renames('a.b', 'a.if', ['a.b', 'a.if']);
  renames('a.b', "a.'c` d'", ['a.b + `${a.b}`', "a.'c` d' + `${a.'c\\` d'}`"]);

  for (const [source, oldPath, newPath, message] of [
    ['xs.map(cart => cart + order)', 'order', 'cart.order', "1:23: cannot rename: a local named 'cart' is in the way"],
    ['if (c) var a = 1; a', 'a', 'b', "'a' may be a local here"],
    ['while (c) { var a = a + 1 }', 'a', 'b', "'a' may be a local here"],
    ['{a.b : f(1)}', 'a.b', 'c', 'would be read as something else'],
    ['c ? a.b : f(1)', 'a.b', 'c', 'would not compile'],
    ['for (a : xs) a', 'a', 'b.c', 'would not compile'],
    ["a['b'](1)", 'a.b', 'c', 'would be read as something else'],
    ['a. /* why */ b', 'a.b', 'c', 'a comment inside this path would be lost'],
    ['a +', 'a', 'b', 'expected a value'],
    ['a', 'a', null, 'the new path must be a string'],
    ...['', 'a.', 'a + b', 'a.f()', 'a[b]', 'true', '1a', 'a.b c', '(a)'].map((path) => [
      'a',
      'a',
      path,
      'the new path must be a variable',
    ]),
  ]) {
    it(`refuses ${oldPath} to ${newPath} in ${source}`, () => {
      expect(refusalOf(() => language.rename(source, oldPath, newPath)).message).to.contain(message);
    });
  }
});
