import { expect } from 'chai';
import * as api from '../../../dist/vm/index.js';
import { JexlLibrary } from '../../../dist/runtime/library/library.js';
import { CONSTANT, method } from '../../../dist/runtime/library/method.js';
import { INT, STRING } from '../../../dist/runtime/library/parameters.js';
import { Builtin } from '../../../dist/runtime/values/value.js';

const row = (takes, call, cost = CONSTANT) => method({ takes, gives: 'any', help: '', cost, call });

class Counter extends Builtin {
  kind = 'counter';
  constructor(count) {
    super();
    this.count = count;
  }
}

const LIBRARY = new JexlLibrary([
  {
    name: 'test.Counter',
    isInstance: (value) => value instanceof Counter,
    constructors: [row([INT('start')], (_run, _self, start) => new Counter(start))],
    methods: { getCount: row([], (_run, self) => self.count) },
    statics: {
      burn: row(
        [INT('steps')],
        () => null,
        (run, _self, steps) => run.charge(steps),
      ),
    },
  },
  {
    name: 'java.lang.String',
    methods: {
      shout: row([], (_run, text) => `${text}!`),
      repeat: row([STRING('between')], (_run, text, between) => text + between + text),
    },
  },
]);

const USES = {
  "new('test.Counter', 3).getCount()": 3,
  'new Counter(3).count': 3,
  "new Counter(3) instanceof 'test.Counter'": true,
  '#pragma jexl.namespace.c test.Counter\nc:burn(1)': null,
  "'a'.shout()": 'a!',
  "'a'.repeat('-') + 'b'.repeat(2)": 'a-abb',
};

for (const [jit, execute] of [
  [false, 'execute'],
  ['always', 'execute'],
  [false, 'executeAsync'],
]) {
  describe(`the option libraries (jit: ${jit}, ${execute})`, () => {
    const COMMON = { jit, safe: false, imports: ['test'] };
    const run = async (source, options) =>
      new api.JexlEngine({ ...COMMON, libraries: [LIBRARY], ...options }).createScript(source)[execute]();
    const errorOf = (...args) => run(...args).then(expect.fail, (thrown) => thrown);

    for (const [source, value] of Object.entries(USES)) {
      it(`gives ${source} to the engines that list the library, and to no other`, async () => {
        expect(await run(source, { permissions: api.JexlPermissions.SECURE })).to.equal(value);
        expect((await errorOf(source, { libraries: [] })).kind).to.equal('method');
      });
    }

    it('has classes that a namespace can name, and rows that pay', async () => {
      const options = { namespaces: { c: 'test.Counter' }, limits: { steps: 1000 } };
      expect(await run('c:burn(500)', options)).to.equal(null);
      expect((await errorOf('c:burn(1500)', options)).limit).to.equal('steps');
      expect((await errorOf('1', { ...options, libraries: [] })).detail).to.contain("a known class's name");
    });

    it('is subject to the permissions', async () => {
      const permissions = api.JexlPermissions.parse('java.lang { String { shout(); } }', 'test { Counter {} }');
      for (const source of ["'a'.shout()", 'new Counter(1)'])
        expect((await errorOf(source, { permissions })).detail, source).to.contain('permissions refuse');
    });
  });
}

describe('the option libraries', () => {
  it('serves a builder and a loader, and may list one twice', () => {
    const bytes = new api.JexlEngine().createScript("'a'.shout()").toBytes();
    const engines = [
      new api.JexlBuilder().libraries([LIBRARY]).create(),
      new api.JexlLoader({ libraries: [LIBRARY, LIBRARY] }),
    ];
    expect(engines.map((engine) => engine.load(bytes).execute())).to.deep.equal(['a!', 'a!']);
  });

  it('takes nothing but libraries', () => {
    for (const libraries of [LIBRARY, [{ classes: [] }]])
      expect(() => new api.JexlEngine({ libraries })).to.throw("an array of this package's libraries");
  });
});
