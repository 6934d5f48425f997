import { USUAL_LIMITS } from './limits.js';
import type { State } from './link.js';

export interface Example {
  readonly title: string;
  /** What it changes on the page. */
  readonly state: Partial<State>;
}

const ORDER = `{
  "customer": {
    "name": "Ada", "tier": "silver",
    "since": "2021-06-15"
  },
  "order": {
    "country": "NL", "weight": 2.4,
    "coupon": "TEA10",
    "lines": [
      { "item": "kettle", "price": 39.9, "quantity": 1 },
      { "item": "tea", "price": 4.1, "quantity": 6 }
    ]
  }
}`;

const SHIPPING = {
  engine: 'rules',
  view: 'source',
  form: 'expression',
  source: `// Does this order ship for free? Edit the rule, or the data.
order.country =~ ['DE', 'FR', 'NL']
&& (
  customer.tier == 'gold'
  || order.lines.sum(l => l.price * l.quantity) >= 50
  || order.coupon == 'SHIPFREE'
)
&& order.weight < 20`,
  context: ORDER,
} as const;

const DISCOUNTS = [
  { id: 'gold', when: "customer.tier == 'gold'", then: "'15% off'" },
  { id: 'loyal', when: "now().diff(customer.since, 'years') >= 2", then: '`Thanks, ${customer.name}`' },
  { id: 'bulk', when: 'order.lines.some(l => l.quantity >= 10)', then: "'Wholesale price'" },
  { id: 'coupon', when: "order.coupon =^ 'TEA'", then: 'round(order.lines.sum(l => l.price * l.quantity) / 10, 2)' },
  { id: 'abroad', when: "order.country !~ ['NL', 'BE']", then: '4.95' },
];

export const OPENING: State = { ...SHIPPING, rules: DISCOUNTS, limits: USUAL_LIMITS, tool: 'functions', search: '' };

export const EXAMPLES: readonly Example[] = [
  { title: 'Shipping', state: SHIPPING },
  { title: 'Discounts', state: { engine: 'rules', view: 'rules', rules: DISCOUNTS, context: ORDER } },
  {
    title: 'Typos',
    state: {
      ...SHIPPING,
      source: `// A misspelt field is quietly null in a run.
// The checker knows the data, and offers the fix.
customer.teir == 'silver'
&& order.lines.some(l => l.quantty > 5)`,
    },
  },
  {
    title: 'Money',
    state: {
      engine: 'java',
      view: 'source',
      form: 'script',
      source: `#pragma jexl.namespace.rounding java.math.RoundingMode
// A number that ends in b is an exact decimal.
let net = 0.00b;
for (const line : lines) {
  net += line.cents * 0.01b * line.quantity;
}
const halfUp = rounding:valueOf('HALF_UP');
const tax = (net * 0.19b).setScale(2, halfUp);
return {
  'net': net, 'tax': tax, 'total': net + tax,
  'decimals': 0.1b + 0.2b, 'doubles': 0.1 + 0.2
};
`,
      context: `{
  "lines": [
    { "item": "kettle", "cents": 3990, "quantity": 1 },
    { "item": "tea", "cents": 410, "quantity": 6 }
  ]
}
`,
    },
  },
  {
    title: 'Loops',
    state: {
      engine: 'java',
      view: 'source',
      form: 'script',
      source: `// Click a line to see the instructions that it becomes.
function isPrime(n) {
  for (let d = 2; d * d <= n; d++) {
    if (n % d == 0) return false;
  }
  return true;
}

const primes = [...];
for (const n : 2 .. limit) {
  if (isPrime(n)) primes.add(n);
}
\`\${size(primes)} primes: \${primes}\`
`,
      context: `{ "limit": 50 }
`,
      tool: 'bytecode',
    },
  },
  {
    title: 'Template',
    state: {
      engine: 'rules',
      view: 'source',
      form: 'template',
      source: `$$ // A line that starts with $$ is code. The rest is text.
Hello \${name},

$$ for (const parcel : parcels) {
- \${parcel.item} arrives \${parcel.day ?? 'soon'}
$$ }
`,
      context: `{
  "name": "Ada",
  "parcels": [
    { "item": "The kettle", "day": "on Monday" },
    { "item": "The tea" }
  ]
}
`,
    },
  },
  {
    title: 'Runaway',
    state: {
      engine: 'rules',
      view: 'source',
      form: 'script',
      source: `// No script can catch a limit.
// Try "no limit" for the steps,
// and then press Stop.
let turns = 0;
try {
  while (true) turns++;
} catch (const error) {
  return 'caught';
}
`,
      context: '',
      tool: 'limits',
    },
  },
];
