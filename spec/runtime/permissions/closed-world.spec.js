import { expect } from 'chai';
import { JexlPermissions, JexlSandbox } from 'jexl-vm';
import { failure, ROUTES } from '../../vm/engine/support.js';

class Point {
  x = 1;
  move() {
    return 7;
  }
}
class Pixel extends Point {}

for (const [route, create] of Object.entries(ROUTES)) {
  const context = () => ({ p: new Point(), pixel: new Pixel(), m: { k: 1 }, xs: [1], f: () => 1 });
  const run = (source, options) => create({ safe: false, ...options }, source).execute(context());

  describe(`a closed world, ${route}`, () => {
    const registered = { classes: { 'geo.Point': Point }, namespaces: { math: 'java.lang.Math', own: { f: () => 1 } } };
    const under = (permissions) => (source) => run(source, { permissions, ...registered });

    it('leaves variables and operators, and no member', () => {
      const closed = under(JexlPermissions.NONE);
      expect(closed('size(m) + size(xs)')).to.equal(2);
      for (const source of ['m.k', "m['k']", 'xs[0]', "{'a': 1}.a", 'm.k = 2', 'p.x'])
        failure(() => closed(source), 'property');
      for (const source of [
        "'a'.length()",
        'xs.size()',
        'p.move()',
        'f()',
        'math:abs(1)',
        'own:f()',
        "new('geo.Point')",
      ])
        failure(() => closed(source), 'method');
    });

    it('has what its rules allow', () => {
      const opened = under(JexlPermissions.create('java.lang.*', 'java.util.*', 'java.lang { String { length(); } }'));
      expect(opened("['a'.toUpperCase(), math:abs(-1), m.k, xs[0]]")).to.eql(['A', 1, 1, 1]);
      failure(() => opened("'a'.length()"), 'method');
      failure(() => opened('p.x'), 'property');
      expect(under(JexlPermissions.create('geo.*'))("new('geo.Point').move()")).to.equal(7);
      const narrow = under(JexlPermissions.NONE.allow(Point, 'x'));
      expect(narrow('p.x')).to.equal(1);
      failure(() => narrow('p.move()'), 'method');
    });
  });

  describe(`a sandbox's inherit flag, ${route}`, () => {
    it('comes before the other flags', () => {
      const sandbox = new JexlSandbox();
      sandbox.permissions(Point, true, true, true, false);
      expect(run('p.x', { sandbox })).to.equal(1);
      failure(() => run('p.move()', { sandbox }), 'method');
      failure(() => sandbox.permissions(Point, true, true, true, true, true), 'host', 'flags');
    });

    it('allows a subclass nothing when it is off, and still restricts it', () => {
      const [closed, open] = [new JexlSandbox(false, false), new JexlSandbox(true, false)];
      closed.white(Point);
      open.black(Point).execute('move');
      expect(run('p.move()', { sandbox: closed })).to.equal(7);
      for (const sandbox of [closed, open]) failure(() => run('pixel.move()', { sandbox }), 'method');
    });
  });
}
