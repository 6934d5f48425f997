// Scripts that would hold far more than they were charged for, if a charge were missing.
import { PathNode } from 'jexl-vm';

class Bean {
  field = '';
  #text = '';
  get text() {
    return this.#text;
  }
  set text(text) {
    this.#text = text;
  }
}

/** What these scripts, and generated ones, run against. `weigh` notes what a script holds in the middle of its run. */
export function newHost(inTree, keep, weigh) {
  const data = { xs: [''], o: {}, m: new Map(), set: new Set(), bean: new Bean() };
  const context = inTree ? new PathNode('root') : data;
  if (inTree) for (const [name, value] of Object.entries(data)) context.add(name, name === 'o' ? undefined : value);
  return { context, namespaces: { '': { keep, weigh, echo: (value) => value }, math: Math } };
}

const ropes = (action) =>
  `let s = 'a'.repeat(100000); let a = [...]; for (let i : 1 .. 300) { let r = s + i; ${action}; }`;
const many = (action) => `let a = [...]; for (let i : 1 .. 1000) { ${action}; } a`;

export const ROPES = {
  'ropes in a result': { source: `${ropes('a.add(r)')} a` },
  'ropes in a thrown value': { source: `${ropes("a.add({'r': r})")} throw a` },
  'ropes as keys of a result': { source: `${ropes('a.add({r})')} a` },
  'ropes that a host function keeps': { source: ropes('keep(r)') },
  "ropes added to a host's list": { source: ropes('xs.add(r)') },
  "ropes that replace the items of a host's list": { source: ropes("xs.add(''); xs[i] = r") },
  "ropes that move on from one item of a host's list": { source: ropes("xs[0] = r; xs.add(0, '')") },
  "ropes that replace a host's properties": { source: ropes("o['k' + i] = ''; o['k' + i] = r") },
  "ropes that pass through a host's property": { source: ropes('o.text = r; m[i] = o.text') },
  'ropes that pass through a variable': { source: ropes('text = r; xs.add(text)') },
  'ropes in a tree of nodes': { source: ropes("o['k' + i] = r"), inTree: true },
  'ropes that Math reads': { source: `${ropes('a.add(r); try { math:abs(r); } catch (let e) { }')} weigh()` },
  'ropes whose end is read': { source: `${ropes("a.add(r); r =$ '0'; r.endsWith('0')")} weigh()` },
  'ropes behind a function that a later run calls': {
    source: `${ropes('a.add(r)')} let f = () -> { for (let r : a) r =^ 'b'; }; f`,
    sequel: 'left()',
  },
  'ropes behind an iterator that a later run walks': {
    source: `${ropes('a.add(r)')} a.iterator()`,
    sequel: "for (let r : left) r =^ 'b'",
  },
  'ropes that a later run gives to an earlier function': {
    source: 'let a = [...]; let f = (r) -> a.add(r); keep(a); f',
    sequel: ropes('left(r)'),
  },
};

export const OBJECTS = {
  'copies of a chain of errors': {
    source:
      'let e = 1; for (let n : 1 .. 150) try { throw e } catch (let c) { e = c }; for (let i : 1 .. 1000) keep(e)',
  },
  'handles of one iterator': { source: 'let r = [1].iterator(); for (let i : 1 .. 100000) keep(r)' },
  'indexes as the keys of literals': { source: many("a.add({'1023': 1})") },
  'indexes as computed keys': { source: many("a.add({'' + (1000 + i % 20): 1})") },
  'indexes written to maps that the host has': { source: many("let m = {:}; xs.add(m); m['1023'] = 1") },
  'indexes that climb': { source: many("let m = {:}; xs.add(m); m['1000'] = 1; m['2500'] = 1; m['4700'] = 1") },
  'integers that leave as indexes': { source: many('let m = {:}; xs.add(m); m[1023] = 1') },
};
