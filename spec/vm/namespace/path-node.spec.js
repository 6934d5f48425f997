import { expect } from 'chai';
import { Decimal, JexlArithmetic, JexlEngine, JexlPermissions, JexlSandbox, PathNode, UnifiedJEXL } from 'jexl-vm';
import { createRuleEngine } from 'jexl-vm/rules';
import { failure, ROUTES } from '../engine/support.js';

class Order {
  total = 10;
  note = 'rush';
  paid = false;
  lines = ['a', 'b'];
  _secret = 1;
  #owner = 'ann';

  getOwner() {
    return this.#owner;
  }
  setOwner(owner) {
    this.#owner = owner;
  }
  get code() {
    return 'X1';
  }
  lineCount() {
    return this.lines.length;
  }
  addLine(line) {
    return this.lines.push(line);
  }
}

function tree() {
  const root = new PathNode('root');
  root.add('questions', []);
  const users = root.add('users');
  users.add('chris', [1]);
  users.add('dana').add('age', 30);
  root.addBean('order', new Order(), 'lineCount');
  root.add('list', ['a']);
  root.add('map', { k: [[], new Int32Array(3)] });
  return root;
}

const paths = (nodes) => nodes.map((node) => node.getPath());

describe('PathNode', () => {
  describe('as a tree', () => {
    it('gives each new node, with its data, parent and path', () => {
      const root = new PathNode('root');
      const data = [];
      const chris = root.add('users').add('chris', data);
      expect(chris.getData()).to.equal(data);
      expect([chris.name, chris.getPath(), String(chris)]).to.eql(['chris', 'root/users/chris', 'root/users/chris']);
      expect(chris.parent.parent).to.equal(root);
      expect(root.parent).to.equal(null);
      expect(root.children[0].children[0]).to.equal(chris);
      expect(root.get(chris.getPath())).to.equal(chris);
      expect(chris.setData(5).getData()).to.equal(5);
    });

    for (const [query, expected] of [
      ['users/chris', ['users/chris']],
      ['chris', ['users/chris']],
      ['users/*', ['users/chris', 'users/dana']],
      ['users/**', ['users/chris', 'users/dana', 'users/dana/age']],
      ['**/age', ['users/dana/age']],
      ['*/d?n*', ['users/dana']],
      ['*s', ['questions', 'users', 'users/chris']],
      ['*', ['questions', 'users', 'order', 'list', 'map']],
      ['/users/dana/../chris', ['users/chris']],
      ['users/nobody', []],
      ['constructor', []],
      [(node) => Array.isArray(node.getData()), ['questions', 'list', 'users/chris']],
    ]) {
      it(`searches for ${query}`, () => {
        expect(paths(tree().search(query))).to.eql(expected.map((path) => `root/${path}`));
      });
    }

    it('gets the nearest node, and lists the paths of a tie', () => {
      const root = tree();
      root.get('users/dana').add('chris');
      expect(root.get('chris').getPath()).to.equal('root/users/chris');
      expect(root.get('nobody')).to.equal(undefined);
      expect(root.get((node) => node.getData() === 30).name).to.equal('age');
      root.add('staff').add('chris');
      failure(() => root.get('chris'), 'variable', "'root/users/chris' or 'root/staff/chris'");
    });

    it('removes a node, which is then a tree of its own', () => {
      const root = tree();
      const dana = root.get('dana').remove();
      expect(root.remove('users/chris').getData()).to.eql([1]);
      expect(root.search('users/*')).to.eql([]);
      expect(dana.get('age').getPath()).to.equal('dana/age');
      failure(() => root.evalExpression('age'), 'variable');
      failure(() => dana.evalExpression('list'), 'variable');
    });

    for (const [action, text] of [
      [(root) => root.add('users'), "already has a member 'users'"],
      [(root) => root.get('order').add('lineCount'), "already has a member 'lineCount'"],
      [(root) => root.add('a/b'), "'a/b' cannot name a node"],
      [(root) => root.add('..'), "'..' cannot name a node"],
      [() => new PathNode(''), "'' cannot name a node"],
      [() => new PathNode(), "a node's name must be a string"],
      [(root) => root.addBean('b', null), "the bean 'b' needs an object"],
      [(root) => root.addBean('b', new Order(), 'lineCont'), "no method 'lineCont'"],
      [(root) => root.addBean('b', new Order(), 1), "an exported method's name"],
      [(root) => root.search(1), 'the query must be'],
      [(root) => root.remove('nobody'), "no node 'nobody'"],
      [(root) => root.setEngine({}), 'a JexlEngine'],
      [(root) => root.link('a + b'), 'a JexlScript'],
      [(root) => root.evalStatement(null), 'the source must be'],
    ]) {
      it(`refuses: ${text}`, () => void failure(() => action(tree()), 'host', text));
    }
  });

  for (const [route, compile] of Object.entries(ROUTES)) {
    describe(`as the context of a script that is ${route}`, () => {
      for (const [source, expected] of [
        ['root.field1 = 10; root.field1 + 1 == 11', true],
        ["list[0] = 'b'; map['k'][1][2] = 20; [list[0], root.map.k[1][2]]", ['b', 20]],
        ["[age, dana.age, root.users.dana.age, users['dana']['age'], users?.dana?.age]", [30, 30, 30, 30, 30]],
        ['[total, order.total, owner, code, lineCount, order.lineCount]', [10, 10, 'ann', 'X1', 2, 2]],
        ["order.addLine('c'); var o = order; [o.lineCount, o['lineCount'], o.lineCount()]", [3, 3, 3]],
        ["total = '12'; order.owner = 7; order['paid'] = 'true'; [total, owner, paid]", [12, '7', true]],
        ['total += 2.5; order.total++; total', 13.5],
        ['x = 1.0; total = 10.0; users.y = 5.0; [x / 2, total / 4, y / 2]', [0.5, 2.5, 2.5]],
        ["var n = ''; for (k : users.keySet()) n += k; [n, size(users), users.nobody]", ['chrisdana', 2, null]],
        ["'' + users", '{chris=[1], dana={age=30}}'],
        ['twice = n -> n * 2; twice(age)', 60],
        ['a.b = 1; a.b', 1],
        ['var before = fresh ?? 0; users.fresh = 1; [before, fresh]', [0, 1]],
      ]) {
        it(source, () => expect(compile({}, source).execute(tree())).to.eql(expected));
      }

      it('treats a node with data and children as its data, with the children as members', () => {
        const root = new PathNode('root');
        root.add('count', 5).add('max', 9);
        root.add('five', 5);
        root.add('xs', [1, 2]).add('title', 'T');
        const source = 'count.max += 1; xs.add(3); [count + count.max, size(xs), xs[2], xs.title, five.max ?? 0]';
        expect(compile({}, source).execute(root)).to.eql([15, 3, 3, 'T', 0]);
      });
    });
  }

  it('exports the methods of its own data', () => {
    const root = new PathNode('root', 'hello world', 'length');
    expect(root.evalExpression("[length > 5, root.length > 5, root + '!']")).to.eql([true, true, 'hello world!']);
    expect(new PathNode('xs', [1, 2], 'size', 'length').evalExpression('length + xs.length')).to.equal(4);
    const bean = { n: 2, twice() { return this.n * 2; } }; // prettier-ignore
    expect(new PathNode('b', bean, 'twice').evalExpression('twice + n')).to.equal(6);
  });

  it('keeps what a script assigns, in host form', () => {
    const root = tree();
    root.evalStatement("x = 2.0; users.eve = {'a': [1.0]}; age = 31");
    expect(['x', 'users/eve', 'age'].map((path) => root.get(path).getData())).to.eql([2, { a: [1] }, 31]);
    expect(root.evalExpression('users')).to.equal(root.get('users'));
    expect(root.evalExpression('order')).to.equal(root.get('order').getData());
    failure(() => root.evalStatement("users['a/b'] = 1"), 'variable', "'a/b' cannot name a node");
  });

  it('finds a short name nearest first, from any node', () => {
    const root = tree();
    root.add('age', 1);
    expect(root.evalExpression('age')).to.equal(1);
    expect(root.get('dana').evalExpression('[age, total, root.age, size(users)]')).to.eql([30, 10, 1, 2]);
    root.get('users').add('total', 0);
    failure(() => root.evalExpression('total ?? 0 + total'), 'variable', "'root/users/total' or 'root/order/total'");
    failure(() => root.evalStatement('total = 1'), 'variable', 'ambiguous');
    failure(() => root.evalExpression('lineCont'), 'variable', "did you mean 'lineCount'");
  });

  it('runs a getter once for each read', () => {
    let reads = 0;
    const root = new PathNode('root', { get next() { return ++reads; } }); // prettier-ignore
    expect(root.evalExpression('[next, next, root.next]')).to.eql([1, 2, 3]);
  });

  describe('coerces an assignment to a bean', () => {
    class Animal {}
    class Cat extends Animal {}
    class Dog extends Animal {}
    function assign(held, source) {
      const bean = { p: held, dog: new Dog(), order: new Order() };
      new PathNode('root', bean).evalStatement(`p = ${source}`);
      return bean.p;
    }
    for (const [held, source, expected] of [
      [1, "'2.5'", 2.5],
      [1, '2.50b', 2.5],
      [1, '3h', 3],
      ['s', '2.0', '2.0'],
      ['s', 'null', null],
      [true, "'false'", false],
      [1n, "'12345678901234567890'", 12345678901234567890n],
      [1n, '4.0', 4n],
      [Decimal.from('1'), "'1.10'", Decimal.from('1.10')],
      [[], '[1]', [1]],
      [null, "'any'", 'any'],
      [new Cat(), 'dog', new Dog()],
    ]) {
      it(`takes ${source} for a ${typeof held}`, () => expect(assign(held, source)).to.eql(expected));
    }
    for (const [held, source] of [
      [1, "'abc'"],
      [1, "''"],
      [1, 'true'],
      [1, 'null'],
      [1, '9007199254740993'],
      [1n, '1.5'],
      ['s', '[1]'],
      [true, "'yes'"],
      [true, '1'],
      [[], "{'a': 1}"],
      [new Cat(), 'order'],
    ]) {
      it(`refuses ${source} for a ${typeof held}`, () => {
        failure(() => assign(held, source), 'property', "cannot set 'p' of 'root'");
      });
    }
    it('refuses an exported method and a getter', () => {
      failure(() => tree().evalStatement('order.lineCount = 1'), 'property', 'read-only');
      failure(() => tree().evalStatement("code = 'Y'"), 'property', 'read-only');
    });
  });

  it('refuses assignments in an expression', () => {
    for (const source of ['total = 1', 'order.total++', 'list[0] += 1', '(() -> { age = 1 })()']) {
      failure(() => tree().evalExpression(source), 'feature', 'assignments');
    }
    failure(() => tree().evalExpression('1; 2'), 'syntax');
  });

  it('evaluates with the engine that was set nearest above, and follows its setters', () => {
    class Arithmetic extends JexlArithmetic {
      propertyGet = (object, key) => (key === 'magic' ? 7 : undefined);
    }
    const jexl = new JexlEngine({ namespaces: { math: Math }, arithmetic: new Arithmetic({ division: 'real' }) });
    const root = tree();
    const dana = root.get('dana');
    expect(dana.getEngine()).to.equal(root.getEngine());
    root.get('users').setEngine(jexl);
    expect(dana.evalExpression('[math:abs(-age) / 4, order.magic]')).to.eql([7.5, 7]);
    expect(root.evalExpression('age / 4')).to.equal(7);
    failure(() => dana.evalStatement('nothing'), 'variable');
    jexl.setStrict(false);
    expect(dana.evalStatement('nothing')).to.equal(null);
  });

  it('is the context of templates and of async runs', async () => {
    const jexl = new JexlEngine();
    const root = tree();
    root.add('later', Promise.resolve(5));
    expect(new UnifiedJEXL(jexl).createTemplate('${order.lineCount} ${age}').render(root)).to.equal('2 30');
    expect(await jexl.createScript('later + root.later').executeAsync(root)).to.equal(10);
  });

  it("lets a script call another of its engine's within the same run", async () => {
    const jexl = new JexlEngine();
    const root = tree();
    root.add('later', Promise.resolve(5));
    root.add('waits', jexl.createScript('later + 1'));
    root.add('both', jexl.createScript('1 && 2'));
    expect(await jexl.createScript('waits()').executeAsync(root)).to.equal(6);
    expect(jexl.createScript('both()').run({ context: root, options: { booleanLogical: true } }).value).to.equal(true);
  });

  it('shows the children of a node with data to a nested placeholder', () => {
    const root = tree();
    root.get('map').add('child', 7);
    root.add('source', "root['map'].child");
    expect(new UnifiedJEXL(new JexlEngine()).parse('#{${source}}').evaluate(root)).to.equal(7);
  });

  describe('link', () => {
    for (const [route, compile] of Object.entries(ROUTES)) {
      it(`follows later changes to the tree, for a script that is ${route}`, async () => {
        const root = tree();
        const linked = root.link(compile({}, 'age * factor + order.lineCount', 'factor'));
        expect(linked.execute(1)).to.equal(32);
        root.get('age').setData(40);
        expect(await linked.executeAsync(1)).to.equal(42);
        root.add('age', 1);
        expect(linked.run({ args: [3] }).value).to.equal(5);
        root.remove('age');
        root.remove('age');
        failure(() => linked.evaluate(), 'variable', "'age'");
      });

      it(`names every unknown symbol before anything runs, for a script that is ${route}`, () => {
        const root = tree();
        const source = 'list.add(1);\nfoo + users.bob.age + order.totl + `${bar.x}` + f(foo) + math:nope() + no:g()';
        const error = failure(() => root.link(compile({ namespaces: { math: Math } }, source)), 'variable');
        expect(error.detail).to.contain("'foo', 'users.bob', 'order.totl', 'bar.x', 'f', 'math:nope', 'no:g'");
        expect(error.info).to.include({ line: 2, column: 1 });
        expect(root.get('list').getData()).to.eql(['a']);
      });
    }

    it("accepts the engine's functions, and what the script creates", () => {
      const jexl = new JexlEngine({ namespaces: { math: Math, '': { one: () => 1 } } });
      const script = jexl.createScript('x = one(); root.y = 2; var z = 3; math:max(x, root.y, y, z, map.other ?? 0)');
      expect(tree().link(script).execute()).to.equal(3);
    });

    it("accepts a library's functions", () => {
      const rules = createRuleEngine({ functions: { twice: (x) => 2 * x } });
      expect(tree().link(rules.createExpression('twice(round(age / 4))')).evaluate()).to.equal(16);
      failure(() => tree().link(rules.createExpression('rond(age)')), 'variable', "'rond'");
    });

    it('accepts jexl:include, in a template only', () => {
      const unified = new JexlEngine().createJxltEngine();
      const root = tree();
      root.add('row', unified.createTemplate('age ${age}'));
      expect(root.link(unified.createTemplate('$$ jexl:include(row)')).evaluate()).to.equal('age 30');
      failure(() => root.link(unified.getEngine().createScript('jexl:include(row)')), 'variable', "'jexl:include'");
    });

    it('knows the operators by their names, and no variable that is read before it is assigned', () => {
      const link = (source) => tree().link(new JexlEngine().createScript(source));
      expect(link("isEmpty('') && add(1, 2)").execute()).to.equal(3);
      failure(() => link('count += 1; add(1)'), 'variable', "'count', 'add'");
    });

    it('refuses an ambiguous name', () => {
      const root = tree();
      root.get('users').add('total');
      failure(() => root.link(new JexlEngine().createScript('total')), 'variable', 'root/order/total');
    });
  });

  describe('under limits and permissions', () => {
    const sandbox = new JexlSandbox();
    sandbox.block(Order).read('total').write('note').execute('lineCount');
    for (const [name, options, sources] of [
      ['the default', {}, ['_secret', 'order._secret', 'order.constructor', 'constructor']],
      ['SECURE', { permissions: JexlPermissions.SECURE }, ['total', 'order.total', 'lineCount', 'order.lineCount']],
      ['a sandbox', { sandbox }, ['total', 'root.order.total', 'lineCount', "note = 'x'", "order.note = 'x'"]],
    ]) {
      for (const source of sources) {
        it(`${name} denies ${source}`, () => {
          const root = tree().setEngine(new JexlEngine(options));
          expect(() => root.evalStatement(source)).to.throw(/is undefined|permissions refuse|cannot set/);
          expect(root.get('order').getData().note).to.equal('rush');
        });
      }
    }

    it('shows scripts none of its methods, as the context or as a value', () => {
      const jexl = new JexlEngine({ safe: false, permissions: JexlPermissions.UNRESTRICTED });
      const root = tree();
      for (const context of [root, { root }]) {
        for (const call of ['getPath()', "evalStatement('1')", "root.add('x', 1)", "root.remove('list')"]) {
          failure(() => jexl.createScript(call).execute(context), 'method');
        }
        const seen = jexl.createScript('[root.children, root.name, root.users.dana.age]').execute(context);
        expect(seen).to.eql([null, null, 30]);
      }
    });

    it('gives a node a Map for an object that got other keys, however large the tree', () => {
      const root = new PathNode('root');
      for (let i = 0; i < 5000; i++) root.add(`n${i}`).add(`v${i}`, {});
      root.evalStatement('v1[1] = 2');
      expect(root.get('v1').getData()).to.eql(new Map([[1, 2]]));
    });

    it('pays for a search by the size of the tree, once in a run', () => {
      const root = new PathNode('root');
      for (let i = 0; i < 2000; i++) root.add(`n${i}`).add(`v${i}`, i);
      const steps = (source) => new JexlEngine().createScript(source).run({ context: root }).steps;
      expect(steps('v1999')).to.be.above(2000).and.equal(steps('v1999'));
      expect(steps('for (let i : 1..10) v1999')).to.be.below(steps('v1999') + 200);
      const script = new JexlEngine().createScript('for (let i = 0; ; i++) root[`k${i}`] = i');
      expect(failure(() => script.run({ context: root, limits: { memory: 1e5 } }), 'limit').limit).to.equal('memory');
    });
  });
});
