import type { Job } from '../messages.js';

export interface Example extends Omit<Job, 'limits'> {
  readonly title: string;
}

export const EXAMPLES: readonly Example[] = [
  {
    title: 'Rule',
    form: 'expression',
    source: `// Who gets free shipping? Change the total, or the rule.
order.country =~ ['DE', 'FR', 'NL']
  && (order.total >= 50 || customer.tier == 'gold')
  && !empty(order.items)
  ? \`Free shipping for \${customer.name}\`
  : 'Standard rate'
`,
    context: `{
  "customer": { "name": "Ada", "tier": "silver" },
  "order": {
    "country": "NL",
    "total": 64.5,
    "items": ["kettle", "tea"]
  }
}
`,
  },
  {
    title: 'Money',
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
  {
    title: 'Loops',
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
  },
  {
    title: 'Template',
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
  {
    title: 'Runaway',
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
  },
];
