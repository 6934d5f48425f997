// Events and rules as a server meets them, made from a seed. Events come out of JSON.parse, have optional fields, and
// hold prices that are sometimes whole. Each rule is spelt for every engine; `js` is an expression over the event `c`.

const EVENTS = 256;

function randomFrom(seed) {
  let state = seed * 2654435761 + 1;
  const next = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const below = (count) => Math.floor(next() * count);
  return { below, chance: (odds) => next() < odds, pick: (items) => items[below(items.length)] };
}

const listOf = (length, make) => Array.from({ length }, (_, i) => make(i));

const TEXTS = {
  status: ['created', 'paid', 'packed', 'sent', 'returned', 'lost'],
  shop: listOf(200, (i) => `shop-${i}`),
  channel: ['web', 'app', 'phone', 'store'],
  'customer.tier': ['none', 'bronze', 'silver', 'gold'],
  'customer.address.country': ['DE', 'FR', 'NL', 'PT', 'NO', 'JP', 'BR', 'US', 'GB', 'IT', 'ES', 'PL'],
  'order.category': listOf(40, (i) => `cat${i}`),
};
// The largest value of each numeric field.
const COUNTS = { 'order.items': 12, 'customer.age': 90, risk: 100 };
const AMOUNTS = { 'order.total': 500, 'order.weight': 30, shipping: 20 };
const OPTIONAL = { 'customer.points': 2000, 'order.discount': 50 };
const FLAGS = ['express', 'customer.verified'];

function eventFrom({ below, chance, pick }) {
  const amount = (most) => (chance(0.3) ? below(most) : below(most * 100) / 100);
  const maybe = (odds, value) => (chance(odds) ? value : undefined);
  const line = () => ({
    sku: `s${below(500)}`,
    group: pick(['food', 'toys', 'books', 'tools']),
    gift: maybe(0.2, true),
    quantity: 1 + below(4),
    price: amount(60),
  });
  const event = {
    id: `e${below(1e9)}`,
    traceId: maybe(0.5, `t${below(1e6)}`),
    status: pick(TEXTS.status),
    shop: pick(TEXTS.shop),
    channel: pick(TEXTS.channel),
    coupon: maybe(0.3, `SAVE${below(30)}`),
    express: chance(0.3),
    risk: below(100),
    shipping: amount(20),
    note: maybe(0.2, null),
    customer: {
      tier: pick(TEXTS['customer.tier']),
      points: maybe(0.6, below(2000)),
      age: 18 + below(72),
      verified: chance(0.8),
      address: { zip: maybe(0.5, `${10000 + below(89999)}`), country: pick(TEXTS['customer.address.country']) },
    },
    order: {
      category: pick(TEXTS['order.category']),
      total: amount(500),
      discount: maybe(0.4, amount(50)),
      weight: amount(30),
      items: 1 + below(12),
      lines: listOf(5 + below(30), line),
    },
  };
  return JSON.parse(JSON.stringify(event));
}

// A term has a text for each of these languages, and a JsonLogic tree as `logic`.
const LANGUAGES = ['jexl', 'subscript', 'cel', 'js'];
const STRICT = { '==': '===', '!=': '!==' };
const LOGIC = { ...STRICT, '&&': 'and', '||': 'or' };

const spelt = (spell) => Object.fromEntries(LANGUAGES.map((language) => [language, spell(language)]));
const field = (path) => ({ ...spelt(() => path), js: `c.${path}`, logic: { var: path } });
const text = (value) => ({ ...spelt(() => `"${value}"`), logic: value });
const number = (n) => ({ ...spelt(() => `${n}`), cel: Number.isInteger(n) ? `${n}.0` : `${n}`, logic: n });
const group = (term) => ({ ...spelt((language) => `(${term[language]})`), logic: term.logic });
const infix = (op, ...terms) => ({
  ...spelt((language) => terms.map((term) => term[language]).join(` ${(language === 'js' && STRICT[op]) || op} `)),
  logic: { [LOGIC[op] ?? op]: terms.map((term) => term.logic) },
});
const choice = (test, yes, no) => ({
  ...spelt((language) => `(${test[language]} ? ${yes[language]} : ${no[language]})`),
  logic: { if: [test.logic, yes.logic, no.logic] },
});
const orZero = (path) => ({
  ...spelt((language) => `(${field(path)[language]} ?? 0)`),
  cel: `(has(${path}) ? ${path} : 0.0)`,
  logic: { var: [path, 0] },
});
const among = (path, values) => ({
  ...group(infix('||', ...values.map((value) => infix('==', field(path), text(value))))),
  jexl: `${path} =~ ${JSON.stringify(values)}`,
  cel: `${path} in ${JSON.stringify(values)}`,
  logic: { in: [{ var: path }, values] },
});

