import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import fc from 'fast-check';
import { Collection } from '../../../dist/runtime/collections/collection.js';
import { viewOf } from '../../../dist/runtime/collections/views.js';
import { Fault } from '../../../dist/runtime/errors/fault.js';
import { Catalog } from '../../../dist/runtime/library/catalog.js';
import { findMethod } from '../../../dist/runtime/library/invoker.js';
import { instanceMethods, OBJECT_METHODS } from '../../../dist/runtime/library/object.js';
import { isNumeric } from '../../../dist/runtime/numbers/convert.js';
import { kindOf } from '../../../dist/runtime/values/kinds.js';
import { currentPage, membersOf, PAGE } from '../../../tools/docs/library.js';
import { readAll } from '../numbers/support.js';
import { TextRun } from './text/calls.js';

const CLASSES = [
  ...Catalog.CORE.classes,
  { name: 'java.lang.Object', isInstance: (value) => value !== null, methods: OBJECT_METHODS },
];
const MEMBERS = CLASSES.flatMap((type) => membersOf(type).map((member) => ({ type, ...member })));

const run = new TextRun({ limits: { steps: Infinity, memory: Infinity } });
const call = (name, self, method, ...args) =>
  instanceMethods(Catalog.CORE.named(name)).find(method, args.length)(run, viewOf(self) ?? self, args);

function foundMatcher() {
  const matcher = run.call(/(a)(x)?/, 'matcher', 'ab');
  run.call(matcher, 'find');
  return matcher;
}

function startedIterator(collection) {
  const iterator = call('java.util.Collection', collection, 'iterator');
  iterator.next(run);
  return iterator;
}

/** Each makes a value anew, since a call may change it. Items, keys and values differ in kind, so a mix-up shows. */
const SAMPLES = [
  ...readAll("null true 0 1 2 4 10 5000000000 2.0 0.5 3h 2b 1.25b '' 'a' 'ab' '12' 'UP' 'UTF8'").map(
    (value) => () => value,
  ),
  () => ['a', 'b', 'c'],
  () => [97],
  () => new Set(['a']),
  () => new Map([[1, true]]),
  () => new Date(0),
  () => /a/,
  () => run.operators.createRange(run, 1, 3),
  () => run.construct('java.lang.StringBuilder', 'abc'),
  () => Catalog.CORE.named('java.math.RoundingMode').constants.UP.value,
  () => call('java.util.Map', new Map([[1, true]]), 'entrySet').toArray(run)[0],
  () => startedIterator(['a', 'b']),
  foundMatcher,
];

const isOf = (name, value) => Catalog.CORE.named(name)?.isInstance(viewOf(value) ?? value) ?? false;
const CONTAINERS = { list: 'List', set: 'Set', collection: 'Collection', iterator: 'Iterator' };

/** What the type variables stand for in a collection, a map, an entry or an iterator. */
function contentsOf(value) {
  const view = viewOf(value) ?? value;
  if (view instanceof Collection) return { item: view.toArray(run) };
  if (isOf('java.util.Map$Entry', value)) return { key: [view.key], value: [view.value(run)] };
  const contents = { item: [], key: [], value: [] };
  if (isOf('java.util.Map', value))
    view.forEach(run, (key, item) => (contents.key.push(key), contents.value.push(item)));
  return contents;
}

function itemsOf(value) {
  if (!isOf('java.util.Iterator', value)) return contentsOf(value).item;
  return value.hasNext(run) ? [value.next(run)] : [];
}

