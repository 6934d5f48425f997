// One engine in a process of its own. It warms up on every workload before any is timed, as in a server, checks its
// answers against hand-written JavaScript, and then times a round whenever its parent asks.
import assert from 'node:assert/strict';
import * as api from '../../dist/bundle/index.js';
import { byHand, engines } from './engines.js';
import { extras } from './extra-workloads.js';
import { serverWorkloads } from './server-workloads.js';
import * as work from './workloads.js';

const SLICE_MS = 25;
const WARM_UP_ROUNDS = 3;
/** Enough for each of 1,000 rules to get as hot as it would in a server. */
const WARM_UP_CALLS_PER_SOURCE = 5000;

const [name, seed, ...groups] = process.argv.slice(2);
const engine = await engines[name].open(work);
const jobs = [];

/** The count of `rows` is a power of two. */
function addJob(id, run, { rows = work.contexts, check, isAsync = false } = {}) {
  if (groups.includes(id.split(' ')[0])) jobs.push({ id, run, rows, check, isAsync });
}

function inTurn(functions) {
  let next = 0;
  return functions.length === 1 ? functions[0] : (row) => functions[(next = (next + 1) % functions.length)](row);
}

function addExpression(id, w) {
  const run = engine.expression(w);
  addJob(`expression ${id}`, run, { check: () => work.contexts.forEach((c) => assert.equal(run(c), w.js(c), id)) });
  if (name !== 'hand-written') addJob(`compile ${id}`, () => engine.expression(w));
  if (engine.load) addJob(`load ${id}`, engine.load(w));
}

function addScript(id, w) {
  const run = engine.script(w);
  addJob(`script ${id}`, run, { check: () => assert.equal(run(), new Function('orders', w.js)(work.orders), id) });
}

function addExtra(id, w) {
  const sources = w[name === 'hand-written' ? 'js' : name.split(',')[0]];
  if (sources === undefined || !groups.includes('extra')) return;
  const [rows, answers] = [w.rows(api), [w.js].flat()];
  const runs = [sources]
    .flat()
    .map((source) => engine.expression({ jexl: source, js: source, isTemplate: w.isTemplate }));
  const run = inTurn(runs);
  for (let i = 0; i < runs.length * WARM_UP_CALLS_PER_SOURCE; i++) run(rows[i % 61]);
  const check = () =>
    runs.forEach((one, i) => rows.forEach((row) => assert.equal(`${one(row)}`, `${answers[i](row)}`, id)));
  addJob(`extra ${id}`, run, { rows, check });
}

function catching(run) {
  return (row) => {
    try {
      return run(row);
    } catch (error) {
      return error;
    }
  };
}

function addServerJob(group, id, w, events) {
  const compiled = engine[group]?.(w);
  if (compiled === undefined) return;
  const run = w.error ? catching(compiled) : compiled;
  async function check() {
    const [answer, title] = [byHand(w), `${name}: ${group} ${id}`];
    for (const event of events) {
      if (w.error) assert.throws(() => compiled(event), w.error, title);
      else assert.deepEqual(await run(event), answer(event), title);
    }
  }
  addJob(`${group} ${id}`, run, { rows: events, check, isAsync: group === 'async' });
}

function repeat({ run, rows }, from, count) {
  const mask = rows.length - 1;
  for (let i = 0; i < count; i++) globalThis.sink = run(rows[(from + i) & mask]);
}

async function repeatAsync({ run, rows }, from, count) {
  const mask = rows.length - 1;
  for (let i = 0; i < count; i++) globalThis.sink = await run(rows[(from + i) & mask]);
}

async function nanoseconds(job) {
  let calls = 0;
  let batch = 1;
  let elapsed = 0;
  const start = performance.now();
  while (elapsed < SLICE_MS) {
    if (job.isAsync) await repeatAsync(job, calls, batch);
    else repeat(job, calls, batch);
    calls += batch;
    elapsed = performance.now() - start;
    if (elapsed < SLICE_MS / 10) batch *= 2;
  }
  return (elapsed * 1e6) / calls;
}

async function round() {
  const times = {};
  for (const job of jobs) times[job.id] = await nanoseconds(job);
  return times;
}

if (engine.expression) Object.entries(work.expressions).forEach(([id, w]) => addExpression(id, w));
if (engine.script) Object.entries(work.scripts).forEach(([id, w]) => addScript(id, w));
if (engine.expression) Object.entries(extras).forEach(([id, w]) => addExtra(id, w));
const server = serverWorkloads(Number(seed));
for (const [group, workloads] of Object.entries(server.groups)) {
  Object.entries(workloads).forEach(([id, w]) => addServerJob(group, id, w, server.events));
}
for (let i = 0; i < WARM_UP_ROUNDS; i++) await round();
for (const { check } of jobs) await check?.();
process.on('message', async () => process.send(await round()));
process.send({});
