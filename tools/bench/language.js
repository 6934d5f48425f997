// How long `check` and `complete` take beside compiling the same source, with a schema of 5,000 fields:
// node tools/bench/language.js
import { JexlLanguage } from '../../dist/bundle/language.js';
import { createRuleEngine } from '../../dist/bundle/rules.js';

const FIELDS = 5000;
const VARIANTS = 500;
const ROUNDS = 15;

const WORDS = 'net gross tax base last first open paid due unit list cart user shop ship risk peak mean'.split(' ');
const capital = (word) => word[0].toUpperCase() + word.slice(1);
const NAMES = WORDS.flatMap((a) => WORDS.flatMap((b) => WORDS.map((c) => a + capital(b) + capital(c)))).slice(
  0,
  FIELDS,
);

const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) });
const numbers = Object.fromEntries(NAMES.map((name) => [name, { type: 'number' }]));
const lines = { type: 'array', items: object({ price: { type: 'number' }, quantity: { type: 'integer' } }) };
const schema = object({ ...numbers, order: object({ ...numbers, status: { enum: ['new', 'shipped'] }, lines }) });

const name = (i) => NAMES[(i * 7) % FIELDS];
const typo = (i) => name(i).slice(0, 4) + name(i).slice(5);
const rule = (i) =>
  `order.status == 'new' && order.lines.filter(l => l.quantity > 1).sum(l => l.price * l.quantity) > order.${name(i)}`;

/** Every variant is another source, so that nothing is gained by remembering answers. `complete` is asked at its end. */
const SOURCES = {
  'one test': (i) => `100 < order.${name(i)}`,
  'a variable': (i) => `100 < ${name(i)}`,
  'a typo': (i) => `100 < order.${typo(i)}`,
  'a rule with callbacks': rule,
  'a rule with three typos': (i) =>
    `${typo(i)} > 1 && order.status == 'shiped' && round(order.total) < order.${typo(i + 1)}`,
  'a script with a loop': (i) =>
    `let total = 0; for (let l : order.lines) { total += l.price } total > order.${name(i)}`,
  '50 rules in a row': (i) => Array.from({ length: 50 }, (_, j) => rule(i + j)).join(';\n'),
};

const jexl = createRuleEngine({ cache: 0 });
const language = new JexlLanguage(jexl, { schema });
const TASKS = [
  (source) => jexl.createScript(source),
  (source) => language.check(source),
  (source) => language.complete(source, source.length),
];

function microseconds(task, sources) {
  const start = performance.now();
  for (const source of sources) task(source);
  return ((performance.now() - start) * 1000) / sources.length;
}

const rows = Object.entries(SOURCES).map(([title, make]) => {
  const sources = Array.from({ length: make(0).length > 1000 ? VARIANTS / 50 : VARIANTS }, (_, i) => make(i));
  const rounds = Array.from({ length: ROUNDS }, () => TASKS.map((task) => microseconds(task, sources)));
  const [compile, check, complete] = TASKS.map((_, task) => Math.min(...rounds.map((round) => round[task])));
  const round = (value) => Number(value.toFixed(1));
  return [
    title,
    { 'compile, µs': round(compile), 'check ×': round(check / compile), 'complete ×': round(complete / compile) },
  ];
});
console.table(Object.fromEntries(rows));
