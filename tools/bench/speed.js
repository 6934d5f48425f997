// Times the build beside its peers, and prints ratios: below 1 is faster. The engines take turns in each round, and a
// figure is the median round.
// usage: speed.js [--only expression,script,compile,load,extra] [--rounds 5]
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { parseArgs } from 'node:util';
import { engines } from './engines.js';

const { values: flags } = parseArgs({
  options: {
    only: { type: 'string', default: 'expression,script,compile,load,extra' },
    rounds: { type: 'string', default: '5' },
  },
});
const groups = flags.only.split(',');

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
      children.set(name, fork(new URL('contestant.js', import.meta.url), [name, ...groups]));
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

/** Our time over the best rival's: its geometric mean over a group's workloads, and its worst. */
function ratio(group, ours, rival, rivalGroup = group) {
  const isRival = ([name]) => (rival === 'best peer' ? engines[name].peer : name === rival);
  const best = (id) =>
    Math.min(
      ...Object.entries(times[id] ?? {})
        .filter(isRival)
        .map(([, ns]) => ns),
    );
  const each = idsOf(group)
    .map((id) => times[id][ours] / best(id.replace(group, rivalGroup)))
    .filter((r) => r > 0);
  const mean = Math.exp(each.reduce((sum, r) => sum + Math.log(r), 0) / each.length);
  return each.length === 0 ? undefined : { mean: +mean.toPrecision(3), worst: +Math.max(...each).toPrecision(3) };
}

for (const group of groups) {
  console.table(Object.fromEntries(idsOf(group).map((id) => [`${id} (ns)`, mapValues(times[id], Math.round)])));
}
const ratios = {
  'expressions / best peer': ratio('expression', 'jexl-vm', 'best peer'),
  'expressions / hand-written': ratio('expression', 'jexl-vm', 'hand-written'),
  'scripts / best peer': ratio('script', 'jexl-vm', 'best peer'),
  'scripts / hand-written': ratio('script', 'jexl-vm', 'hand-written'),
  'expressions, jit off / cel-js': ratio('expression', 'jexl-vm, jit off', 'cel-js'),
  'expressions, jit off / best peer': ratio('expression', 'jexl-vm, jit off', 'best peer'),
  'scripts, jit off / quickjs': ratio('script', 'jexl-vm, jit off', 'quickjs'),
  'scripts, jit off / fengari': ratio('script', 'jexl-vm, jit off', 'fengari'),
  'compile / jexl': ratio('compile', 'jexl-vm', 'jexl'),
  'load / jexl compile': ratio('load', 'jexl-vm', 'jexl', 'compile'),
};
console.table(Object.fromEntries(Object.entries(ratios).filter(([, value]) => value !== undefined)));