/** `known` has the receiver, what it held before the call, and the arguments. */
function hasType(value, type, known) {
  const all = (values, part) => values.every((one) => hasType(one, part, known));
  if (type === 'any') return true;
  if (type === 'number' || (type === 'integer' && known.isArgument)) return isNumeric(value);
  if (type === 'self') return value === known.self;
  if (['item', 'key', 'value'].includes(type)) return known[type].map(kindOf).includes(kindOf(value));
  if (typeof type === 'string') return kindOf(value) === (type === 'text' ? 'string' : type);
  if (type.either) return type.either.some((part) => hasType(value, part, known));
  if (type.callback) return kindOf(value) === 'function';
  if (type.class) return isOf(type.class, value);
  if ('argument' in type) return value === known.args[type.argument];
  const [[container, parts]] = Object.entries(type);
  if (container in CONTAINERS) return isOf(`java.util.${CONTAINERS[container]}`, value) && all(itemsOf(value), parts);
  if (!isOf(container === 'map' ? 'java.util.Map' : 'java.util.Map$Entry', value)) return false;
  return all(contentsOf(value).key, parts[0]) && all(contentsOf(value).value, parts[1]);
}

function unlessItFails(action) {
  try {
    return action();
  } catch (thrown) {
    if (thrown instanceof Fault) return undefined;
    throw thrown;
  }
}

/** Lists of samples that the parameters take. */
function argumentLists(takes) {
  const parts = takes.map(({ convert, form }) => {
    const fits = (make) => unlessItFails(() => convert(form === 'rest' ? [make(), make()] : make())) !== undefined;
    const sample = fc.constantFrom(...SAMPLES.filter(fits));
    return fc.array(sample, { minLength: form === 'required' ? 1 : 0, maxLength: form === 'rest' ? 2 : 1 });
  });
  return fc.tuple(...parts).map((lists) => lists.flat());
}

describe("the library's rows", () => {
  for (const { type, role, name, row } of MEMBERS) {
    const title = `${type.name} ${role} ${name}(${row.takes?.map((parameter) => parameter.name) ?? ''})`;

    it(`${title} has the types that it declares`, () => {
      expect(row.help).to.match(/^\S.*\.$/);
      if (role === 'constant') return void expect(hasType(row.value, row.gives, {})).to.equal(true);
      const receivers =
        role === 'method' ? SAMPLES.filter((make) => type.isInstance(viewOf(make()) ?? make())) : [() => null];
      const calls = fc.tuple(fc.constantFrom(...receivers), argumentLists(row.takes));
      let results = 0;
      for (const [makeSelf, makers] of fc.sample(calls, { seed: 7, numRuns: row.takes.length > 0 ? 120 : 30 })) {
        const made = makeSelf();
        const self = viewOf(made) ?? made;
        const args = makers.map((make) => make());
        const contents = isOf('java.util.Iterator', self) ? { item: ['a'] } : contentsOf(self ?? args[0] ?? null);
        const result = unlessItFails(() => findMethod('', { row }, 'row', args.length)(run, self, args));
        if (result === undefined) continue;
        results++;
        expect(hasType(result, row.gives, { ...contents, self, args }), `a result is ${kindOf(result)}`).to.equal(true);
        for (const [index, value] of args.entries()) {
          const parameter = row.takes[index] ?? row.takes.at(-1);
          expect(hasType(value, parameter.type, { isArgument: true }), parameter.name).to.equal(true);
        }
      }
      expect(results, 'calls that gave a result').to.be.above(0);
    });
  }

  it('put required parameters first, and then either optional ones or the rest', () => {
    for (const { name, row } of MEMBERS) {
      const forms = (row.takes ?? []).map(({ form }) => `${form} `).join('');
      expect(forms, name).to.match(/^(required )*((optional )*|rest )$/);
    }
  });

  it('are all on the reference page (run node tools/docs/library.js)', () => {
    const page = readFileSync(PAGE, 'utf8');
    expect(page).to.equal(currentPage());
    for (const { name } of Catalog.CORE.classes) expect(page).to.include(`\`${name}\``);
  });

  it('leave their help out of the bundles, but for the language tools', () => {
    const folder = new URL('../../../dist/bundle/', import.meta.url);
    const files = readdirSync(folder).filter((name) => /^(?!language).*\.c?js$/.test(name));
    const code = files.map((name) => readFileSync(new URL(name, folder), 'utf8')).join('');
    expect(code).to.include('stripTrailingZeros');
    expect(
      MEMBERS.map(({ row }) => row.help).filter((help) => code.includes(`${help}'`) || code.includes(`${help}"`)),
    ).to.eql([]);
  });
});
