// Whether a long-running host's heap stays level: node --expose-gc tools/bench/soak.js [distinct scripts]
import { JexlEngine, JexlException, UnifiedJEXL } from '../../dist/bundle/index.js';

const SCRIPTS = Number(process.argv[2] ?? 100_000);
const RUNS_EACH = 10;
/** Enough to fill every cache. */
const WARM_UP = 10_000;
const MOST_GROWTH = 5e6;

class Order {
  constructor(total) {
    this.total = total;
  }

  discount(rate) {
    return this.total * rate;
  }
}

const jexl = new JexlEngine({ namespaces: { math: Math }, limits: { steps: 5000, depth: 100 } });
const unified = new UnifiedJEXL(jexl, { escape: 'html' });

/** Each differs from all others in its names and constants. The last five fail, as does a promise in a synchronous run. */
const KINDS = [
  (n) => jexl.createExpression(`order.total > ${n} ? math:round(order.discount(0.${n})) : row.k${n} ?? 0`),
  (n) => jexl.createExpression(`name =~ 'a${n}.*' || name.split('${n}').size() > 1`),
  (n) => jexl.createScript(`var f${n} = x -> x * ${n}.10b; {'k${n}': f${n}(2), 'f': f${n}}`),
  (n) => jexl.createScript(`var s = 0; for (var i : 1 .. 900) s += i; row.v${n} = s * 1.0`),
  (n) => jexl.load(jexl.createScript(`try { throw ${n}h; } catch (e) { \`\${e.value}\` }`).toBytes()),
  (n) => unified.createTemplate(`<p id="${n}">\${name} \${order.total}</p>`),
  (n) => jexl.createExpression(`later(${n}) + 1`),
  (n) => jexl.createScript(`v${n} +`),
  (n) => jexl.createScript(`order.m${n}() ?? new('C${n}')`),
  (n) => jexl.createScript(`missing${n}`),
  (n) => jexl.createScript(`fail(${n})`),
  (n) => jexl.createScript(n % 5 === 0 ? `while (${n} > 0);` : `function f${n}() { f${n}() } f${n}()`),
];

const FUNCTIONS = {
  later: async (value) => value,
  fail(value) {
    throw new Error(`failure ${value}`);
  },
};

async function exercise(first, count) {
  let failures = 0;
  for (let n = first; n < first + count; n++) {
    for (let run = 0; run < RUNS_EACH; run++) {
      const context = { ...FUNCTIONS, order: new Order(n + run), name: `<${run}>`, row: {} };
      try {
        const script = KINDS[n % KINDS.length](n);
        if (run === 0) await script.executeAsync(context);
        else script.execute(context);
      } catch (thrown) {
        if (!(thrown instanceof JexlException)) throw thrown;
        failures++;
      }
    }
  }
  return failures;
}

function heapSize() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;

await exercise(1, WARM_UP);
const before = heapSize();
const failures = await exercise(1 + WARM_UP, SCRIPTS);
const growth = heapSize() - before;
console.log(`${SCRIPTS * RUNS_EACH} runs of ${SCRIPTS} scripts, of which ${failures} failed`);
console.log(`The heap was ${megabytes(before)} after warming up, and grew by ${megabytes(growth)} (target: 5 MB)`);
if (growth > MOST_GROWTH) process.exitCode = 1;
