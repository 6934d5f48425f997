// The process of footprint.js. A job is a script, how to run it, and maybe a `sequel`: a later run, which finds the
// first one's result in `left`.
import { JexlEngine, JexlException, PathNode } from 'jexl-vm';
import { newHost } from './holdings.js';

function heapNow() {
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

function millisecondsNow() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Reads every text, as any host might. That makes JavaScript copy those that were joined. */
function readAll(roots) {
  const seen = new Set(roots);
  for (const value of seen) {
    if (typeof value !== 'object' || value === null) continue;
    const parts =
      value instanceof PathNode
        ? [value.name, value.getData(), ...value.children]
        : value instanceof Map || value instanceof Set
          ? [...value.keys(), ...value.values()]
          : Object.values(value);
    for (const part of parts) {
      if (typeof part === 'string') part.indexOf('\0', part.length - 1);
      else seen.add(part);
    }
  }
}

/** All that the host has of the present job. */
let hoard;

async function weigh({ source, sequel, limits, jit, method, inTree }) {
  const footprint = { steps: 0, memory: 0, milliseconds: 0, heap: 0, endings: [] };
  hoard = [];
  const noteHeap = () => (footprint.heap = Math.max(footprint.heap, heapNow() - before));
  function weighMidway() {
    const start = millisecondsNow();
    noteHeap();
    footprint.milliseconds -= millisecondsNow() - start;
  }
  const { context, namespaces } = newHost(inTree, (value) => void hoard.push(value), weighMidway);
  const jexl = new JexlEngine({ jit, limits, namespaces });
  const scripts = [source, sequel ?? []].flat().map((text) => jexl.createScript(text, 'left'));
  hoard.push(context, () => scripts);
  const before = heapNow();
  let left;
  for (const script of scripts) {
    const start = millisecondsNow();
    let outcome;
    try {
      outcome = await script[method]({ context, args: [left] });
    } catch (thrown) {
      if (!(thrown instanceof JexlException)) throw thrown;
      outcome = thrown;
    }
    footprint.milliseconds += millisecondsNow() - start;
    footprint.steps += outcome.steps;
    footprint.memory += outcome.memory;
    footprint.endings.push(outcome.limit ?? outcome.kind ?? 'value');
    hoard.push(outcome);
    left = outcome.value;
  }
  readAll(hoard);
  noteHeap();
  return footprint;
}

process.on('message', (job) => {
  weigh(job).then(
    (footprint) => process.send(footprint),
    (error) => process.send({ crash: error.stack }),
  );
});
