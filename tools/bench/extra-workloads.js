// Jobs that not every peer can do. A peer takes part only where the workload has a source under its name.
import { contexts, expressions } from './workloads.js';

class Customer {
  #since;

  constructor(index) {
    this.age = 10 + index;
    this.country = index % 2 === 0 ? 'DE' : 'FR';
    this.#since = 2000 + (index % 25);
  }

  get years() {
    return 2026 - this.#since;
  }
}

class Checkout {
  constructor(index) {
    this.customer = new Customer(index);
    this.total = 20.25 + index * 3;
  }
}

/** 16 shapes: the same fields in different orders, among different others. */
const mixedRows = contexts.map((row, index) => {
  const fields = Object.entries(row);
  const turn = index % 4;
  return Object.fromEntries([[`extra${index % 16}`, 0], ...fields.slice(turn), ...fields.slice(0, turn)]);
});

const NUMBERS = ['value', 'score', 'quantity', 'adults'];
const TEXTS = [
  ['origin', 'LIS'],
  ['country', 'NO'],
  ['status', 'paid'],
];

/** 1,000 different rules, with the given spelling of the operators and of a field. */
function rules(and, or, equals = '==', prefix = '') {
  return Array.from({ length: 1000 }, (_, i) => {
    const [first, second] = [NUMBERS[i % 4], NUMBERS[(i >> 2) % 4]].map((name) => prefix + name);
    const [field, text] = TEXTS[i % 3];
    const [test, other] = [`${first} > ${(i % 100) + 0.5}`, `${second} ${i % 5 < 2 ? '<' : '>='} ${i / 8 + 0.25}`];
    const match = `${prefix}${field} ${equals} "${text}"`;
    return i % 7 < 4 ? `(${test} ${or} ${match}) ${and} ${other}` : `${test} ${and} ${other} ${or} ${match}`;
  });
}

const CODE = /^[A-Z]{3}-\d{2,4}(-[a-z]+)?$/;
const INSTANCES = 'customer.age >= 18 && customer.country == "DE" && customer.years > 5 && total > 50.5';
const INSTANCES_IN_WORDS = INSTANCES.replaceAll('&&', 'and');

/** `rows` takes the package's exports; `js` gives the right answer, as text. An array of sources is run in turn. */
export const extras = {
  money: {
    rows: ({ Decimal }) =>
      contexts.map(({ quantity }, i) => ({
        quantity,
        cents: BigInt(999 + i * 100),
        price: Decimal.from(`${9 + i}.99`),
      })),
    'jexl-vm': '(price * quantity * 1.19b + 4.50b).setScale(2, 4)',
    js({ cents, quantity }) {
      const total = (cents * BigInt(quantity) * 119n + 45_000n + 50n) / 100n;
      return `${total / 100n}.${`${total % 100n}`.padStart(2, '0')}`;
    },
  },
  pattern: {
    rows: () =>
      contexts.map(({ origin, value, status }, i) => ({ code: `${origin}-${value}${i % 2 ? `-${status}` : ''}` })),
    'jexl-vm': String.raw`code =~ ~/[A-Z]{3}-\d{2,4}(-[a-z]+)?/`,
    'cel-js': 'code.matches("^[A-Z]{3}-[0-9]{2,4}(-[a-z]+)?$")',
    filtrex: 'code ~= "^[A-Z]{3}-[0-9]{2,4}(-[a-z]+)?$"',
    js: ({ code }) => CODE.test(code),
  },
  template: {
    rows: () => contexts,
    isTemplate: true,
    'jexl-vm':
      'Order ${name} for ${user.address.country}:\n$$ for (let i : 1..adults) {\n- ticket ${i} from ${origin}\n$$ }\n',
    js({ name, user, adults, origin }) {
      let text = `Order ${name} for ${user.address.country}:\n`;
      for (let i = 1; i <= adults; i++) text += `- ticket ${i} from ${origin}\n`;
      return text;
    },
  },
  instances: {
    rows: () => contexts.map((_, index) => new Checkout(index)),
    'jexl-vm': INSTANCES,
    jexl: INSTANCES,
    subscript: INSTANCES,
    'expr-eval': INSTANCES_IN_WORDS,
    js: ({ customer, total }) => customer.age >= 18 && customer.country === 'DE' && customer.years > 5 && total > 50.5,
  },
  'mixed shapes': {
    rows: () => mixedRows,
    'jexl-vm': expressions.rule.jexl,
    'cel-js': expressions.rule.jexl,
    subscript: expressions.rule.jexl,
    filtrex: expressions.rule.words,
    'expr-eval': expressions.rule.words,
    js: (row) => (row.origin === 'LIS' || row.country === 'PT') && (row.value >= 100 || row.adults === 1),
  },
  '1,000 rules': {
    rows: () => mixedRows,
    'jexl-vm': rules('&&', '||'),
    'cel-js': rules('&&', '||'),
    subscript: rules('&&', '||'),
    filtrex: rules('and', 'or'),
    'expr-eval': rules('and', 'or'),
    js: rules('&&', '||', '===', 'row.').map((rule) => new Function('row', `return ${rule}`)),
  },
};
