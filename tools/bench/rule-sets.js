// How rule sets scale. Growth is linear if the figures for each rule stay level as the set grows.
// usage: node --expose-gc tools/bench/rule-sets.js [sizes]
import assert from 'node:assert/strict';
import { JexlEngine } from '../../dist/bundle/index.js';
import { RuleSet } from '../../dist/bundle/rules.js';

const SIZES = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1000, 10_000, 100_000];
const EVENTS = 200;
/** Each size handles this many rules in all, or one set of them. */
const RULES_PER_MEASURE = 30_000;

let seed = 1;
const below = (count) => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * count);
const pick = (items) => items[below(items.length)];
const TIERS = ['none', 'bronze', 'silver', 'gold'];

const SELECTIVE = [
  () => `shop == 'shop-${below(500)}'`,
  () => `shop =~ ['shop-${below(500)}', 'shop-${below(500)}']`,
  () => `order.sku =^ 'K${below(400)}-'`,
  () => `(shop == 'shop-${below(500)}' || order.sku =^ 'K${below(400)}-')`,
  (low = below(1000)) => `order.total >= ${low} && order.total < ${low + 3}`,
];
const FURTHER = [
  () => `customer.tier == '${pick(TIERS)}'`,
  () => `customer.tier != '${pick(TIERS)}'`,
  () => `order.weight < ${below(30)}`,
  () => `order.weight * 2 > ${below(60)}`,
  () => `(customer.points ?? 0) > ${below(2000)}`,
];
const UNINDEXED = [
  () => `order.total / (order.weight + 1) > ${below(200)}`,
  () => `order.sku.endsWith('${below(99)}')`,
  () => `order.total + order.weight < ${below(1000)}`,
];

function ruleOf(id) {
  const terms = Array.from({ length: 1 + below(2) }, () => pick(FURTHER)());
  terms.splice(below(terms.length + 1), 0, pick(SELECTIVE)());
  return { id, when: terms.join(' && ') };
}

function eventOf() {
  const customer = { tier: pick(TIERS), points: below(2) === 0 ? undefined : below(2000) };
  const order = { sku: `K${below(400)}-${below(99)}`, total: below(100_000) / 100, weight: below(300) / 10 };
  return JSON.parse(JSON.stringify({ shop: `shop-${below(500)}`, customer, order }));
}

function heldBytes() {
  // The second collection frees the buffers that the first found dead.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** For each rule. One small set would be lost in the heap's own movements. */
function bytesOf(count, make) {
  const before = heldBytes();
  const sets = Array.from({ length: count }, make);
  return (heldBytes() - before) / (count * sets[0].size);
}

/** The least of some tries, in microseconds. */
function timeOf(tries, action) {
  const times = Array.from({ length: tries }, () => {
    const start = performance.now();
    action();
    return performance.now() - start;
  });
  return Math.min(...times) * 1000;
}

function measure(size) {
  const jexl = new JexlEngine({ cache: 0 });
  const rules = Array.from({ length: size }, (_, id) => ruleOf(id));
  const events = Array.from({ length: EVENTS }, eventOf);
  const tries = Math.ceil(RULES_PER_MEASURE / size);
  const set = new RuleSet(jexl, rules);
  const bytes = set.toBytes();
  const build = timeOf(tries, () => new RuleSet(jexl, rules));
  const load = timeOf(tries + 1, () => RuleSet.load(jexl, bytes));
  const change = timeOf(10, () => set.with([ruleOf(size)]));
  const match = timeOf(tries + 2, () => events.forEach((event) => set.matches(event))) / EVENTS;
  const inTurn = (event) => set.rules.flatMap(({ id, when }) => (when.evaluate(event) ? id : []));
  assert.deepEqual(set.matches(events[0]), inTurn(events[0]));
  return {
    rules: size,
    'build µs/rule': build / size,
    'load µs/rule': load / size,
    'load / build': load / build,
    'with / build': change / build,
    'stored B/rule': bytes.length / size,
    'built B/rule': bytesOf(tries, () => new RuleSet(jexl, rules)),
    'loaded B/rule': bytesOf(tries, () => RuleSet.load(jexl, bytes)),
    'matches µs': match,
    'matches / in turn': match / timeOf(3, () => inTurn(pick(events))),
  };
}

/** Rules that no index helps: the set's time over that of a loop over the same scripts. */
function measureUnindexed(size) {
  const jexl = new JexlEngine({ cache: 0 });
  const rules = Array.from({ length: size }, (_, id) => ({ id, when: pick(UNINDEXED)() }));
  const events = Array.from({ length: Math.ceil(RULES_PER_MEASURE / size) }, eventOf);
  const set = new RuleSet(jexl, rules);
  const scripts = rules.map(({ when }) => jexl.createScript(when));
  const inTurn = (event) => rules.filter(({ id }) => scripts[id].execute(event)).map(({ id }) => id);
  assert.deepEqual(set.matches(events[0]), inTurn(events[0]));
  const rounds = Array.from({ length: 30 }, () =>
    [(event) => set.matches(event), inTurn].map((match) => timeOf(1, () => events.forEach(match))),
  );
  const [matches, loop] = [0, 1].map((way) => Math.min(...rounds.map((round) => round[way])));
  return { 'unindexed rules': size, 'matches µs': matches / events.length, 'matches / in turn': matches / loop };
}

const rounded = (row) => Object.fromEntries(Object.entries(row).map(([title, n]) => [title, Number(n.toPrecision(3))]));
console.table(SIZES.map((size) => rounded(measure(size))));
console.table([100, 10_000].map((size) => rounded(measureUnindexed(size))));
