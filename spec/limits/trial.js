// The child process of trials.js: it tries hostile scripts or inputs, and prints a line of JSON for each.
import { readdirSync, existsSync } from 'node:fs';
import { GCProfiler, getHeapStatistics } from 'node:v8';
import { JexlEngine, JexlException, UnifiedJEXL } from 'jexl-vm';
import { createRuleEngine } from 'jexl-vm/rules';
import { HOSTILE_INPUTS } from './hostile-inputs.js';
import { newContext, RUNAWAYS } from './runaways.js';

const { suite, jit, filter = '', limits, length, measuresHeap } = JSON.parse(process.argv[2]);

const LIBRARY = new URL('../runtime/library/', import.meta.url);

async function allRunaways() {
  const entries = Object.entries(RUNAWAYS).map(([name, runaway]) => [`vm: ${name}`, runaway]);
  for (const folder of readdirSync(LIBRARY)) {
    const file = new URL(`${folder}/runaways.js`, LIBRARY);
    if (!existsSync(file)) continue;
    for (const [name, runaway] of Object.entries((await import(file)).RUNAWAYS))
      entries.push([`${folder}: ${name}`, runaway]);
  }
  return entries;
}

function create({ rule, script, template, bytes, escape, options }) {
  if (rule !== undefined) return createRuleEngine({ ...options, jit, limits }).createScript(rule);
  const engine = new JexlEngine({ ...options, jit, limits, logger: { warn() {} } });
  if (bytes !== undefined) return engine.load(bytes);
  return script === undefined
    ? new UnifiedJEXL(engine, { escape }).createTemplate(template)
    : engine.createScript(script);
}

function endingOf(action) {
  try {
    action();
    return { ending: 'value' };
  } catch (thrown) {
    if (!(thrown instanceof JexlException)) return { ending: 'crash', detail: String(thrown) };
    return { ending: thrown.kind, detail: thrown.limit ?? thrown.detail.slice(0, 200) };
  }
}

/** The heap is the most that outlived a collection. */
function measure(action) {
  if (measuresHeap) globalThis.gc();
  const heapBefore = getHeapStatistics().used_heap_size;
  const profiler = new GCProfiler();
  profiler.start();
  const start = performance.now();
  const ending = endingOf(action);
  const milliseconds = performance.now() - start;
  const heaps = profiler.stop().statistics.map(({ afterGC }) => afterGC.heapStatistics.usedHeapSize);
  const heap = Math.max(getHeapStatistics().used_heap_size, ...heaps) - heapBefore;
  return { ...ending, milliseconds, heap };
}

const TRIALS = {
  runaways(runaway) {
    let script;
    const compiled = endingOf(() => (script = create(typeof runaway === 'string' ? { script: runaway } : runaway)));
    return script === undefined ? compiled : measure(() => script.execute(newContext()));
  },
  // The first run links the program and generates its code, for which no step pays.
  inputs(make) {
    const input = make(length);
    return measure(() => create(input).run({ limits: { steps: 0 } }));
  },
};

for (const [name, subject] of suite === 'runaways' ? await allRunaways() : Object.entries(HOSTILE_INPUTS)) {
  if (!new RegExp(filter).test(name)) continue;
  console.log(JSON.stringify({ name }));
  console.log(JSON.stringify({ name, ...TRIALS[suite](subject) }));
}
