import { inspect } from 'node:util';
import { expect } from 'chai';
import { JexlBuilder, JexlEngine, JexlPermissions, JexlSandbox, MapContext, ObjectContext } from 'jexl-vm';
import { PathNode, UnifiedJEXL } from 'jexl-vm';
import { Catalog } from '../../dist/runtime/library/catalog.js';
import { inEachMode, INTERPRETED } from '../limits/modes.js';

const READ_ONLY = { readOnly: true };
const REFUSAL = "the option 'readOnly'";

class Bean {
  field = 1;
  hidden = { accessor: 1, name: 'a', cell: 1 };
  get accessor() {
    return this.hidden.accessor;
  }
  set accessor(value) {
    this.hidden.accessor = value;
  }
  getName() {
    return this.hidden.name;
  }
  setName(name) {
    this.hidden.name = name;
  }
  getCell() {
    return this.hidden.cell;
  }
  bump() {
    return ++this.field;
  }
}

class Grid {
  cells = {};
  getCell(key) {
    return this.cells[key];
  }
  setCell(key, value) {
    this.cells[key] = value;
  }
}

class Duck {
  values = {};
  get(key) {
    return this.values[key];
  }
  set(key, value) {
    this.values[key] = value;
  }
}

const newData = () => ({
  n: 1,
  xs: [3, 1, 2],
  o: { a: 1, xs: [1], o: { a: 1 } },
  m: new Map(Object.entries({ a: 1, b: 2 })),
  set: new Set([1, 'a']),
  bytes: new Uint8Array([3, 1, 2]),
  bean: new Bean(),
  grid: new Grid(),
  duck: new Duck(),
  'ant.n': 1,
  echo: (value) => value,
  call: (fn) => fn(),
});
const picture = (value) => inspect(value, { depth: null });

const ASSIGNMENTS = `n = 2 | fresh = 2 | n += 1 | n++ | --n | ant.n = 2 | ant.fresh.n = 2
  | o.a = 2 | o['a'] = 2 | o.b = 2 | o.o.a++ | o.a *= 2 | o[1.0] = 2 | o.xs[0] = 2 | o.\`\${'a'}\` = 2 | xs[0] = 9 | xs.0 = 9
  | m.a = 2 | m[[1]] = 2 | bytes[0] = 9 | bean.field = 2 | bean.accessor = 2 | bean.name = 'b' | duck.a = 2
  | grid.cell['a'] = 2 | grid.cell.set('a', 2) | let v = o; v.a = 2 | for (let v : [o]) v.a = 2 | echo(o).a = 2
  | let own = {'o': o}; echo(own); own.o.a = 2 | call(() -> o.a = 2) | for (n : [5]) { }
  | for (let e : m.entrySet()) e.value = 9 | for (let e : o.entrySet()) e.setValue(9)
  | xs.subList(0, 2)[0] = 9 | let i = xs.iterator(); i.next(); i.remove()
  | let i = set.iterator(); i.next(); i.remove() | let i = o.values().iterator(); i.next(); i.remove()`.split(/\s\|\s/);

