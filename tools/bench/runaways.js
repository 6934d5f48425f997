// What the default limits hold hostile scripts to: node tools/bench/runaways.js [pattern for their names]
import { cpus } from 'node:os';
import { DEFAULT_LIMITS } from '../../dist/runtime/errors/limits.js';
import { runTrials } from '../../spec/limits/trials.js';

const SHOWN = 10;
const MOST_MILLISECONDS = 1000;
const MOST_HEAP = 4 * DEFAULT_LIMITS.memory;
const filter = process.argv[2];

function printWorst(title, results, measure) {
  console.log(`\n${title}\n      ms   heap / limits.memory`);
  for (const result of results.toSorted((a, b) => b[measure] - a[measure]).slice(0, SHOWN)) {
    const { name, milliseconds = 0, heap = 0, note } = result;
    const figures = milliseconds.toFixed(0).padStart(8) + (heap / DEFAULT_LIMITS.memory).toFixed(2).padStart(7);
    console.log(`${figures}  ${name} (${note})`);
  }
}

console.log(`Node ${process.version}, ${cpus()[0].model}`);

const runaways = [];
for (const jit of [false, 'always']) {
  for (const result of await runTrials({ suite: 'runaways', jit, filter, measuresHeap: true }))
    runaways.push({ ...result, note: `jit: ${jit}, ${result.detail}` });
}
printWorst(`The slowest of ${runaways.length} runs of runaway scripts`, runaways, 'milliseconds');
printWorst('The hungriest', runaways, 'heap');

const inputsOf = (length) => runTrials({ suite: 'inputs', jit: 'always', filter, length, measuresHeap: true });
const quarters = await inputsOf(DEFAULT_LIMITS.sourceLength / 4);
const inputs = (await inputsOf(DEFAULT_LIMITS.sourceLength)).map((result, index) => ({
  ...result,
  note: `${(result.milliseconds / quarters[index]?.milliseconds).toFixed(1)} times as long as a quarter of it`,
}));
printWorst(`The slowest of ${inputs.length} hostile inputs to compile or load`, inputs, 'milliseconds');

const misses = runaways.filter(
  ({ ending, milliseconds, heap }) => ending !== 'limit' || milliseconds > MOST_MILLISECONDS || heap > MOST_HEAP,
);
console.log(`\n${misses.length} runs miss the target: a limit error within 1 s and 4 times limits.memory`);
for (const { name, ending, note } of misses) console.log(`  ${name} (${ending}; ${note})`);