function ruleWriters({ below, chance, pick }) {
  const threshold = (most) => number(chance(0.7) ? below(most) : below(most) + 0.5);
  const order = () => pick(['<', '<=', '>', '>=']);
  const from = (table, make) => () => make(...pick(Object.entries(table)));
  const is = from(TEXTS, (path, values) =>
    chance(0.7)
      ? infix('==', field(path), text(pick(values)))
      : among(
          path,
          listOf(3, () => pick(values)),
        ),
  );
  const kinds = [
    is,
    is,
    from(TEXTS, (path, values) => infix('!=', field(path), text(pick(values)))),
    from(COUNTS, (path, most) => infix(order(), field(path), number(below(most)))),
    from(AMOUNTS, (path, most) => infix(order(), field(path), threshold(most))),
    from(OPTIONAL, (path, most) => infix(order(), orZero(path), threshold(most))),
    from(AMOUNTS, (path, most) =>
      infix(order(), infix('*', field(path), number(pick([0.5, 1.2, 2]))), threshold(most)),
    ),
    () => field(pick(FLAGS)),
  ];
  const test = () => pick(kinds)();
  return {
    condition: () => infix('&&', group(infix('||', test(), test())), ...listOf(1 + below(2), test)),
    formula() {
      const net = group(infix('-', field('order.total'), orZero('order.discount')));
      const rate = choice(test(), number(pick([0.9, 0.75, 1.1])), number(1));
      const fee = infix('*', field(pick(['shipping', 'order.weight'])), number(pick([2, 1.5, 0.25])));
      return infix('+', infix('*', net, rate), fee);
    },
  };
}

const read = (path) => ({ var: path });
const LINES = read('order.lines');

/** Each runs over an order's lines. CEL has no sum. */
const pipelines = {
  sum: {
    jexl: 'order.lines.filter(l -> l.quantity > 1).sum(l -> l.price * l.quantity)',
    js: 'c.order.lines.filter((l) => l.quantity > 1).reduce((s, l) => s + l.price * l.quantity, 0)',
    logic: {
      reduce: [
        { filter: [LINES, { '>': [read('quantity'), 1] }] },
        { '+': [read('accumulator'), { '*': [read('current.price'), read('current.quantity')] }] },
        0,
      ],
    },
  },
  some: {
    jexl: "order.lines.some(l -> l.group == 'toys' && l.price > shipping * 5)",
    js: "c.order.lines.some((l) => l.group === 'toys' && l.price > c.shipping * 5)",
    cel: "order.lines.exists(l, l.group == 'toys' && l.price > shipping * 5.0)",
    logic: {
      some: [
        LINES,
        { and: [{ '===': [read('group'), 'toys'] }, { '>': [read('price'), { '*': [read('../../shipping'), 5] }] }] },
      ],
    },
  },
  map: {
    jexl: 'order.lines.filter(l -> l.price > 20).map(l -> l.sku)',
    js: 'c.order.lines.filter((l) => l.price > 20).map((l) => l.sku)',
    cel: 'order.lines.filter(l, l.price > 20.0).map(l, l.sku)',
    logic: { map: [{ filter: [LINES, { '>': [read('price'), 20] }] }, read('sku')] },
  },
};

/** No event has a `battery`. */
const failures = {
  'missing variable': {
    ...infix('&&', infix('>=', field('risk'), number(0)), infix('<', field('battery'), number(20))),
    error: /battery/,
  },
};

/** The events, and the workloads of each group. A group is also the name of the adapter's method that compiles them. */
export function serverWorkloads(seed) {
  const random = randomFrom(seed);
  const { condition, formula } = ruleWriters(random);
  const events = listOf(EVENTS, () => eventFrom(random));
  const conditions = listOf(8, (i) => [`condition ${i + 1}`, condition()]);
  const formulas = listOf(4, (i) => [`formula ${i + 1}`, formula()]);
  const rule = Object.fromEntries([...conditions, ...formulas]);
  const few = Object.fromEntries([conditions[0], conditions[1], formulas[0]]);
  return { events, groups: { rule, request: few, async: few, failure: failures, pipeline: pipelines } };
}
