// What the worst sources of the default length cost to compile. Then time and memory at two sizes of ordinary source:
// growth is linear if the ratios are near that of the sizes.
// usage: node --expose-gc tools/bench/scaling.js [pattern for the names of hostile sources, to measure only those]
import { execFileSync } from 'node:child_process';
import { JexlEngine, JexlException, UnifiedJEXL } from '../../dist/bundle/index.js';
import { DEFAULT_LIMITS } from '../../dist/runtime/errors/limits.js';
import { HOSTILE_SOURCES } from '../../spec/limits/hostile-inputs.js';

const SHOWN = 5;
const SIZES = [25_000, 250_000];
/** Both sizes compile this much text in all, so that they meet as many garbage collections. */
const TEXT_PER_MEASURE = 500_000;

const jexl = new JexlEngine({ cache: 0 });
const templates = new UnifiedJEXL(jexl, { cache: 0 });

function refuse(source) {
  try {
    jexl.createScript(source);
  } catch (error) {
    if (error instanceof JexlException.Parsing) return error;
    throw error;
  }
  throw new Error('the source compiled');
}

const rule = (i) => `if (order.total > ${i} && user.tier == 'gold') { sum += order.items[${i % 9}].price * 2; }\n`;

/** A source is `before`, then as many parts as fit, then `after`. */
const SHAPES = {
  statements: { part: rule },
  'the same, with a syntax error at the end': { part: rule, after: '1 + *', compile: refuse },
  'terms joined by ||': { part: (i) => `x == ${i} || `, after: 'false' },
  'else if': { part: (i) => `if (x == ${i}) ${i}; else `, after: '0' },
  'conditions with ? :': { part: (i) => `x == ${i} ? ${i} : `, after: '0' },
  members: { before: 'a', part: (i) => `.b${i}[${i}].c()` },
  cases: { before: 'switch (x) {', part: (i) => `case ${i} -> 'v${i}';\n`, after: '}' },
  locals: { before: 'let v0 = 0;', part: (i) => `let v${i + 1} = v${i} + 1;\n` },
  functions: { before: 'let f0 = 0;', part: (i) => `function f${i + 1}(a) { f${i}(a) }\n` },
  'a list': { before: '[', part: (i) => `${i}, `, after: ']' },
  placeholders: { before: '`', part: (i) => `\${x + ${i}}\\n`, after: '`' },
  'a template': {
    part: (i) => `$$ if (x > ${i}) {\nline \${x}\n$$ }\n`,
    compile: (source) => templates.createTemplate(source),
  },
};

function sourceOf({ before = '', part, after = '' }, size) {
  const parts = [before];
  for (let i = 0, length = 0; length < size; i++) length += parts[parts.push(part(i)) - 1].length;
  return parts.join('') + after;
}

function heapUsed() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** For one compilation: its processor time in ms, and the heap that its result keeps in kB. */
function measure(shape, size) {
  const { compile = (source) => jexl.createScript(source) } = shape;
  const source = sourceOf(shape, size);
  const heapBefore = heapUsed();
  const start = process.cpuUsage();
  const results = Array.from({ length: TEXT_PER_MEASURE / size }, () => compile(source));
  const { user, system } = process.cpuUsage(start);
  const kept = heapUsed() - heapBefore;
  return { time: (user + system) / 1000 / results.length, memory: kept / 1000 / results.length };
}

const rounded = (number) => Number(number.toFixed(1));

function printScaling() {
  const rows = Object.entries(SHAPES).map(([name, shape]) => {
    // The first measure only warms the compiler up.
    const [, small, large] = [SIZES[0], ...SIZES].map((size) => measure(shape, size));
    const columns = (unit, key) => ({
      [`${unit}, 25 kB`]: rounded(small[key]),
      [`${unit}, 250 kB`]: rounded(large[key]),
      [`${key} ratio`]: rounded(large[key] / small[key]),
    });
    return [name, { ...columns('ms', 'time'), ...(shape.compile !== refuse && columns('kB kept', 'memory')) }];
  });
  console.table(Object.fromEntries(rows));
}

/** For a new process, whose compiler is cold and whose peak of memory is this compilation's. */
const COLD_COMPILATION = `
  import { readFileSync } from 'node:fs';
  import { JexlEngine, JexlException, UnifiedJEXL } from '${import.meta.resolve('../../dist/bundle/index.js')}';
  const { script, template } = JSON.parse(readFileSync(0, 'utf8'));
  const jexl = new JexlEngine();
  const [memory, time, cpu] = [process.memoryUsage.rss(), performance.now(), process.cpuUsage()];
  try {
    if (script === undefined) new UnifiedJEXL(jexl).createTemplate(template);
    else jexl.createScript(script);
  } catch (error) {
    if (!(error instanceof JexlException)) throw error;
  }
  const { user, system } = process.cpuUsage(cpu);
  console.log(JSON.stringify({
    ms: Math.round(performance.now() - time),
    'ms of CPU': Math.round((user + system) / 1000),
    'MB of peak growth': Math.round((process.resourceUsage().maxRSS * 1024 - memory) / 1e6),
  }));`;

function printWorst(pattern) {
  const { sourceLength } = DEFAULT_LIMITS;
  const results = Object.entries(HOSTILE_SOURCES)
    .filter(([name]) => pattern.test(name))
    .map(([name, make]) => {
      const input = JSON.stringify(make(sourceLength));
      return [
        name,
        JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', COLD_COMPILATION], { input })),
      ];
    });
  for (const [title, key] of [
    ['slowest', 'ms of CPU'],
    ['hungriest', 'MB of peak growth'],
  ]) {
    console.log(
      `The ${title} of ${results.length} hostile sources of ${sourceLength} characters, each in a new process`,
    );
    console.table(Object.fromEntries(results.toSorted(([, a], [, b]) => b[key] - a[key]).slice(0, SHOWN)));
  }
}

// A child's peak starts at its parent's size, so the children come first.
const [filter] = process.argv.slice(2);
printWorst(new RegExp(filter ?? ''));
if (filter === undefined) printScaling();
