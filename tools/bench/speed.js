// Times the build beside its peers, and prints ratios: below 1 is faster. The engines take turns in each round, and a
// figure is the median round.
// usage: speed.js [--only GROUP,...] [--rounds 5] [--seed 1]
// The groups are the keys of GROUPS, and `server` stands for those on events, which the seed makes with their rules.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { parseArgs } from 'node:util';
import { engines } from './engines.js';

const NANOSECONDS = { name: 'nanoseconds', size: 1 };
const MICROSECONDS = { name: 'microseconds', size: 1000 };

const SERVER_GROUPS = {
  rule: ['Rules on events', NANOSECONDS],
  request: ['Runs with limits of their own', NANOSECONDS],
  async: ['Async runs with nothing to wait for', NANOSECONDS],
  failure: ['A failing rule', NANOSECONDS],
  pipeline: ['Pipelines', NANOSECONDS],
};
const GROUPS = {
  expression: ['Expressions', NANOSECONDS],
  script: ['Scripts', MICROSECONDS],
  compile: ['Compiling', MICROSECONDS],
  load: ['Loading', MICROSECONDS],
  extra: ['Other jobs', NANOSECONDS],
  ...SERVER_GROUPS,
};

const { values: flags } = parseArgs({
  options: {
    only: { type: 'string', default: Object.keys(GROUPS).join() },
    rounds: { type: 'string', default: '5' },
    seed: { type: 'string', default: '1' },
  },
});
const groups = flags.only.split(',').flatMap((group) => (group === 'server' ? Object.keys(SERVER_GROUPS) : group));

function refuse(message) {
  console.error(message);
  process.exit(2);
}

if (!groups.every((group) => Object.hasOwn(GROUPS, group)))
  refuse(`--only takes ${Object.keys(GROUPS).join(', ')} or server`);
for (const flag of ['rounds', 'seed']) if (!/^[1-9]\d{0,5}$/.test(flags[flag])) refuse(`--${flag} takes 1 to 999999`);

async function reply(name, child) {
  const done = new AbortController();
  const died = once(child, 'exit', done).then(() => Promise.reject(new Error(`${name} failed`)));
  const [message] = await Promise.race([once(child, 'message', done), died]).finally(() => done.abort());
  return message;
}

/** Workload → engine → nanoseconds. */
async function measure() {
  const children = new Map();
  const samples = {};
  try {
    for (const name of Object.keys(engines)) {
      children.set(name, fork(new URL('contestant.js', import.meta.url), [name, flags.seed, ...groups]));
      await reply(name, children.get(name));
    }
    for (let i = 0; i < Number(flags.rounds); i++) {
      for (const [name, child] of children) {
        child.send('round');
        for (const [id, ns] of Object.entries(await reply(name, child))) ((samples[id] ??= {})[name] ??= []).push(ns);
      }
    }
  } finally {
    children.forEach((child) => child.kill());
  }
  const median = (times) => times.sort((a, b) => a - b)[times.length >> 1];
  return mapValues(samples, (row) => mapValues(row, median));
}

function mapValues(object, change) {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
}

const times = await measure();
const idsOf = (group) => Object.keys(times).filter((id) => id.startsWith(group));

const [OURS, JIT_OFF, BY_HAND] = ['jexl-vm', 'jexl-vm, jit off', 'hand-written'];
const PEERS = Object.keys(engines).filter((name) => engines[name].peer);
const INTERPRETERS = ['json-logic', 'subscript', 'cel-js'];

/** Our time over the best rival's: its geometric mean over a group's workloads, and its worst. */
function ratio(group, ours, rivals, rivalGroup = group) {
  const best = (id) => Math.min(...rivals.map((name) => times[id]?.[name] ?? Infinity));
  const each = idsOf(group)
    .map((id) => times[id][ours] / best(id.replace(group, rivalGroup)))
    .filter((r) => r > 0);
  const mean = Math.exp(each.reduce((sum, r) => sum + Math.log(r), 0) / each.length);
  return each.length === 0 ? undefined : [mean, Math.max(...each)];
}

const figure = (n) => n?.toLocaleString('en-US', { maximumSignificantDigits: 3 }) ?? '';

/** In Markdown. Each row is a label and its numbers. */
function printTable(title, columns, rows) {
  if (rows.length === 0) return;
  const body = rows.map(([label, numbers]) => [label, ...numbers.map(figure)]);
  const head = ['', ...columns];
  const widths = head.map((text, i) => Math.max(text.length, ...body.map((cells) => cells[i].length)));
  const rule = widths.map((width, i) => (i === 0 ? '' : ':').padStart(width, '-'));
  const pad = (text, i) => (i === 0 ? text.padEnd(widths[i]) : text.padStart(widths[i]));
  const lines = [head, rule, ...body].map((cells) => `| ${cells.map(pad).join(' | ')} |`);
  console.log(`### ${title}\n\n${lines.join('\n')}\n`);
}

for (const group of groups) {
  const [title, unit] = GROUPS[group];
  const ids = idsOf(group);
  const names = Object.keys(engines).filter((name) => ids.some((id) => name in times[id]));
  const figuresOf = (id) => names.map((name) => times[id][name] && times[id][name] / unit.size);
  const rows = ids.map((id) => [id.slice(group.length + 1), figuresOf(id)]);
  printTable(`${title}, in ${unit.name}`, names, rows);
}

const ratios = Object.entries({
  'Expressions / best peer': ratio('expression', OURS, PEERS),
  'Expressions / hand-written': ratio('expression', OURS, [BY_HAND]),
  'Scripts / best peer': ratio('script', OURS, PEERS),
  'Scripts / hand-written': ratio('script', OURS, [BY_HAND]),
  'Expressions, jit off / cel-js': ratio('expression', JIT_OFF, ['cel-js']),
  'Expressions, jit off / best peer': ratio('expression', JIT_OFF, PEERS),
  'Scripts, jit off / quickjs': ratio('script', JIT_OFF, ['quickjs']),
  'Scripts, jit off / fengari': ratio('script', JIT_OFF, ['fengari']),
  'Compile / jexl': ratio('compile', OURS, ['jexl']),
  'Load / jexl compile': ratio('load', OURS, ['jexl'], 'compile'),
  'Rules / best peer': ratio('rule', OURS, PEERS),
  'Rules / hand-written': ratio('rule', OURS, [BY_HAND]),
  'Rules, jit off / best interpreter': ratio('rule', JIT_OFF, INTERPRETERS),
  'Run with limits / evaluate': ratio('request', OURS, [OURS], 'rule'),
  'Async / hand-written': ratio('async', OURS, [BY_HAND]),
  'Failure / cel-js': ratio('failure', OURS, ['cel-js']),
  'Pipelines / best peer': ratio('pipeline', OURS, PEERS),
  'Pipelines / hand-written': ratio('pipeline', OURS, [BY_HAND]),
  'Pipelines, jit off / best interpreter': ratio('pipeline', JIT_OFF, INTERPRETERS),
}).filter(([, figures]) => figures !== undefined);
printTable('Ratios: below 1 is faster', ['Mean', 'Worst'], ratios);
