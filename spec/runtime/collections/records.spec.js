import { expect } from 'chai';
import fc from 'fast-check';
import { inEachMode, MODES } from '../../limits/modes.js';

const KEY = fc.constantFrom('a', 'b', 'c', '1', '0', '__proto__', 'toString', 'then');

/** Code → the same change to a Map, which gives what the code does. */
const CHANGES = {
  'r[KEY] = N': (model, key, n) => (model.set(key, n), n),
  'r.put(KEY, N)': (model, key, n) => [model.get(key) ?? null, model.set(key, n)][0],
  'r.remove(KEY)': (model, key) => [model.get(key) ?? null, model.delete(key)][0],
  'r[KEY]': (model, key) => model.get(key) ?? null,
  'r.containsKey(KEY)': (model, key) => model.has(key),
  'r.a = N': (model, _key, n) => (model.set('a', n), n),
  'r.b': (model) => model.get('b') ?? null,
  'size(r)': (model) => model.size,
  'r == twin': (model, _key, _n, twin) =>
    model.size === twin.size && [...twin].every(([key, n]) => model.get(key) === n),
  'echo(r) == r': () => true,
  'setAll(r, N)': (model, _key, n) => (model.forEach((_, key) => model.set(key, n)), null),
  'r.clear()': (model) => (model.clear(), null),
};

const printed = (model) => `{${[...model].map(([key, n]) => `${key}=${n}`).join(', ')}}`;

describe('maps from one literal, which share their keys', () => {
  it('each act as a map of its own through any changes', async () => {
    const changes = fc.array(fc.tuple(fc.constantFrom(...Object.keys(CHANGES)), KEY, fc.nat(2)));
    const keys = fc.array(KEY, { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(keys, changes, fc.constantFrom(...MODES), async (literal, chosen, mode) => {
      const [model, twin] = [0, 1].map(() => new Map(literal.map((key, n) => [key, n])));
      const source = `let make = () -> {${literal.map((key, n) => `'${key}': ${n}`)}}; let r = make(); let twin = make();
        let setAll = (m, n) -> { for (let e : m.entrySet()) e.setValue(n); null };
        [${chosen.map(([code, key, n]) => `(${code.replace('KEY', `'${key}'`).replace('N', n)}), `).join('')}'' + r, '' + twin]`;
      const results = chosen.map(([code, key, n]) => CHANGES[code](model, key, n, twin));
      const value = await mode.value(source, { echo: (given) => given }, { safe: false });
      expect(value).to.deep.equal([...results, printed(model), printed(twin)]);
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  inEachMode('are told apart by one instruction that meets several layouts', async (mode) => {
    const source =
      "let s = ''; for (let r : [{'a': 1, 'b': 2}, {'b': 3, 'a': 4}, {'b': 5}, {:}]) { r.b = 9; s += r.a ?? '-'; } s";
    expect(await mode.value(source)).to.equal('14--');
  });

  inEachMode('let a walk remove keys, and refuse other changes of size during one', async (mode) => {
    const literal = "let r = {'a': 1, 'b': 2, 'c': 3};";
    const removing = 'let i = r.values().iterator(); while (i.hasNext()) if (i.next() < 3) i.remove(); r';
    expect(await mode.value(`${literal} ${removing}`)).to.deep.equal({ c: 3 });
    expect((await mode.error(`${literal} for (let v : r) r.d = 4`)).detail).to.contain('changed while');
  });
});