describe('the option readOnly', () => {
  for (const source of ASSIGNMENTS.map((text) => text.trim())) {
    inEachMode(`refuses ${source}`, async (mode) => {
      const [changed, kept] = [newData(), newData()];
      await mode.run(source, changed);
      expect(picture(changed)).to.not.equal(picture(newData()));
      expect((await mode.error(source, kept, READ_ONLY)).detail).to.contain(REFUSAL);
      expect(picture(kept)).to.equal(picture(newData()));
    });
  }

  it("lets no method of the library change a host's collection, or a view of one", async () => {
    const names = new Set(
      Catalog.CORE.classes
        .filter(({ name }) => name.startsWith('java.util.'))
        .flatMap(({ methods = {} }) => Object.keys(methods)),
    );
    const receivers = 'xs bytes set o m xs.subList(0,2) m.keySet() m.values() o.entrySet()'.split(' ');
    const lists = "| 1 | 'a' | [1, 'a'] | {'z': 1} | f | 0, 9 | 'a', 9 | 'a', 1 | 0, [9] | 'a', f | 'z', f | 'a', 1, f";
    const calls = lists
      .split('|')
      .map((args) => `try { r[name](${args}); } catch (let e) { }`.replace('[name]', '.`${name}`'));
    const source = `let f = (a, b) -> b == null ? true : -1; let r = ${receivers.map((r, i) => `which == ${i} ? (${r}) :`).join(' ')} null; ${calls.join(' ')}`;
    const [open, shut] = [{}, READ_ONLY].map((options) =>
      INTERPRETED.engine(options).createScript(source, 'which', 'name'),
    );
    const before = picture(newData());
    const changes = (script, ...args) => {
      const data = newData();
      script.execute(data, ...args);
      return picture(data) !== before;
    };
    const writers = receivers.flatMap((receiver, which) =>
      [...names].filter((name) => changes(open, which, name)).map((name) => ({ receiver, which, name })),
    );
    expect(writers.length).to.be.above(40);
    expect(writers.filter(({ which, name }) => changes(shut, which, name))).to.deep.equal([]);
  });

  const CONTEXTS = {
    'a Map': () => new Map([['field', 1]]),
    'a MapContext': () => new MapContext({ field: 1 }),
    'an ObjectContext': () => new ObjectContext(new Bean()),
    'an instance': () => new Bean(),
  };
  for (const [name, create] of Object.entries(CONTEXTS)) {
    inEachMode(`keeps the variables of ${name}`, async (mode) => {
      const context = create();
      expect((await mode.error('field = 2', context, READ_ONLY)).variable).to.equal('field');
      expect(await mode.value('field', context, READ_ONLY)).to.equal(1);
    });
  }

  for (const source of `leaf = 2 | fresh = 2 | folder.leaf = 2 | folder.fresh = 2 | folder['leaf']++ | folder = 2
    | field = 2 | bean.field = 2 | bean.name = 'b' | list.add(1) | list[0] = 2 | data.a = 2 | data.child = 2
    | text.child = 2`.split(/\s+\|\s/)) {
    inEachMode(`keeps a tree of nodes from ${source}`, async (mode) => {
      const root = new PathNode('root');
      root.add('folder').add('leaf', 1);
      root.addBean('bean', new Bean());
      root.add('list', [1]);
      root.add('data', { a: 1 }).add('child', 1);
      root.add('text', 'abc').add('child', 1);
      const contents = () => picture(root.search('**').map((node) => [node.getPath(), node.getData()]));
      const before = contents();
      expect((await mode.error(source, root, READ_ONLY)).detail).to.contain(REFUSAL);
      expect(contents()).to.equal(before);
      await mode.run(source, root);
      expect(contents()).to.not.equal(before);
    });
  }

  for (const [name, options] of Object.entries({
    'a lenient engine': { strict: false, silent: true },
    'a sandbox': { sandbox: new JexlSandbox() },
    "the strategy 'map'": { strategy: 'map' },
    'any permissions': { permissions: JexlPermissions.UNRESTRICTED },
  })) {
    inEachMode(`holds under ${name}`, async (mode) => {
      const data = newData();
      for (const source of ['n = 2', 'o.a = 2', 'xs[0] = 9', 'xs.clear()', "m.remove('a')", 'set.add(7)'])
        await mode.run(source, data, { ...options, ...READ_ONLY }).catch(() => {});
      expect(picture(data)).to.equal(picture(newData()));
    });
  }

  inEachMode('holds in a template, in an argument, and in a function that a run returned', async (mode) => {
    const data = newData();
    const template = new UnifiedJEXL(mode.engine(READ_ONLY)).createTemplate("#{${'o.a = 2'}}");
    expect(() => template.render(data)).to.throw(REFUSAL);
    const fn = await mode.value('let f = (list) -> list.add(1); f', data, READ_ONLY);
    expect(() => fn(data.xs)).to.throw(REFUSAL);
    expect(() => mode.engine(READ_ONLY).createScript('a[0] = 9', 'a').execute({}, data.xs)).to.throw(REFUSAL);
    expect(picture(data)).to.equal(picture(newData()));
  });

  it('cannot be turned off by a pragma or by the options of a run', () => {
    const jexl = new JexlBuilder().readOnly(true).create();
    const data = newData();
    expect(() => jexl.createScript("#pragma jexl.options '-readOnly'\nn = 2").execute(data)).to.throw(REFUSAL);
    expect(() => jexl.createScript('n = 2').run({ context: data, options: { readOnly: false } })).to.throw('readOnly');
    expect(data.n).to.equal(1);
  });

  for (const [source, value] of [
    ['let a = [...]; a.addAll(xs); a[0] = 0; a', [0, 1, 2]],
    ["let a = {'k': 1}; a.k++; a.putAll(m); a", { k: 2, a: 1, b: 2 }],
    ['let a = [1, ...]; echo(a).add(2); a[0] = 0; a', [0, 2]],
    ["let a = {'k': [1, ...]}; echo(a).k.add(2); a.n = 1; a", { k: [1, 2], n: 1 }],
    ['let a = {1}; echo(a).add(2); a', new Set([1, 2])],
    ["let b = new('Bean'); b.field = 5; b.name = 'z'; [b.field, b.name]", [5, 'z']],
    ['bean.bump()', 2],
  ]) {
    inEachMode(`allows ${source}`, async (mode) => {
      expect(await mode.value(source, newData(), { ...READ_ONLY, classes: { Bean } })).to.deep.equal(value);
    });
  }

  inEachMode("takes what an earlier run made for the host's", async (mode) => {
    const context = { made: await mode.value('[1, ...]', {}, READ_ONLY) };
    expect((await mode.error('made.add(2)', context, READ_ONLY)).detail).to.contain(REFUSAL);
  });

  it("leaves the host's own setProperty refused too, since it acts as a script would", () => {
    expect(() => new JexlEngine(READ_ONLY).setProperty({ a: 1 }, 'a', 2)).to.throw(REFUSAL);
  });
});
